import { defineConfig } from "vitest/config";

const conditions = ["hyprgraft-source"];
const anywhere = "{packages,apps,tooling}/**";
const noBus = "unix:path=/nonexistent/no-bus";
const notOurs = ["**/node_modules/**", "**/dist/**", "**/assets/**", "**/fixtures/**"];

/** Tests import our packages from source; only those that run the executables need a build. */
export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    // Live tests mostly wait for a compositor, so they overlap well even on two cores.
    maxWorkers: 3,
    testTimeout: 60_000 + Number(process.env.FUZZ_SECONDS ?? 0) * 1000,
    // No test may reach the machine's own buses.
    env: { DBUS_SYSTEM_BUS_ADDRESS: noBus, DBUS_SESSION_BUS_ADDRESS: noBus },
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: [`${anywhere}/*.test.ts`],
          exclude: [...notOurs, "**/*.{live,install}.test.ts"],
        },
      },
      {
        extends: true,
        test: {
          name: "live",
          // Hyprland itself sometimes crashes or stalls. Only in CI, so that developers see every flake.
          retry: process.env.CI ? 2 : 0,
          include: [`${anywhere}/*.live.test.ts`],
          exclude: notOurs,
          globalSetup: ["tooling/testing/live-setup.ts"],
        },
      },
      {
        extends: true,
        test: {
          name: "install",
          include: [`${anywhere}/*.install.test.ts`],
          testTimeout: 900_000,
          globalSetup: ["tooling/testing/live-setup.ts"],
        },
      },
    ],
  },
});

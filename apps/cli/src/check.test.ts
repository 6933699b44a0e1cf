import { expect, test } from "vitest";
import { runCli, standaloneEnv } from "../../../tooling/testing/daemon.ts";

function check(files, ...args) {
  const env = standaloneEnv(files);
  return runCli(env, ["hyprgraft", "check", ...args], env.HOME);
}

test("an error exits 1, with its place and a fix", async () => {
  const { code, stdout } = await check({ "a.conf": "general {\n  gaps_inn = 4\n}\n" }, "a.conf");
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /a\.conf:2:3: error: .*\[unknown-option\].*gaps_in".*1 error, 0 warnings/s,
  );
});

test("warnings alone exit 0, and --quiet leaves them out", async () => {
  const files = { "a.conf": "bind = SUPER, Enter, exec, foot\n" };
  const [all, quiet] = await Promise.all([
    check(files, "a.conf", "--json"),
    check(files, "a.conf", "--quiet"),
  ]);
  expect([all.code, quiet.code]).toEqual([0, 0]);
  expect(JSON.parse(all.stdout)).toMatchObject({
    valid: true,
    diagnostics: [{ code: "unknown-key" }],
  });
  expect(quiet.stdout).toBe("0 errors, 1 warning in a.conf.\n");
});

test.each([
  ["gone.conf", /gone\.conf.*\[missing-file\]/],
  ["hyprland.lua", /--verify-config/],
])("%s is refused with a next step", async (file, message) => {
  const { code, stdout, stderr } = await check({}, file);
  expect(code).toBe(1);
  expect(stdout + stderr).toMatch(message);
});

// `npm start`: the daemon on this session or, with none, a tour in a sandbox.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { BIN, HYPRGRAFT } from "../testing/executables.ts";
import { playTour } from "./tour.ts";

const args = process.argv.slice(2);
const hasSession = process.env.HYPRLAND_INSTANCE_SIGNATURE || process.env.NIRI_SOCKET;

if (hasSession && !args.includes("--tour")) {
  const daemon = spawn(HYPRGRAFT, ["daemon", ...args], { stdio: "inherit" });
  process.on("SIGTERM", () => daemon.kill());
  // The terminal sends Ctrl+C to the daemon too, and a second one would cut its clean-up short.
  process.on("SIGINT", () => process.stdin.isTTY || daemon.kill());
  daemon.on("exit", (code) => process.exit(code ?? 1));
} else {
  console.log("A tour in a throw-away Hyprland, on the configs in tooling/tour/config.");
  try {
    await playTour({ bin: BIN, screenshot: join(process.cwd(), "tour.png"), print: console.log });
    console.log("\nSaved a screenshot as tour.png.");
  } catch (error) {
    console.error(`\n${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

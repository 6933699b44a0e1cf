import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { findHyprlandConfig } from "./index.ts";

const [LUA, CONF] = ["hypr/hyprland.lua", "hypr/hyprland.conf"];

test.each([
  { files: [`own/${CONF}`, `own/${LUA}`], found: `own/${LUA}` },
  { files: [`own/${CONF}`, `own/${LUA}`], dialect: "hyprlang", found: `own/${CONF}` },
  { files: [`own/${CONF}`, `.config/${CONF}`], found: `own/${CONF}` },
  { files: [`.config/${LUA}`, `site/${LUA}`], found: `.config/${LUA}` },
  { files: [`own/${CONF}`, `site/${LUA}`], found: `site/${LUA}` },
])("of $files, a session in $dialect has $found", ({ files, dialect, found }) => {
  const home = scratchFolder(Object.fromEntries(files.map((file) => [file, ""])));
  const env = { HOME: home, XDG_CONFIG_HOME: `${home}/own`, XDG_CONFIG_DIRS: `:${home}/site` };
  expect(findHyprlandConfig(dialect && { dialect, instance: {} }, env)).toBe(join(home, found));
});

test.each([
  { args: ["--config", "../up.conf"], found: "up.conf" },
  { args: ["-c", "first.conf", "-c", "last.conf"], found: "cwd/last.conf" },
  { args: [], found: "cwd/variable.conf" },
])("started with $args, it runs $found", async ({ args, found }) => {
  const folder = realpathSync(scratchFolder({ "cwd/wait": "echo; read line" }));
  const program = spawn("sh", ["wait", ...args], { cwd: join(folder, "cwd") });
  onTestFinished(() => void program.kill());
  await once(program.stdout, "data");
  const session = { dialect: "hyprlang", instance: { pid: program.pid } };
  const env = { HYPRLAND_CONFIG: "variable.conf" };
  expect(findHyprlandConfig(session, env)).toBe(join(folder, found));
});

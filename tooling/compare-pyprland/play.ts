import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { connectHyprland, type Hyprland, parseDispatcher } from "@hyprgraft/ipc";
import { sendCommand } from "@hyprgraft/pypr-protocol";
import { type Sandbox, type SandboxOptions, startSandbox } from "@hyprgraft/sandbox";
import type { Scenario } from "./scenarios.ts";

const MONITORS = ["eDP-1", "DP-1", "DP-2"];
const OPTIONS = [
  "cursor:zoom_factor",
  "animations:enabled",
  "decoration:rounding",
  "general:border_size",
  "general:gaps_in",
  "general:gaps_out",
];
/** Neither daemon says when it has finished with an event. */
const QUIET_MS = 400;
const START_LIMIT_MS = 60_000;

export const FCITX_STAND_IN = '#!/bin/sh\necho "$@" >>"$XDG_RUNTIME_DIR/fcitx-calls"\n';

/** By a name such as `a.floating`. */
export type Facts = Record<string, unknown>;

async function observe(hyprland: Hyprland, box: Sandbox): Promise<Facts> {
  const [clients, monitors, workspaces, focused] = await hyprland.queryAll(
    "clients",
    "monitors",
    "workspaces",
    "activewindow",
  );
  const calls = join(box.runtimeDir, "fcitx-calls");
  const facts: Facts = {
    focus: focused?.class,
    fcitx: existsSync(calls) && readFileSync(calls, "utf8"),
  };
  const note = (subject: string, values: Facts) => {
    for (const [key, value] of Object.entries(values)) facts[`${subject}.${key}`] = value;
  };
  for (const { workspace, at, size, floating, pinned, fullscreen, ...window } of clients) {
    note(window.class, { workspace: workspace.name, at, size, floating, pinned, fullscreen });
  }
  for (const { name, activeWorkspace, specialWorkspace, focused, dpmsStatus, x } of monitors) {
    note(name, { shows: [activeWorkspace.name, specialWorkspace.name], focused, dpmsStatus, x });
  }
  for (const { name, monitor } of workspaces) note(`workspace ${name}`, { monitor });
  for (const name of OPTIONS) {
    const value = await hyprland.getOption(name);
    facts[name] = typeof value === "number" ? Number(value.toFixed(3)) : value;
  }
  return facts;
}

async function settled(look: () => Promise<Facts>): Promise<Facts> {
  for (let before = await look(); ; ) {
    await pause(QUIET_MS);
    const after = await look();
    if (isDeepStrictEqual(before, after)) return after;
    before = after;
  }
}

async function startDaemon(box: Sandbox, [program = "", ...args]: readonly string[], toml: string) {
  const config = join(box.runtimeDir, "config.toml");
  writeFileSync(config, toml);
  if (box.dialect === "lua") {
    // pyprland speaks Lua only if this file exists.
    const folder = join(box.env.XDG_CONFIG_HOME ?? join(box.home, ".config"), "hypr");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "hyprland.lua"), "", { flag: "a" });
  }
  const child = box.spawn(program, [...args, "--config", config], { stdio: "pipe" });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (text) => (output += text));
  await once(child, "spawn");
  const deadline = Date.now() + START_LIMIT_MS;
  while (!(await sendCommand("version", { env: box.env }).catch(() => false))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      throw new Error(`${program} did not start:\n${output}`);
    }
    await pause(50);
  }
}

/** Plays a scenario under one daemon in a new sandbox, and gives the state that it ends in. */
export async function play(scenario: Scenario, daemon: readonly string[], session: SandboxOptions) {
  const names = MONITORS.slice(0, scenario.monitors ?? 1);
  await using box = await startSandbox({
    ...session,
    monitors: names.map((name) => ({ name })),
    // pyprland takes a session with no animations for one in game mode.
    extraConfig: scenario.plugin === "gamemode" ? animationsOn(session) : "",
  });
  await using hyprland = await connectHyprland({ env: box.env });
  const dispatch = (text: string) => hyprland.run(parseDispatcher(text));
  const look = () => observe(hyprland, box);

  for (const [index, output] of names.entries()) {
    await hyprland.set({ type: "monitor", output, position: `${index * 1920}x0`, scale: 1 });
  }
  // A monitor that moved later would leave the pointer, and so the focus, on another.
  await settled(look);
  for (const [index, output] of [...names.entries()].reverse()) {
    await dispatch(`focusmonitor ${output}`);
    await dispatch(`focusworkspaceoncurrentmonitor ${index + 1}`);
  }
  const plugins = `[pyprland]\nplugins = ["${scenario.plugin}"]\n`;
  await startDaemon(box, daemon, plugins + (scenario.config ?? ""));

  const windows = new Map<string, { close(): Promise<unknown> }>();
  const failures: string[] = [];
  let facts = await settled(look);
  for (const step of scenario.steps) {
    const [verb, ...words] = step.split(" ");
    const [name = "", workspace] = words;
    if (verb === "open") {
      windows.set(name, await box.openWindow({ class: name }));
      if (workspace) await dispatch(`movetoworkspacesilent ${workspace},class:${name}`);
    } else if (verb === "close") await windows.get(name)?.close();
    else if (verb === "scale") {
      await hyprland.set({ type: "monitor", output: "eDP-1", position: "0x0", scale: name });
    } else if (verb === "pypr") {
      await sendCommand(words, { env: box.env }).catch((error) => failures.push(error.message));
    } else await dispatch(step);
    facts = await settled(look);
  }
  return { ...facts, failures };
}

function animationsOn({ dialect }: SandboxOptions) {
  return dialect === "lua"
    ? "hl.config({ animations = { enabled = true } })"
    : "animations:enabled = true";
}

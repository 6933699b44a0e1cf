import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import type { Queries } from "@hyprgraft/ipc";
import { controlSocketPath, isListening } from "@hyprgraft/pypr-protocol";
import { installHyprland, type Sandbox, startSandbox } from "@hyprgraft/sandbox";
import { Stage } from "./stage.ts";

const PLUGIN = ".config/hyprgraft/plugins/counter.ts";

const ask = <Name extends keyof Queries>(box: Sandbox, name: Name) =>
  box.query<Queries[Name]>(name);
const findWindow = async (box: Sandbox, name: string) =>
  (await ask(box, "clients")).find((window) => window.class === name);

async function migrate(stage: Stage): Promise<Sandbox> {
  stage.step("1. Migrate hyprland.conf to Lua, and start Hyprland on the result");
  const { home, bin } = stage;
  const PATH = [bin, (await installHyprland()).path].join(delimiter);
  await stage.run("hyprgraft migrate .config/hypr/hyprland.conf --out .config/hypr", {
    PATH,
    HOME: home,
  });
  const config = join(home, ".config/hypr/hyprland.lua");
  return startSandbox({ home, config, draw: true, env: { PATH } });
}

async function startDaemon(stage: Stage, box: Sandbox) {
  await stage.observe("the config loads without an error", async () => {
    const errors = (await ask(box, "configerrors")).filter(Boolean);
    return errors.length === 0 && `Hyprland ${box.version} reports no config error.`;
  });
  stage.step("2. Start the daemon on a pyprland config and a hyprdynamicmonitors config");
  stage.print("  $ hyprgraft daemon &");
  box.spawn(join(stage.bin, "hyprgraft"), ["daemon"], { stdio: "ignore" });
  await stage.observe("the daemon answers", async () => {
    return (await isListening(controlSocketPath(box.env))) && "It answers.";
  });
  await stage.run("hyprgraft plugin list", box.env);
}

async function dock(stage: Stage, box: Sandbox) {
  stage.step("3. Plug in a monitor, and its profile is applied");
  await box.plugMonitor({ name: "DP-1", make: "Dell Inc.", model: "U2720Q", serial: "ABC123" });
  await stage.observe("the desk profile is applied", async () => {
    const monitors = await ask(box, "monitors");
    const layout = monitors.map(
      (one) => `${one.name} ${one.width}x${one.height} at ${one.x},${one.y}`,
    );
    return (
      monitors.some(({ x, y }) => x === 2560 && y === 360) &&
      `Hyprland reports ${layout.join(", ")}.`
    );
  });
}

async function editPlugin(stage: Stage, box: Sandbox) {
  stage.step("4. A TypeScript plugin counts windows and hooks Hyprland's rounding(); edit it");
  const shown = { source: ["cat", PLUGIN], status: ["hyprgraft", "profiles", "status"] };
  for (const [name, command] of Object.entries(shown)) {
    box.spawn("foot", ["--app-id", name, "--hold", ...command], {
      stdio: "ignore",
      cwd: stage.home,
    });
    await stage.observe(`${name} opens`, async () => {
      const window = await findWindow(box, name);
      return window && `Hyprland reports a window "${name}" on workspace ${window.workspace.name}.`;
    });
  }
  await stage.observe("the hook is called", async () => {
    const { stdout } = await box.run("hyprgraft", ["hooks", "list", "--json"]);
    const hook: { id: string; hits: number } | undefined = JSON.parse(stdout).hooks[0];
    return hook && hook.hits > 0 && `Hyprland has called ${hook.id} ${hook.hits} times.`;
  });
  await stage.run("pypr count", box.env);
  const file = join(stage.home, PLUGIN);
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace("String(seen.windows)", "`${seen.windows} windows`"),
  );
  const answer = await stage.run("hyprgraft plugin reload counter && pypr count", box.env);
  if (!answer.endsWith("2 windows"))
    throw new Error("The new code did not answer with the old count.");
}

async function showScratchpad(stage: Stage, box: Sandbox) {
  stage.step("5. Press SUPER + A, which is bound to `pypr toggle term`");
  await box.pressKeys("SUPER + A");
  await stage.observe("the scratchpad shows", async () => {
    const {
      class: name,
      floating,
      size,
      at,
      workspace,
    } = (await findWindow(box, "dropdown")) ?? {};
    const isShown = floating && size?.[0] === 1152 && !workspace?.name.startsWith("special");
    return (
      isShown &&
      `Hyprland reports "${name}" floating, ${size.join("x")} at ${at}, on workspace ${workspace?.name}.`
    );
  });
}

/** Plays every step in a sandbox with the executables in `bin`. Rejects if one does not take. */
export async function playTour(options: {
  bin: string;
  screenshot: string;
  print(line: string): void;
}) {
  const home = mkdtempSync(join(tmpdir(), "hyprgraft-tour-"));
  const stage = new Stage(home, options.bin, options.print);
  let box: Sandbox | undefined;
  try {
    cpSync(join(import.meta.dirname, "config"), join(home, ".config"), { recursive: true });
    box = await migrate(stage);
    for (const step of [startDaemon, dock, editPlugin, showScratchpad]) await step(stage, box);
    await box.screenshot(options.screenshot, { monitor: "eDP-1" });
  } finally {
    await box?.stop();
    rmSync(home, { recursive: true, force: true });
  }
}

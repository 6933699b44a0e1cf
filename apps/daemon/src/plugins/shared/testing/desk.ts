import { connectHyprland, parseDispatcher } from "@hyprgraft/ipc";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { startTestDaemon } from "../../../../../../tooling/testing/daemon.ts";
import { useSandbox } from "../../../../../../tooling/testing/live.ts";

/**
 * A sandbox and a daemon for a whole suite. Monitors stand left to right, and each test starts
 * with no windows, workspace N on the Nth monitor and the focus on the first.
 */
export function useDesk(session, { config, monitors = ["eDP-1", "DP-1"], ...daemonOptions }) {
  const box = useSandbox({ ...session, monitors: monitors.map((name) => ({ name })) });
  const opened = new Map();
  let hyprland;
  let daemon;
  let isReconfigured = false;

  const start = async (text = config) => {
    daemon = await startTestDaemon(box, { ...daemonOptions, config: text, stopWithTest: false });
    isReconfigured = text !== config;
  };
  const dispatch = (...lines) => hyprland.run(...lines.map((line) => parseDispatcher(line)));

  async function arrange(name, { scale = 1, transform = 0 } = {}) {
    const x = monitors.indexOf(name) * 1920;
    await hyprland.set({ type: "monitor", output: name, position: `${x}x0`, scale, transform });
    const find = async () => (await hyprland.query("monitors")).find((one) => one.name === name);
    await vi.waitFor(
      async () => expect(await find()).toMatchObject({ x, scale, transform }),
      20_000,
    );
  }

  async function tidy() {
    for (const [index, name] of [...monitors.entries()].reverse()) {
      await dispatch(`focusmonitor ${name}`, `focusworkspaceoncurrentmonitor ${index + 1}`);
    }
  }

  /** What Hyprland reports, with windows by class and monitors by name. */
  async function look() {
    const [clients, screens, workspaces, active] = await hyprland.queryAll(
      "clients",
      "monitors",
      "workspaces",
      "activewindow",
    );
    const by = (list, key, value) => Object.fromEntries(list.map((one) => [one[key], value(one)]));
    return {
      focus: active?.class,
      windows: by(clients, "class", (one) => ({ ...one, workspace: one.workspace.name })),
      shown: by(screens, "name", (one) => one.activeWorkspace.name),
      special: by(screens, "name", (one) => one.specialWorkspace.name),
      powered: screens.map((one) => one.dpmsStatus),
      homes: by(workspaces, "name", (one) => one.monitor),
    };
  }

  beforeAll(async () => {
    hyprland = await connectHyprland({ env: box.env });
    for (const name of monitors) await arrange(name);
    await tidy();
    await start();
  });
  afterEach(async ({ task }) => {
    const log = daemon.log();
    if (task.result?.state === "fail") console.error(`The daemon's log:\n${log}`);
    await Promise.all([...opened.values()].map((window) => window.close()));
    opened.clear();
    if (isReconfigured) await daemon.reconfigure(config);
    isReconfigured = false;
    await tidy();
    expect(log).not.toMatch(/refused|Error/);
  });
  afterAll(async () => {
    await daemon?.stop();
    await hyprland?.dispose();
  });

  return {
    box,
    look,
    dispatch,
    arrange,
    get hyprland() {
      return hyprland;
    },
    get daemon() {
      return daemon;
    },
    send: (line) => daemon.send(line),
    /** Waits until Hyprland reports this. */
    sees: (expected) => expect.poll(look).toMatchObject(expected),
    /** Opens a window of that class, and if a workspace is given sends it there. */
    async open(name, workspace?, title?) {
      const window = await box.openWindow({ class: name, title });
      opened.set(name, window);
      if (workspace) await dispatch(`movetoworkspacesilent ${workspace},address:${window.address}`);
      return window;
    },
    async close(name) {
      await opened.get(name).close();
      opened.delete(name);
    },
    async reconfigure(text) {
      isReconfigured = true;
      await daemon.reconfigure(text);
    },
    /** Ends the daemon with that signal, and starts another. */
    async restart(signal, text?) {
      await daemon.stop(signal);
      await start(text);
    },
  };
}

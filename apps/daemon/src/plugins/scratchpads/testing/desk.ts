import { connectHyprland, type Hyprland } from "@hyprgraft/ipc";
import type { Sandbox } from "@hyprgraft/sandbox";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { startTestDaemon, type TestDaemon } from "../../../../../../tooling/testing/daemon.ts";

export const terminal = (name: string, title = name) =>
  `foot --config=/dev/null -a ${name} -T ${title} sleep infinity`;

/** A table for a terminal whose class is its name. It hides with no delay unless told otherwise. */
export function pad(name: string, options: Record<string, unknown> = {}) {
  const all = { command: terminal(name), class: name, hide_delay: 0, ...options };
  const lines = Object.entries(all)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  return `[scratchpads.${JSON.stringify(name)}]\n${lines.join("")}`;
}

/** A daemon that a suite shares, and Hyprland's view of the windows. Each test starts with none. */
export function useDesk(box: Sandbox) {
  let daemon: TestDaemon;
  let hyprland: Hyprland;
  let config = '[pyprland]\nplugins = ["scratchpads"]\n';
  const header = config;
  const start = async () => {
    daemon = await startTestDaemon(box, { config, stopWithTest: false });
  };

  /** By title, which is the class unless a test gives another. */
  async function window(title: string) {
    const [clients, active] = await hyprland.queryAll("clients", "activewindow");
    const client = clients.find((one) => one.title === title);
    const focused = client?.address === active?.address;
    return client && { ...client, workspace: client.workspace.name, focused };
  }

  const desk = {
    get daemon() {
      return daemon;
    },
    get hyprland() {
      return hyprland;
    },
    start,
    window,
    /** Waits until the window has these fields. */
    sees: (title: string, fields: object) => expect.poll(() => window(title)).toMatchObject(fields),
    open: (name: string, title = name) => box.openWindow({ class: name, title }),
    configure(...tables: string[]) {
      config = header + tables.join("");
      return daemon.reconfigure(config);
    },
    async pypr(line: string) {
      expect(await daemon.pypr(...line.split(" "))).toEqual({ code: 0, stdout: "", stderr: "" });
    },
  };

  beforeAll(async () => {
    hyprland = await connectHyprland({ env: box.env });
    await start();
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === "fail") console.error(daemon.log(), await hyprland.query("clients"));
    for (const { address } of await hyprland.query("clients")) {
      await hyprland.run({ type: "killWindow", window: address }).catch(() => {});
    }
    await expect.poll(() => hyprland.query("clients")).toEqual([]);
    await desk.configure();
    await hyprland.run({ type: "focusWorkspace", workspace: 1 });
  });
  afterAll(() => Promise.all([daemon.stop(), hyprland.dispose()]));
  return desk;
}

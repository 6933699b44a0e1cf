import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import type { Client, Hyprland, Monitor, WorkspaceRef } from "@hyprgraft/ipc";
import { until } from "../testing/until.ts";
import { type Daemon, PADS } from "./daemon.ts";

interface View {
  windows: Pick<
    Client,
    "address" | "class" | "title" | "pid" | "workspace" | "floating" | "pinned"
  >[];
  workspaces: (WorkspaceRef & { monitor: string })[];
  monitors: Pick<Monitor, "name" | "activeWorkspace">[];
  focus: unknown[];
}

const factsOf = ({ windows, workspaces, monitors, focus }: View) =>
  [
    ...windows.map((w) => [
      w.address,
      w.class,
      w.title,
      w.pid,
      w.workspace.name,
      w.floating,
      w.pinned,
    ]),
    ...workspaces.map(({ name, special, monitor }) => ["workspace", name, special || monitor]),
    ...monitors.map(({ name, activeWorkspace }) => ["monitor", name, activeWorkspace.name]),
    ["focus", ...focus],
  ]
    .map((fact) => fact.join(" "))
    .sort();

/** Waits for events that are on their way, and then shows any difference. */
export async function checkLiveState(daemon: Daemon, hyprland: Hyprland) {
  async function bothViews() {
    const [windows, workspaces, monitors, active] = await hyprland.queryAll(
      "clients",
      "workspaces",
      "monitors",
      "activewindow",
    );
    const focus = [active?.address, monitors.find(({ focused }) => focused)?.name];
    const real = factsOf({ windows, workspaces, monitors, focus });
    return [factsOf(await daemon.ask<View>("state")), real] as const;
  }
  const agree = async () => isDeepStrictEqual(...(await bothViews()));
  await until("the states agree", agree).catch(async () =>
    assert.deepEqual(...(await bothViews())),
  );
}

function isInSight({ at: [left, top], size, workspace }: Client, monitors: readonly Monitor[]) {
  const [x, y] = [left + size[0] / 2, top + size[1] / 2];
  const holds = (m: Monitor) => x > m.x && x < m.x + m.width && y > m.y && y < m.y + m.height;
  return !workspace.special && monitors.some(holds);
}

/** Each scratchpad has one window, which hides, and after a show no window is out of reach. */
export async function checkNoneStranded(daemon: Daemon, hyprland: Hyprland) {
  await daemon.send(`show ${PADS.join(" ")}`);
  const [windows, monitors] = await hyprland.queryAll("clients", "monitors");
  const stranded = windows.filter((window) => !isInSight(window, monitors));
  assert.deepEqual(
    stranded.map((w) => `${w.class} at ${w.at} on ${w.workspace.name}`),
    [],
  );

  await daemon.send("hide *");
  const pads = (await hyprland.query("clients")).filter((window) => PADS.includes(window.class));
  assert.deepEqual(
    pads.map(({ workspace }) => workspace.name).sort(),
    PADS.map((name) => `special:S-${name}`).sort(),
  );
}

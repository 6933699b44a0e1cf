import type { Action } from "@hyprgraft/ipc";
import { pick, type Traits } from "./comparison.ts";
import { act, batch, type Compositor, type MonitorPlug } from "./compositor.ts";
import { HYPRLANG_OVERRIDES, LUA_OVERRIDES } from "./entries.ts";
import { type Client, windowTraits } from "./windows.ts";

// A small desktop with no rules, on which an action shows what it does.

export const STAGE_MONITORS: readonly MonitorPlug[] = [{ name: "LEFT-1" }, { name: "RIGHT-1" }];
/** Their classes. The last is on the second monitor. */
const CAST = ["a", "b", "c", "d"];

/** Small monitors, since each change of layout has the windows drawn again. */
export function stageSettings(layout: string) {
  return {
    hyprlang: `monitor = , 640x480, auto, 1
general:layout = ${layout}
animations:enabled = false
xwayland:enabled = false
input:resolve_binds_by_sym = true
${HYPRLANG_OVERRIDES}`,
    lua: `hl.monitor({ output = "", mode = "640x480", position = "auto", scale = 1 })
hl.config({
    general = { layout = "${layout}" },
    animations = { enabled = false },
    xwayland = { enabled = false },
    input = { resolve_binds_by_sym = true },
})
${LUA_OVERRIDES}`,
  };
}

const named = (name: string) => `class:${name}`;
const focus = (name: string): Action => ({ type: "focusWindow", window: named(name) });
const send = (name: string, workspace: number): Action => ({
  type: "moveToWorkspace",
  window: named(name),
  workspace,
  follow: false,
});
const floatAt = (name: string, x: number): Action[] => [
  { type: "float", window: named(name), state: "on" },
  { type: "resizeWindow", window: named(name), x: 200, y: 160 },
  { type: "moveWindow", window: named(name), x, y: 100 },
];

/** Each starts from three tiled windows, and ends with the focus on `b`. */
export const SCENES = {
  tiled: [focus("a"), focus("b")],
  floating: [...floatAt("c", 120), ...floatAt("b", 60), focus("c"), focus("b")],
  grouped: [
    focus("b"),
    { type: "toggleGroup" },
    focus("c"),
    { type: "moveIntoGroup", direction: "up" },
    { type: "moveIntoGroup", direction: "left" },
    focus("b"),
  ],
} satisfies Record<string, Action[]>;

export type Scene = keyof typeof SCENES;

interface Monitor extends Traits {
  name: string;
  activeWorkspace: { name: string };
  specialWorkspace: { name: string };
}

interface Workspace {
  id: number;
  name: string;
  monitor: string;
}

async function look(box: Compositor) {
  const queries = [
    "j/clients",
    "j/monitors",
    "j/workspaces",
    "j/activewindow",
    "cursorpos",
    "submap",
  ];
  const [clients = "", monitors = "", workspaces = "", active = "", cursor, submap] = await batch(
    box,
    queries,
  );
  return {
    clients: JSON.parse(clients) as Client[],
    monitors: JSON.parse(monitors) as Monitor[],
    workspaces: JSON.parse(workspaces) as Workspace[],
    focus: (JSON.parse(active) as Partial<Client>).class,
    cursor: cursor?.trim(),
    submap: submap?.trim(),
  };
}

/** All that can be seen on the stage, in terms that do not depend on the session. */
export async function snapshot(box: Compositor): Promise<Traits> {
  const { clients, monitors, workspaces, ...rest } = await look(box);
  const classOf = (address: string) => clients.find((each) => each.address === address)?.class;
  const flat = (owner: string, traits: Traits) =>
    Object.entries(traits).map(([name, value]) => [`${owner} ${name}`, value]);
  return Object.fromEntries([
    ...clients.flatMap((client) =>
      flat(`window ${client.class}`, {
        ...windowTraits(client),
        group: client.grouped.map(classOf),
      }),
    ),
    ...monitors.flatMap((monitor) =>
      flat(monitor.name, {
        ...pick(monitor, ["focused", "dpmsStatus"]),
        workspace: monitor.activeWorkspace.name,
        special: monitor.specialWorkspace.name,
      }),
    ),
    ...workspaces.map(({ name, monitor }) => [`workspace ${name} on`, monitor]),
    ["stacking", clients.filter(({ floating }) => floating).map((client) => client.class)],
    ...Object.entries(rest),
  ]);
}

/** Takes back what an action left that would outlast laying the windows out again. */
function undoing({ clients, monitors, workspaces }: Awaited<ReturnType<typeof look>>): Action[] {
  return [
    { type: "submap", name: "reset" },
    { type: "lockGroups", state: "off" },
    ...monitors.flatMap(({ name, specialWorkspace, dpmsStatus }): Action[] => {
      const wake: Action[] = dpmsStatus ? [] : [{ type: "dpms", state: "on", monitor: name }];
      if (!specialWorkspace.name) return wake;
      const special = specialWorkspace.name.replace(/^special:?/, "");
      return [
        ...wake,
        { type: "focusMonitor", monitor: name },
        { type: "toggleSpecial", name: special },
      ];
    }),
    ...workspaces
      .filter(({ id, name }) => id > 0 && name !== String(id))
      .map(({ id }): Action => ({ type: "renameWorkspace", workspace: id, name: String(id) })),
    ...clients.flatMap((client): Action[] => {
      const window = named(client.class);
      const when = (condition: unknown, ...actions: Action[]) => (condition ? actions : []);
      return [
        ...when(client.fullscreen || client.fullscreenClient, focus(client.class), {
          type: "fullscreenState",
          internal: 0,
          client: 0,
        }),
        ...when(client.grouped[0] === client.address, focus(client.class), { type: "toggleGroup" }),
        ...when(client.pinned, { type: "togglePin", window }),
        ...client.tags.map((tag): Action => ({ type: "tagWindow", tag: `-${tag}`, window })),
      ];
    }),
  ];
}

const LAY_OUT: Action[] = [
  ...CAST.flatMap((name): Action[] => [
    send(name, 99),
    { type: "float", window: named(name), state: "off" },
  ]),
  { type: "focusMonitor", monitor: "RIGHT-1" },
  { type: "focusWorkspace", workspace: 2, onCurrentMonitor: true },
  send("d", 2),
  { type: "focusMonitor", monitor: "LEFT-1" },
  { type: "focusWorkspace", workspace: 1, onCurrentMonitor: true },
  // A new tile goes beside the focused one, on the side where the pointer is.
  ...["a", "b", "c"].flatMap((name): Action[] => [
    { type: "moveCursor", x: 600, y: 440 },
    send(name, 1),
    focus(name),
  ]),
];

export async function setScene(box: Compositor, scene: Scene): Promise<void> {
  const seen = await look(box);
  for (const name of CAST) {
    if (!seen.clients.some((client) => client.class === name))
      await box.openWindow({ class: name, title: name });
  }
  await act(box, [...undoing(seen), ...LAY_OUT, ...SCENES[scene]]);
}

import type { Evaluation } from "@hyprgraft/hyprlang";
import {
  type Comparison,
  compareNamed,
  lasting,
  type Mismatch,
  type Named,
  pick,
  sum,
  type Traits,
} from "./comparison.ts";
import { act, batch, both, type Compositor, type Pair, query } from "./compositor.ts";
import { evenOutErrorBars } from "./error-bar.ts";
import { type Probe, probeName } from "./probes.ts";

const TRAITS = ["floating", "pinned", "fullscreen", "fullscreenClient", "monitor", "contentType"];
const PROPS = `active_border_color allows_input animation border_size decorate dim_around
  focus_on_activate force_rgbx idle_inhibit immediate inactive_border_color keep_aspect_ratio max_size
  min_size nearest_neighbor no_anim no_blur no_dim no_focus no_follow_mouse no_max_size
  no_screen_share no_shadow no_shortcuts_inhibit no_vrr opacity opacity_fullscreen
  opacity_fullscreen_override opacity_inactive opacity_inactive_override opacity_override opaque
  persistent_size render_unfocused rounding rounding_power scroll_mouse scroll_touchpad stay_focused
  sync_fullscreen xray`.split(/\s+/);

export interface Client extends Traits {
  address: string;
  class: string;
  workspace: { name: string };
  tags: string[];
  grouped: string[];
}

export function windowTraits(client: Client): Traits {
  // Where a window lies behind the front one of its group shows nowhere, and varies by release.
  const isBehind = client.grouped.length > 1 && !client.visible;
  return {
    ...pick(client, isBehind ? TRAITS : [...TRAITS, "at", "size"]),
    workspace: client.workspace.name,
    tags: client.tags.toSorted(),
  };
}

export async function readProps(box: Compositor, address: string): Promise<Traits> {
  const values = await batch(
    box,
    PROPS.map((prop) => `getprop address:${address} ${prop}`),
  );
  return Object.fromEntries(PROPS.map((prop, at) => [prop, values[at]]));
}

interface Monitor {
  name: string;
  focused: boolean;
  activeWorkspace: { name: string };
  specialWorkspace: { name: string };
}

async function readWindow(box: Compositor, address: string, subject: string): Promise<Named> {
  const client = (await query<Client[]>(box, "clients")).find((each) => each.address === address);
  if (!client) return [];
  const focused = (await query<Partial<Client>>(box, "activewindow")).address === address;
  const grouped = client.grouped.length > 0;
  return [
    [subject, { ...windowTraits(client), focused, grouped, ...(await readProps(box, address)) }],
  ];
}

/** A rule may have moved the focus, and the next probe must not inherit that. */
async function backToStart(box: Compositor, workspace: string): Promise<void> {
  for (const { name, specialWorkspace } of await query<Monitor[]>(box, "monitors")) {
    if (!specialWorkspace.name) continue;
    await act(box, [
      { type: "focusMonitor", monitor: name },
      { type: "toggleSpecial", name: specialWorkspace.name.replace(/^special:?/, "") },
    ]);
  }
  const active = await query<{ name: string }>(box, "activeworkspace");
  if (active.name === workspace) return;
  const selector = /^\d+$/.test(workspace) ? workspace : `name:${workspace}`;
  await act(box, [{ type: "focusWorkspace", workspace: selector }]);
}

export async function compareWindows(
  pair: Pair<Compositor>,
  probes: readonly Probe[],
): Promise<Comparison> {
  const starts = await both(pair, (box) => query<{ name: string }>(box, "activeworkspace"));
  const results: Comparison[] = [];
  // Room that differs for good is the configs' own, and not worth waiting on twice.
  let mayBeErrorBar = true;
  async function open(probe: Probe) {
    const windows = await both(pair, (box) => box.openWindow(probe));
    const read = () =>
      both(pair, (box, side) => readWindow(box, windows[side].address, probeName(probe)));
    const result = await lasting(async () => compareNamed(await read(), () => probe.lines));
    const bars =
      result.mismatches.length > 0 && mayBeErrorBar ? await evenOutErrorBars(pair) : "equal";
    mayBeErrorBar &&= bars !== "unequal";
    await both(pair, async (box, side) => {
      await windows[side].close();
      await backToStart(box, starts[side].name);
    });
    return { result, wasSpoilt: bars === "evened" };
  }
  for (const probe of probes) {
    const { result, wasSpoilt } = await open(probe);
    results.push(wasSpoilt ? (await open(probe)).result : result);
  }
  return sum(results);
}

const BORDER_COLORS = /^(?:(?:in)?active_border_color [^,]*(?:, |$))+$/;

/** A window whose border alone differs has that from the options, unless a rule says otherwise. */
export function blameBorderOptions(mismatch: Mismatch, { assignments }: Evaluation): Mismatch {
  if (!BORDER_COLORS.test(mismatch.before ?? "")) return mismatch;
  const options = assignments.filter(({ path }) =>
    /^general:col\.(?:in)?active_border$/.test(path),
  );
  return { ...mismatch, lines: [...mismatch.lines, ...options] };
}

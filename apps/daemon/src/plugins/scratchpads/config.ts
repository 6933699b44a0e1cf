import { z } from "../../api.ts";
import { isLength, isPair } from "../shared/geometry.ts";
import { regexProblem } from "../shared/python-regex.ts";
import { isAnimation } from "./geometry.ts";

const pair = z
  .string()
  .refine(
    (text) => text === "" || isPair(text),
    'must be two lengths, such as "75% 60%" or "800px 600px"',
  );
const size = pair.refine((text) => !/(^|\s)(-|[0.]+(%|px|\s|$))/.test(text), "must be above zero");
const flag = (initial: boolean, text: string) => z.boolean().default(initial).describe(text);
const seconds = (initial: number, text: string) =>
  z.number().min(0).default(initial).describe(text);
const pattern = (text: string) =>
  z
    .string()
    .superRefine((value, context) => {
      const problem = value.startsWith("re:") && regexProblem(value.slice("re:".length));
      if (problem) context.addIssue({ code: "custom", message: `is no usable regex: ${problem}` });
    })
    .default("")
    .describe(`${text} Exact, or \`re:\` and a Python regex that matches from the start.`);

/** How a scratchpad looks and behaves, which may differ from monitor to monitor. */
const appearance = {
  animation: z
    .string()
    .refine(isAnimation, 'must be "", or an edge or corner such as "fromTop" or "fromBottomLeft"')
    .default("fromTop")
    .describe(
      'The edge or corner that it slides from and rests at: `fromTop`, `fromBottom`, `fromLeft`, `fromRight`, `fromTopLeft` and so on. `""` for none.',
    ),
  size: size
    .default("80% 80%")
    .describe('Width and height, in `%` of the monitor or `px`. `""` leaves the size alone.'),
  max_size: size.default("").describe("The most that `size` may come to."),
  position: pair
    .default("")
    .describe("Its top left corner on the monitor, in place of the animation's edge."),
  margin: z.int().default(60).describe("Pixels between it and the animation's edge."),
  offset: z
    .union([
      z.string().refine((text) => text === "" || isLength(text), 'must be like "100%" or "50px"'),
      z.number(),
    ])
    .default("100%")
    .describe("How far it slides to hide, in `%` of its size or `px`. `margin` is added."),
  hide_delay: seconds(0.2, "Seconds that the slide gets before the window is put away."),
  pinned: flag(true, "Follows you from workspace to workspace while shown."),
  unfocus: z.enum(["", "hide"]).default("").describe("`hide` hides it when it loses the focus."),
  hysteresis: seconds(0.4, "Seconds without the focus before `unfocus` acts."),
  excludes: z
    .union([z.array(z.string()), z.string()])
    .default([])
    .describe('Scratchpads to hide when this one shows, or `"*"` for all. Tiled ones stay.'),
  restore_excluded: flag(false, "Shows the excluded scratchpads again when this one hides."),
  preserve_aspect: flag(false, "Keeps the size and place that you gave it."),
  force_monitor: z
    .string()
    .default("")
    .describe("The connector to show it on, such as `DP-1`, while that is connected."),
  alt_toggle: flag(false, "`toggle` hides it from any monitor, instead of fetching it."),
  allow_special_workspaces: flag(true, "Shows it on an open special workspace."),
  smart_focus: flag(false, "Gives the focus back to the earlier window when it hides."),
  close_on_hide: flag(false, "Closes its windows instead of hiding them."),
};

const identity = {
  command: z
    .string()
    .default("")
    .describe("The shell line that starts it. With none, a window of its `class` is adopted."),
  class: pattern("Its window's class. With it, the window opens unseen and at the right size."),
  lazy: flag(true, "Starts on first use, and not with the daemon."),
  multi: flag(true, "Further windows that match show and hide with it."),
  match_by: z
    .enum(["pid", "class", "initialClass", "title", "initialTitle"])
    .optional()
    .describe(
      "How its window is known. Default: `pid` (any process that `command` starts), or `class` with `process_tracking = false`.",
    ),
  initialClass: pattern('The value for `match_by = "initialClass"`.'),
  title: pattern('The value for `match_by = "title"`.'),
  initialTitle: pattern('The value for `match_by = "initialTitle"`.'),
  process_tracking: flag(true, "Set it to false if another process opens the window."),
  skip_windowrules: z
    .array(z.enum(["float", "workspace", "aspect", "group"]))
    .default([])
    .describe("What not to impose on its window as it opens."),
  use: z
    .union([z.string(), z.array(z.string())])
    .default("")
    .describe("Tables to inherit from, in order. One with no `command` is only a template."),
};

type Appearance = z.output<z.ZodObject<typeof appearance>>;

const overrides = Object.fromEntries(
  Object.entries(appearance).map(([name, option]) => [name, option.unwrap().optional()]),
);

const padTable = z.object({
  ...identity,
  ...appearance,
  monitor: z
    .record(z.string(), z.object(overrides) as z.ZodType<Partial<Appearance>>)
    .default({})
    .describe("Other values of the options from `animation` on, for each connector named."),
});

type PadOptions = z.output<typeof padTable>;
export type Pad = PadOptions & { name: string; match_by: NonNullable<PadOptions["match_by"]> };

type Table = Record<string, unknown>;
const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const namesIn = (value: unknown) =>
  [value].flat().filter((name): name is string => typeof name === "string" && name !== "");

function templateTest(tables: Table) {
  const used = Object.values(tables).flatMap((table) => (isTable(table) ? namesIn(table.use) : []));
  return (name: string, table: Table) => used.includes(name) && !table.command;
}

/** Done before defaults are filled in, which would hide what is inherited. */
function inherit(tables: unknown) {
  if (!isTable(tables)) return tables;
  const isTemplate = templateTest(tables);
  const merged = Object.entries(tables).map(([name, table]) => {
    if (!isTable(table) || isTemplate(name, table)) return [name, table];
    const sources = [...namesIn(table.use).map((source) => tables[source]), table].filter(isTable);
    return [name, Object.fromEntries(sources.flatMap(Object.entries))];
  });
  return Object.fromEntries(merged);
}

export function padsOf(tables: Record<string, PadOptions>): Pad[] {
  const isTemplate = templateTest(tables);
  return Object.entries(tables)
    .filter(([name, table]) => !isTemplate(name, table))
    .map(([name, table]) => {
      const { command, process_tracking, preserve_aspect, close_on_hide } = table;
      const usual = command && process_tracking ? "pid" : "class";
      const asked = command || table.match_by !== "pid" ? table.match_by : undefined;
      const mustWait = !command || !process_tracking || preserve_aspect || close_on_hide;
      return { ...table, name, match_by: asked ?? usual, lazy: table.lazy || mustWait };
    });
}

function checkReferences(tables: Record<string, PadOptions>, context: z.RefinementCtx) {
  const complain = (path: PropertyKey[], message: string) =>
    context.addIssue({ code: "custom", path, message });
  for (const pad of padsOf(tables)) {
    for (const key of ["use", "excludes"] as const) {
      for (const [index, name] of [pad[key]].flat().entries()) {
        if (!name || Object.hasOwn(tables, name) || (key === "excludes" && name === "*")) continue;
        const path = Array.isArray(pad[key]) ? [pad.name, key, index] : [pad.name, key];
        complain(path, `there is no [scratchpads.${name}]`);
      }
    }
    if (pad.match_by === "pid" || pad[pad.match_by]) continue;
    const needs = `needs \`${pad.match_by}\` to find its window by`;
    if (tables[pad.name]?.match_by) complain([pad.name, "match_by"], needs);
    else if (pad.command) complain([pad.name, "process_tracking"], needs);
    else complain([pad.name], "needs a `command` to run, or the `class` of a window to adopt");
  }
}

export const scratchpadsConfig = z.preprocess(
  inherit,
  z.record(z.string(), padTable).superRefine(checkReferences),
);

export function onMonitor(pad: Pad, monitor: { name: string } | undefined): Pad {
  return { ...pad, ...(monitor && pad.monitor[monitor.name]) };
}

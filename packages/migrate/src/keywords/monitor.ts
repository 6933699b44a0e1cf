import { type AssignmentStatement, parseFloat32, parseInteger } from "@hyprgraft/hyprlang";
import type { LuaValue } from "@hyprgraft/ipc";
import { leadingInteger, withinRange } from "../options/values.ts";
import { giveUp, inert, invalid, quoted } from "../problem.ts";
import type { Section } from "../sections.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { own } from "../target.ts";
import { decimal, splitEscapedFields } from "./fields.ts";

/** What a `monitor` line or a `monitorv2` block asks for. */
export interface MonitorSummary {
  /** `DP-1`, `desc:…`, or empty for any monitor that no other rule names. */
  output: string;
  disabled: boolean;
  mode?: string;
  position?: string;
  scale?: number | "auto";
  transform?: number;
  mirror?: string;
  /** Where it is written, from 1. */
  line: number;
}

type Fields = Record<string, LuaValue>;

interface FieldType {
  /** Nothing if Hyprland refuses the text. */
  read(text: string, session: Session): LuaValue;
  /** What the field holds in a new rule. `icc` cannot be set back. */
  initial?: LuaValue;
  expects: string;
}

const COLOR_MODES = ["auto", "srgb", "wide", "edid", "hdr", "hdredid", "dcip3", "dp3", "adobe"];
const OLD_EOTFS: Record<string, string> = { 0: "auto", 1: "srgb", 2: "gamma22" };
const MODE =
  /^(?:pref|highrr|highres|maxwidth|modeline(?:\s+[\d.]+){9}|[+-]?\d[^x]*x\s*[+-]?\d[^@]*(?:$|@\s*[+-]?\.?\d))/i;
const POSITION = /^(?:auto(?:-(?:center-)?(?:left|right|up|down))?$|[+-]?\d[^x]*x\s*[+-]?\d)/;

function integer(initial: number, min?: number, max?: number): FieldType {
  const slot = { name: "this monitor field", type: "int", min, max, enforced: true } as const;
  const read = (text: string, session: Session) => {
    const parsed = parseInteger(text);
    const usable = parsed.ok && Number.isSafeInteger(parsed.value);
    return usable ? withinRange(slot, parsed.value, session) : undefined;
  };
  return { read, initial, expects: "a whole number" };
}

function float(initial: number): FieldType {
  const read = (text: string) => {
    const parsed = parseFloat32(text);
    return parsed.ok ? parsed.value : undefined;
  };
  return { read, initial, expects: "a number" };
}

function readScale(text: string) {
  if (text === "" || text.startsWith("auto")) return "auto";
  const scale = decimal(text);
  return scale !== undefined && scale >= 0.25 ? scale : undefined;
}

function readReserved(text: string) {
  const [top, bottom, left, right] = text.split(",").map(leadingInteger);
  return [top, bottom, left, right].includes(undefined) ? undefined : { top, bottom, left, right };
}

const FIELDS: Record<string, FieldType> = {
  mode: {
    read: (text) => (text === "" ? "preferred" : MODE.test(text) ? text : undefined),
    initial: "preferred",
    expects: "a mode such as 1920x1080@60, preferred, highres, highrr or maxwidth",
  },
  position: {
    read: (text) => (text === "" ? "auto" : POSITION.test(text) ? text : undefined),
    initial: "auto",
    expects: "a position such as 0x0, auto or auto-left",
  },
  scale: { read: readScale, initial: "auto", expects: "auto, or a number from 0.25" },
  disabled: {
    read(text) {
      const parsed = parseInteger(text);
      return parsed.ok ? parsed.value !== 0 : undefined;
    },
    initial: false,
    expects: "true or false",
  },
  transform: {
    read: (text) => (/^0*[0-7]$/.test(text) ? Number(text) : undefined),
    initial: 0,
    expects: "a number from 0 to 7",
  },
  mirror: { read: (text) => text, initial: "", expects: "a monitor" },
  bitdepth: { read: (text) => (text === "10" ? 10 : 8), initial: 8, expects: "8 or 10" },
  cm: {
    read: (text) => (COLOR_MODES.includes(text) ? text : undefined),
    initial: "srgb",
    expects: `one of ${COLOR_MODES.join(", ")}`,
  },
  sdrbrightness: float(1),
  sdrsaturation: float(1),
  vrr: integer(-1, -1, 3),
  icc: { read: (text) => text || undefined, expects: "a path" },
  reserved_area: { read: readReserved, initial: 0, expects: "top, bottom, left, right" },
  sdr_eotf: { read: (text) => own(OLD_EOTFS, text) ?? text, initial: "default", expects: "a name" },
  supports_wide_color: integer(0, -1, 1),
  supports_hdr: integer(0, -1, 1),
  sdr_min_luminance: float(0.2),
  sdr_max_luminance: integer(80),
  min_luminance: float(-1),
  max_luminance: integer(-1),
  max_avg_luminance: integer(-1),
};

/** What may follow the scale on a `monitor` line. */
const EXTRAS = "mirror bitdepth cm sdrsaturation sdrbrightness transform vrr icc".split(" ");

/** The fields that some text could set, going by the words in it. */
export function monitorFieldsIn(text: string): string[] {
  const words = new Set(text.replaceAll("addreserved", "reserved_area").match(/\w+/g));
  return Object.keys(FIELDS).filter((name) => name === "disabled" || words.has(name));
}

function readField(name: string, text: string, session: Session, at?: AssignmentStatement): Fields {
  const type = FIELDS[name];
  const value = type?.read(text, session);
  if (value !== undefined) return { [name]: value };
  const message = `a monitor's ${name} cannot be ${quoted(text)}`;
  const details = { about: text, hint: `It takes ${type?.expects}.`, repair: "Left it out." };
  session.report(invalid("bad-monitor", message, details), at);
  // Hyprland falls back to 1, not to auto, for a scale that is too small.
  return name === "scale" && decimal(text) !== undefined ? { scale: 1 } : {};
}

function summarize(output: string, fields: Fields, line: number): MonitorSummary {
  const { disabled, mode, position, scale, transform, mirror } = fields;
  return {
    output,
    disabled: disabled === true,
    ...(typeof mode === "string" && { mode }),
    ...(typeof position === "string" && { position }),
    ...((typeof scale === "number" || scale === "auto") && { scale }),
    ...(typeof transform === "number" && { transform }),
    ...(typeof mirror === "string" && mirror !== "" && { mirror }),
    line,
  };
}

/** Adds to an output's rule, which is what `hl.monitor` does by itself. */
function amend(
  output: string,
  fields: Fields,
  line: AssignmentStatement,
  session: Session,
): Step[] {
  const held = session.monitorRules.get(output)?.fields;
  for (const name of Object.keys(fields)) held?.add(name);
  const index = session.monitors.findLastIndex((monitor) => monitor.output === output);
  const summary = session.monitors[index];
  if (summary && line.active) {
    session.monitors[index] = summarize(output, { ...summary, ...fields }, summary.line);
  }
  return [callStep("hl.monitor", { output, ...fields })];
}

/** Starts an output's rule anew, so each field that an earlier rule may hold is set back. */
function replace(
  output: string,
  given: Fields,
  line: AssignmentStatement,
  session: Session,
): Step[] {
  const held = session.monitorRules.get(output)?.fields ?? new Set();
  const fields = { ...given };
  if (given.disabled !== true) {
    const { live, monitorFields = Object.keys(FIELDS) } = session.options;
    for (const name of live ? monitorFields : held) {
      // 0.55 has no value for "as misc:vrr says".
      if (name === "vrr" && session.target === "0.55") continue;
      fields[name] ??= FIELDS[name]?.initial;
    }
  }
  // What a conditional line sets back may still be there when its condition fails.
  if (!line.condition && given.disabled !== true) held.clear();
  for (const [name, value] of Object.entries(given))
    if (value !== FIELDS[name]?.initial) held.add(name);
  const fromBlock = line.active && line.key !== "monitor";
  session.monitorRules.set(output, { fields: held, fromBlock });
  if (line.active) session.monitors.push(summarize(output, given, line.line));
  return [callStep("hl.monitor", { output, ...fields })];
}

function adjustment(output: string, fields: Fields, line: AssignmentStatement, session: Session) {
  const refused = Object.keys(fields).length === 0 && session.problems.pop();
  if (refused) giveUp({ ...refused, repair: undefined });
  if (session.options.live || session.monitorRules.has(output)) {
    return amend(output, fields, line, session);
  }
  const message = `this adjusts the rule for ${quoted(output)}, and there is none above it`;
  const problem = inert("bad-monitor", message, { hint: "Move it below that monitor's line." });
  if ("transform" in fields) giveUp(problem);
  // Hyprland makes a rule of defaults here, and forgets the area.
  session.report(problem);
  return replace(output, {}, line, session);
}

export function translateMonitor(line: AssignmentStatement, session: Session): Step[] {
  const [output = "", mode = "", ...rest] = splitEscapedFields(line.value);
  if (session.monitorRules.get(output)?.fromBlock) {
    giveUp(inert("bad-monitor", `the monitorv2 block for ${quoted(output)} overrides this line`));
  }
  if (mode === "disable" || mode === "disabled") {
    return replace(output, { disabled: true }, line, session);
  }
  if (mode === "transform") {
    return adjustment(output, readField("transform", rest[0] ?? "", session), line, session);
  }
  if (mode === "addreserved") {
    return adjustment(output, readField("reserved_area", rest.join(), session), line, session);
  }
  const [position = "", scale = "", ...extras] = rest;
  const fields = {
    ...readField("mode", mode, session),
    ...readField("position", position, session),
    ...readField("scale", scale, session),
  };
  for (let index = 0; extras[index]; index += 2) {
    const name = extras[index] ?? "";
    if (!EXTRAS.includes(name)) {
      const hint = session.suggest(name, EXTRAS) ?? `After the scale come ${EXTRAS.join(", ")}.`;
      giveUp(invalid("bad-monitor", `a monitor has no ${quoted(name)}`, { about: name, hint }));
    }
    Object.assign(fields, readField(name, extras[index + 1] ?? "", session));
  }
  return replace(output, fields, line, session);
}

export function translateMonitorBlock(
  { name: output, first, fields }: Section,
  session: Session,
): Step[] {
  const given: Fields = {};
  for (const { name, line } of fields) {
    const field = name === "addreserved" ? "reserved_area" : name;
    if (own(FIELDS, field) && name !== "reserved_area") {
      Object.assign(given, readField(field, line.value, session, line));
    } else {
      const hint = session.suggest(name, [...Object.keys(FIELDS), "addreserved"]);
      const details = { about: line.key, hint };
      session.dropField(
        invalid("unknown-option", `monitorv2 has no ${quoted(name)}`, details),
        line,
      );
    }
  }
  const continues = session.monitorRules.get(output)?.fromBlock;
  return (continues ? amend : replace)(output, given, first, session);
}

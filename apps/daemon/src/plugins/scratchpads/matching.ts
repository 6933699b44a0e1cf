import { literalPattern, type Monitor, type RuleSetting } from "../../api.ts";
import { screenBox } from "../shared/geometry.ts";
import { compilePythonRegex } from "../shared/python-regex.ts";
import { onMonitor, type Pad } from "./config.ts";
import { configuredSize } from "./geometry.ts";
import { hidingPlace } from "./membership.ts";

type Property = Exclude<Pad["match_by"], "pid">;
export type Described = Readonly<Record<Property, string>> & { readonly pid: number };

export interface KnownPad extends Pad {
  hasClass(window: Described): boolean;
  /** By `match_by`. Never true for `pid`, which depends on what was launched. */
  hasProperty(window: Described): boolean;
}

const regexIn = (value: string) => (value.startsWith("re:") ? value.slice(3) : undefined);

async function propertyTest(pad: Pad, property: Property) {
  const source = regexIn(pad[property]);
  const regex = source === undefined ? undefined : await compilePythonRegex(source);
  return (window: Described) =>
    regex?.matcher(window[property]).lookingAt() ??
    (pad[property] !== "" && window[property] === pad[property]);
}

export async function withTests(pad: Pad): Promise<KnownPad> {
  const hasProperty = pad.match_by === "pid" ? () => false : await propertyTest(pad, pad.match_by);
  return { ...pad, hasProperty, hasClass: await propertyTest(pad, "class") };
}

/** Has its window open unseen, so that the layout does not make room for it first. */
export function launchRule(pad: Pad, monitor: Monitor | undefined): RuleSetting | undefined {
  const size = monitor && configuredSize(onMonitor(pad, monitor), screenBox(monitor));
  const wanted = {
    float: { float: true },
    workspace: { workspace: `${hidingPlace(pad.name).name} silent` },
    aspect: size ? { size } : {},
    group: { group: "deny" },
  };
  const effects = Object.entries(wanted)
    .filter(([name]) => !pad.skip_windowrules.some((skipped) => skipped === name))
    .flatMap(([, effect]) => Object.entries(effect));
  if (!pad.class || effects.length === 0) return undefined;
  // Hyprland matches the whole class, and Python only its start.
  const source = regexIn(pad.class);
  const pattern = source === undefined ? literalPattern(pad.class) : `(?:${source}).*`;
  return { type: "windowRule", match: { class: pattern }, effects: Object.fromEntries(effects) };
}

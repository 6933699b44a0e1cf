import { table as table55 } from "./generated/hyprland-0.55.ts";
import { table as table56 } from "./generated/hyprland-0.56.ts";
import { table as table57 } from "./generated/hyprland-0.57.ts";
import type { OptionTable } from "./options/spec.ts";

/** A Hyprland release that reads Lua. */
export type Target = "0.55" | "0.56" | "0.57";

export const NEWEST_TARGET = "0.57" satisfies Target;
/** The last release that reads hyprlang, and so the judge of what an old config did. */
export const LAST_HYPRLANG = "0.56" satisfies Target;

const TABLES: Record<Target, OptionTable> = { "0.55": table55, "0.56": table56, "0.57": table57 };

/** The names, types, ranges and defaults of a release's options, as it reports them itself. */
export function optionTable(target: Target): OptionTable {
  return TABLES[target];
}

/** The nearest target for a running Hyprland's version, such as `0.56.2`. */
export function targetFor(version: string): Target {
  const [major = 0, minor = 0] = version.match(/\d+/g)?.map(Number) ?? [];
  if (major > 0 || minor > 56) return NEWEST_TARGET;
  return minor === 56 ? "0.56" : "0.55";
}

/** A lookup that a config's key cannot steer into `Object.prototype`. */
export function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

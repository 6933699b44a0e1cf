import type { Diagnostic, Place } from "@hyprgraft/user-files";
import { checkValue, type KeyPath, valueAt, withValueAt } from "@hyprgraft/user-files/toml";
import type { ZodType } from "zod";

/** A plugin's options as the user wrote them. */
export interface ConfigSection {
  value: unknown;
  /** Finds a key, whose path starts with the plugin's name. */
  locate?: (path: KeyPath) => Place;
}

export interface ReadConfig<Value = unknown> {
  /** True also with mistakes, if the value is valid once they are left out. */
  usable: boolean;
  value: Value | undefined;
  diagnostics: Diagnostic[];
}

const MAX_REMOVALS = 100;

/** The key at fault or, if it is a missing one, the nearest thing around it that was written. */
function writtenPart(input: unknown, fault: KeyPath): KeyPath {
  if (fault.length === 0 || valueAt(input, fault) !== undefined) return fault;
  return writtenPart(input, fault.slice(0, -1));
}

/** Checks a section as a load would. With no schema, the value is taken as it is. */
export function readConfig<Value>(
  name: string,
  schema: ZodType<Value> | undefined,
  { value, locate }: ConfigSection,
): ReadConfig<Value> {
  let input = value ?? {};
  if (!schema) return { usable: true, value: input as Value, diagnostics: [] };
  let checked = checkValue(schema, input, { path: [name], locate });
  const { diagnostics } = checked;
  if (checked.ok) return { usable: true, value: checked.value, diagnostics };
  // One mistyped option should cost the user that option, not the whole plugin.
  for (let removals = 0; removals < MAX_REMOVALS; removals++) {
    const parts = checked.faults.map((fault) => writtenPart(input, fault));
    const [deepest] = parts.toSorted((a, b) => b.length - a.length);
    if (!deepest?.length) break;
    input = withValueAt(input, deepest, undefined) ?? {};
    checked = checkValue(schema, input);
    if (checked.ok) return { usable: true, value: checked.value, diagnostics };
  }
  return { usable: false, value: undefined, diagnostics };
}

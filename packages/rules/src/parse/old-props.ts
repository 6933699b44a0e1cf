import type { RuleField, RuleProblem } from "../model.ts";
import { badValue, error, unknownProp } from "../problems.ts";
import { literalPattern } from "../regex.ts";
import { propInfoByAnyName } from "../table.ts";
import { isOn, words } from "../values.ts";

/** Whether a piece starts like `class:` or `floating:`. */
export function startsWithOldProp(piece: string): boolean {
  const name = /^(\w+):/.exec(piece)?.[1];
  return name !== undefined && propInfoByAnyName(name)?.kind === "window";
}

function convertProp(oldName: string, value: string): RuleField[] {
  const prop = propInfoByAnyName(oldName);
  if (!prop || value === "") return [];
  if (oldName.toLowerCase() === "fullscreenstate") {
    const [internal = "*", client = "*"] = words(value);
    return [
      { name: "fullscreen_state_internal", value: internal },
      { name: "fullscreen_state_client", value: client },
    ].filter((field) => field.value !== "*");
  }
  if (prop.type === "bool") return [{ name: prop.name, value: String(isOn(value)) }];
  // It was compared as plain text, and is now a regex.
  if (prop.name === "xdg_tag") return [{ name: prop.name, value: literalPattern(value) }];
  return [{ name: prop.name, value }];
}

/**
 * Reads `class:a, title:b`. Up to 0.47 a prop ran to the name of the next one, so a regex
 * could hold commas, and a space was enough between two props.
 */
export function convertOldProps(text: string, problems: RuleProblem[]): RuleField[] | undefined {
  const starts: { name: string; at: number; valueAt: number }[] = [];
  for (const found of text.matchAll(/(?<=^|[\s,$])(\w+):/g)) {
    const name = found[1] ?? "";
    if (startsWithOldProp(found[0])) {
      starts.push({ name, at: found.index, valueAt: found.index + found[0].length });
    } else if (/,\s?$/.test(text.slice(Math.max(0, found.index - 2), found.index))) {
      problems.push(unknownProp("window", name, found[0]));
      return undefined;
    }
  }

  const fields = new Map<string, RuleField>();
  for (const [index, { name, valueAt }] of starts.entries()) {
    const written = text.slice(valueAt, starts[index + 1]?.at).trim();
    const value = written.endsWith(",") ? written.slice(0, -1).trimEnd() : written;
    for (const field of convertProp(name, value)) {
      if (field.name.startsWith("fullscreen_state") && !/^\d$/.test(field.value)) {
        problems.push(badValue(name, value, "two numbers, or * for any", `${name}:`));
        return undefined;
      }
      const other = fields.get(field.name);
      fields.set(field.name, other?.name === "workspace" ? bothWorkspaces(other, field) : field);
    }
  }
  if (fields.size > 0) return [...fields.values()];
  problems.push(error("rule-syntax", "this rule has nothing to match on", { about: text }));
  return undefined;
}

/** `workspace:` and `onworkspace:` are one prop today, whose selectors can be chained. */
function bothWorkspaces(first: RuleField, second: RuleField): RuleField {
  const asSelector = ({ value }: RuleField) => {
    if (/^\d+$/.test(value)) return `r[${value}-${value}]`;
    const name = /^name:(.*)/.exec(value)?.[1] ?? /^special.*/.exec(value)?.[0];
    return name === undefined ? value : `n[s:${name}] n[e:${name}]`;
  };
  return { name: "workspace", value: `${asSelector(first)} ${asSelector(second)}` };
}

import type { VariableStatement } from "@hyprgraft/hyprlang";
import { type LuaValue, toLua } from "@hyprgraft/ipc";
import { chordText } from "../keywords/keys.ts";

/**
 * A hyprlang variable is text, which each use reads in its own way. A Lua variable has one type,
 * so it takes the form that its uses need: `5`, `true`, `"SUPER + ALT"` or a gradient's table.
 */
export interface Form {
  value: LuaValue;
  /** It is part of a chord. */
  keys?: boolean;
}

/** A number that Lua prints as this same text. */
export function plainNumber(text: string): number | undefined {
  return /^-?(?:0|[1-9]\d{0,8})(?:\.\d{0,3}[1-9])?$/.test(text) && text !== "-0"
    ? Number(text)
    : undefined;
}

function unusedForm({ value }: VariableStatement): Form {
  // Six digits are more likely a colour than an amount.
  return { value: (value.length < 6 ? plainNumber(value) : undefined) ?? value };
}

/** The form that most uses need. A number also serves those that need its digits. */
export function chooseForm(definition: VariableStatement, needs: readonly Form[]): Form {
  const number = needs.find(({ value }) => typeof value === "number");
  if (number) return number;
  const votes = new Map<string, { form: Form; count: number }>();
  let best = { form: unusedForm(definition), count: 0 };
  for (const form of needs) {
    const id = toLua(form.value);
    const vote = votes.get(id) ?? { form, count: 0 };
    votes.set(id, vote);
    if (++vote.count > best.count) best = vote;
  }
  return best.form;
}

function inFormOf(model: Form, text: string): Form | undefined {
  if (model.keys) return { value: chordText(text), keys: true };
  if (typeof model.value === "number") {
    return /^-?\d{1,15}(?:\.\d+)?$/.test(text) ? { value: Number(text) } : undefined;
  }
  if (typeof model.value !== "boolean" || !/^(?:[01]|true|false|yes|no|on|off)$/.test(text))
    return undefined;
  return { value: /^(?:1|true|yes|on)$/.test(text) };
}

/** Where a condition picks the definition, all must have forms of one kind. */
export function chooseAlikeForms(
  definitions: readonly VariableStatement[],
  needs: readonly Form[],
): Form[] {
  const [first] = definitions;
  const model = first ? chooseForm(first, needs) : { value: "" };
  const forms = definitions.flatMap(({ value }) => inFormOf(model, value) ?? []);
  return forms.length === definitions.length ? forms : definitions.map(({ value }) => ({ value }));
}

import type { Desktop } from "./facts.ts";

/** `+name` sets a tag, `-name` clears it, and a bare name toggles it. Rules' tags end in `*`. */
export function applyTag(tags: readonly string[], change: string, byRule: boolean): string[] {
  const sign = /^[-+]/.exec(change)?.[0] ?? "";
  const tag = change.slice(sign.length) + (byRule && !change.endsWith("*") ? "*" : "");
  const others = tags.filter((other) => other !== tag);
  const isSet = sign === "" ? others.length === tags.length : sign === "+";
  return isSet ? [...others, tag].sort() : others;
}

/**
 * The tag that goes when Hyprland takes back a rule's effect. Up to 0.56 it looks for the text of
 * the effect, so `+name` is never found, and stays.
 */
export const takenBackTag = (change: string, { version }: Desktop) =>
  `${version >= "0.57" ? change.replace(/^\+/, "") : change}*`;

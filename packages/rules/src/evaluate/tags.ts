/** `+name` sets a tag, `-name` clears it, and a bare name toggles it. Rules' tags end in `*`. */
export function applyTag(tags: readonly string[], change: string, byRule: boolean): string[] {
  const sign = /^[-+]/.exec(change)?.[0] ?? "";
  const tag = change.slice(sign.length) + (byRule && !change.endsWith("*") ? "*" : "");
  const others = tags.filter((other) => other !== tag);
  const isSet = sign === "" ? others.length === tags.length : sign === "+";
  return isSet ? [...others, tag].sort() : others;
}

import { isLuaName } from "@hyprgraft/ipc";
import { HELPERS } from "../output/helpers.ts";

/** A config's variable must not hide any of these. `global` is a keyword from Lua 5.5. */
const TAKEN = `hl global theme _G _ENV _VERSION __require assert collectgarbage coroutine debug dofile error
  getmetatable io ipairs load loadfile math next os package pairs pcall print rawequal rawget rawlen
  rawset require select setmetatable string table tonumber tostring type utf8 warn xpcall`;

/** A Lua name for each variable, the same wherever it can be. */
export function luaNames(
  names: Iterable<string>,
  { readsThemes }: { readsThemes: boolean },
): Map<string, string> {
  const taken = new Set([...TAKEN.split(/\s+/), ...Object.keys(HELPERS)]);
  if (!readsThemes) taken.delete("theme");
  const isFree = (name: string) => isLuaName(name) && !taken.has(name);
  const all = [...names];
  const result = new Map(all.filter(isFree).map((name) => [name, name]));
  for (const name of result.keys()) taken.add(name);
  for (const name of all.filter((each) => !result.has(each))) {
    const stem = name.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    let candidate = stem;
    for (let count = 1; !isFree(candidate); count++)
      candidate = `${stem}_${count > 1 ? count : ""}`;
    taken.add(candidate);
    result.set(name, candidate);
  }
  return result;
}

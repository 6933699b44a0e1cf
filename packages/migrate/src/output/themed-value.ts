import type { VariableStatement } from "@hyprgraft/hyprlang";
import { isLuaName, type LuaValue, luaString, rawLua, toLua } from "@hyprgraft/ipc";
import { notInLua, type Problem } from "../problem.ts";
import { mayHoldVariables } from "../variables/uses.ts";

/** A variable of a file that another program writes: read at each load, with `today` as the fallback. */
export function themedValue(
  definition: VariableStatement,
  today: LuaValue,
): { value: LuaValue; problems: Problem[] } {
  const { name, rawValue } = definition;
  const text = `theme${isLuaName(name) ? `.${name}` : `[${luaString(name)}]`}`;
  const readWith = (code: string) => ({
    value: rawLua(`${code} or ${toLua(today)}`),
    problems: [],
  });
  if (today === rawValue) return readWith(text);
  if (today === Number(rawValue)) return readWith(`tonumber(${text})`);
  // It follows the variables that it is made from.
  if (mayHoldVariables(definition)) return { value: today, problems: [] };
  const message = `Lua needs $${name} in another form than this file's, so it keeps today's value`;
  return { value: today, problems: [notInLua("frozen-variable", message)] };
}

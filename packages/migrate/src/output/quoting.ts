import {
  type LuaLayout,
  type LuaValue,
  luaString,
  mapLuaScalars,
  rawLua,
  toLua,
} from "@hyprgraft/ipc";

/** The literal that a person would choose: the one that needs no escapes, if there is one. */
export function readableString(text: string): string {
  const plain = luaString(text);
  const escapes = plain.length - text.length - 2;
  if (escapes < 2 || /\p{Cc}/u.test(text)) return plain;
  if (!/['\\]/.test(text)) return `'${text}'`;
  return /\]\]|\]$|^\[/.test(text) ? plain : `[[${text}]]`;
}

export function readableLua(value: LuaValue, layout: LuaLayout): string {
  const requote = (scalar: LuaValue) =>
    typeof scalar === "string" ? rawLua(readableString(scalar)) : scalar;
  return toLua(mapLuaScalars(value, requote), layout);
}

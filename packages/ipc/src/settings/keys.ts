import { IpcError } from "../errors.ts";

const MODIFIER_BITS: Readonly<Record<string, number>> = {
  SHIFT: 1,
  CAPS: 2,
  CTRL: 4,
  CONTROL: 4,
  ALT: 8,
  MOD1: 8,
  MOD2: 16,
  MOD3: 32,
  SUPER: 64,
  WIN: 64,
  LOGO: 64,
  META: 64,
  MOD4: 64,
  MOD5: 128,
};

interface KeyCombination {
  modifiers: string[];
  /** As the `binds` query reports it. */
  modmask: number;
  key: string;
}

export function parseKeys(keys: string): KeyCombination {
  const parts = keys.split("+").map((part) => part.trim());
  const key = parts.pop() ?? "";
  const modifiers = parts.map((part) => part.toUpperCase());
  const bits = modifiers.map((modifier) => MODIFIER_BITS[modifier] ?? 0);
  // To `unbind`, "all" would mean every bind that the user has.
  if (key === "" || key === "all" || bits.includes(0)) {
    throw new IpcError(
      "invalid-argument",
      `${JSON.stringify(keys)} is not modifiers and one key, such as "SUPER + SHIFT + Q"`,
    );
  }
  return { modifiers, key, modmask: bits.reduce((mask, bit) => mask | bit, 0) };
}

export function luaKeys(keys: string) {
  const { modifiers, key } = parseKeys(keys);
  return [...modifiers, key].join(" + ");
}

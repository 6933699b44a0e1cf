import { keyNames } from "../generated/key-names.ts";

/** Hyprland looks for these anywhere in the text, so `SUPERSHIFT` and `Super_L` count. */
const MODIFIER = /SHIFT|CAPS|CTRL|CONTROL|ALT|MOD[1-5]|SUPER|WIN|LOGO|META/gi;
const SYNONYMS: Record<string, string> = {
  CONTROL: "CTRL",
  MOD1: "ALT",
  MOD4: "SUPER",
  WIN: "SUPER",
  LOGO: "SUPER",
  META: "SUPER",
};

/** What people write for a key, and what xkb calls it. */
const NICKNAMES = new Map(
  Object.entries({
    enter: "Return",
    esc: "Escape",
    del: "Delete",
    ins: "Insert",
    pageup: "Page_Up",
    pgup: "Page_Up",
    pagedown: "Page_Down",
    pgdn: "Page_Down",
    printscreen: "Print",
    prtsc: "Print",
    capslock: "Caps_Lock",
    spacebar: "space",
    backtick: "grave",
    tilde: "asciitilde",
    dot: "period",
    dash: "minus",
    super: "Super_L",
    alt: "Alt_L",
    ctrl: "Control_L",
    shift: "Shift_L",
    "`": "grave",
    "-": "minus",
    "=": "equal",
    "+": "plus",
    "[": "bracketleft",
    "]": "bracketright",
    "\\": "backslash",
    ";": "semicolon",
    "'": "apostrophe",
    ".": "period",
    "/": "slash",
    xf86lock: "XF86ScreenSaver",
    xf86audioplaypause: "XF86AudioPlay",
  }),
);

let byLowerCase: Map<string, string> | undefined;

function knownKeys(): Map<string, string> {
  byLowerCase ??= new Map(
    keyNames
      .trim()
      .split(/\s/)
      .map((name) => [name.toLowerCase(), name]),
  );
  return byLowerCase;
}

/** Each modifier once, as Lua spells it, in the order written. */
export function modifiersIn(text: string): string[] {
  const found = text.toUpperCase().match(MODIFIER) ?? [];
  return [...new Set(found.map((name) => SYNONYMS[name] ?? name))];
}

/** The first word among the modifiers that holds none. */
export function strayModifier(text: string): string | undefined {
  return text.split(/[\s+&|]+/).find((word) => /\w/.test(word) && modifiersIn(word).length === 0);
}

export function isKeysym(name: string): boolean {
  const lower = name.toLowerCase().replace(/^xf86_/, "xf86");
  return (
    knownKeys().has(lower) ||
    /^(?:u0*(?:10|[\da-f])?[\da-f]{2,4}|0x0*[1-9a-f][\da-f]{0,6})$/.test(lower)
  );
}

/** A bind's key as Lua spells it, or nothing if no such key exists. */
export function luaKey(key: string): string | undefined {
  if (/^\d{2,9}$/.test(key) && Number(key) > 9) return `code:${Number(key)}`;
  if (/^(?:code:\d{1,9}|mouse_(?:up|down|left|right)|catchall)$/.test(key)) return key;
  return /^(?:mouse|switch):/.test(key) || isKeysym(key) ? key : undefined;
}

export function keyHint(
  key: string,
  suggest: (word: string, known: Iterable<string>) => string | undefined,
) {
  const meant = NICKNAMES.get(key.toLowerCase());
  if (meant) return `Did you mean "${meant}"?`;
  return suggest(key, knownKeys().values()) ?? "The program wev shows a key's name.";
}

/** What a variable that holds modifiers, or modifiers and a key, looks like in a Lua chord. */
export function chordText(text: string): string {
  const [modifiers = "", key] = text.split(",");
  const last = key?.trim();
  return [...modifiersIn(modifiers), ...(last ? [luaKey(last) ?? last] : [])].join(" + ");
}

import { type AssignmentStatement, locateFields, splitFields } from "@hyprgraft/hyprlang";
import { type LuaValue, luaCall } from "@hyprgraft/ipc";
import { giveUp, inert, invalid, notInLua, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { own } from "../target.ts";
import { checkAction, translateAction } from "./action.ts";
import { type Chord, chordOf, collision, recordBind } from "./bound-keys.ts";
import { splitEscapedFields } from "./fields.ts";
import { isKeysym, keyHint, luaKey, modifiersIn, strayModifier } from "./keys.ts";

const FLAG_OPTIONS: Record<string, string> = {
  l: "locked",
  r: "release",
  e: "repeating",
  m: "mouse",
  n: "non_consuming",
  a: "auto_consuming",
  t: "transparent",
  i: "ignore_mods",
  o: "long_press",
  p: "dont_inhibit",
  c: "click",
  g: "drag",
  u: "submap_universal",
  x: "allow_input_capture",
};
/** Several keys, a description, a list of devices: these change the fields instead. */
const FIELD_FLAGS = "sdk";
const CLASHES = ["er", "eo", "ec", "eg", "me", "mr", "mc", "mg", "ml", "cg"];

function checkFlags(keyword: string, flags: string): void {
  const refuse = (message: string) => giveUp(invalid("bad-bind", message, { about: keyword }));
  for (const flag of flags) {
    if (!own(FLAG_OPTIONS, flag) && !FIELD_FLAGS.includes(flag)) {
      refuse(`${keyword}: a bind has no flag ${quoted(flag)}`);
    }
  }
  for (const [one = "", other = ""] of flags.length > 1 ? CLASHES : []) {
    if (flags.includes(one) && flags.includes(other)) {
      refuse(`${keyword}: the flags ${one} and ${other} exclude each other`);
    }
  }
}

function readModifiers(text: string, session: Session): string[] {
  const modifiers = modifiersIn(text);
  const stray = modifiers.length === 0 ? text : strayModifier(text);
  if (!stray) return modifiers;
  const hint = stray.startsWith("$")
    ? `${stray} is not defined above this line.`
    : session.suggest(stray, ["SUPER", "SHIFT", "CTRL", "ALT", "CAPS"]);
  const message = `${quoted(stray)} is not a modifier`;
  if (modifiers.length === 0) giveUp(invalid("bad-modifier", message, { about: stray, hint }));
  session.report(inert("bad-modifier", `${message}, and is ignored`, { about: stray, hint }));
  return modifiers;
}

function unknownKey(key: string, session: Session): never {
  const hint = keyHint(key, (word, known) => session.suggest(word, known));
  const message = `there is no key ${quoted(key)}, so this bind never fires`;
  return giveUp(inert("unknown-key", message, { about: key, hint }));
}

function readKey(text: string, session: Session): string {
  if (text === "") giveUp(inert("unknown-key", "this bind has no key, so it never fires"));
  const key = luaKey(text);
  if (key?.includes("+")) {
    giveUp(notInLua("unknown-key", 'Lua splits a key at "+", even in a name', { about: text }));
  }
  if (key) return key;
  const lowered = /^(?:mouse|code)/i.test(text) && luaKey(text.toLowerCase());
  if (!lowered) return unknownKey(text, session);
  const details = { about: text, hint: `Write ${lowered}.`, repair: "Corrected." };
  session.report(inert("unknown-key", `${quoted(text)} only works in lower case`, details));
  return lowered;
}

/** `binds = Control_L&Shift_L, K&J`: every name is a key that is held. */
function readKeys(text: string, session: Session): string {
  const keys = [...new Set(splitFields(text, { separator: "&" }))];
  for (const key of keys) if (!isKeysym(key)) unknownKey(key, session);
  return keys.length > 0 ? keys.join(" + ") : readKey("", session);
}

function catchAllChord(modifiers: string[], flags: string, session: Session): Chord {
  if (!session.submap) giveUp(invalid("bad-bind", "catchall works only inside a submap"));
  if (modifiers.length === 0 || session.target === "0.57") return chordOf(modifiers, "catchall");
  if (flags.includes("i")) return chordOf([], "catchall");
  const message = `Hyprland ${session.target}'s Lua takes no modifier with catchall`;
  return giveUp(notInLua("bad-bind", message, { hint: "Hyprland 0.57 does." }));
}

function readChord(modifierText: string, keyText: string, flags: string, session: Session): Chord {
  const isHeld = flags.includes("s");
  const text = `${isHeld},${modifierText},${keyText}`;
  const known = session.soundChords.get(text);
  if (known) return known;
  const problemsBefore = session.problems.length;
  const modifiers = readModifiers(modifierText, session);
  const key = isHeld ? readKeys(keyText, session) : readKey(keyText, session);
  if (key === "catchall") return catchAllChord(modifiers, flags, session);
  const chord = chordOf(modifiers, key);
  if (session.problems.length === problemsBefore) session.soundChords.set(text, chord);
  return chord;
}

function deviceFilter(text: string): LuaValue {
  if (text === "") return undefined;
  const list = text.replace(/^!/, "").split(" ").filter(Boolean);
  return { inclusive: !text.startsWith("!"), list };
}

export function translateBind(line: AssignmentStatement, session: Session): Step[] {
  const flags = line.key.slice("bind".length);
  if (flags) checkFlags(line.key, flags);
  const has = (flag: string) => flags.includes(flag);
  const fields = locateFields(line.value, { limit: 4 + Number(has("d")) + Number(has("k")) });
  const modifierField = fields.shift();
  const keyField = fields.shift();
  const devices = has("k") ? fields.shift()?.text : undefined;
  const description = has("d") ? fields.shift()?.text : undefined;
  const dispatcher = fields.shift();
  const argument = fields.shift();
  if (!modifierField || !keyField || !dispatcher) {
    const extra = `${has("k") ? "devices, " : ""}${has("d") ? "description, " : ""}`;
    const hint = `Write ${line.key} = MODS, key, ${extra}dispatcher, arguments`;
    giveUp(invalid("bad-bind", "this bind has too few fields", { hint }));
  }
  if (has("m") && argument) {
    const message = "a mouse bind takes nothing after its dispatcher";
    session.report(invalid("bad-bind", message, { repair: "Left the rest out." }));
  }

  const readAction = session.options.checking ? checkAction : translateAction;
  const action = has("m")
    ? readAction("mouse", dispatcher, session)
    : readAction(dispatcher.text, argument ?? { text: "", start: 0, end: 0 }, session);
  const chord = readChord(modifierField.text, keyField.text, flags, session);
  if (has("s") && /_[LR]\b/i.test(modifierField.text)) {
    const message = "the left and the right modifier now both fire this bind";
    session.report(notInLua("bind-differs", message, { about: modifierField.text }));
  }

  const manner = flags && [..."rocg"].filter(has).join("");
  const press = `${session.submap?.name ?? ""},${manner},${devices}`;
  const earlier = recordBind(session.boundKeys, chord, press, line);
  const clash = earlier && session.options.checking && collision(chord, earlier, line);
  if (clash) session.report(clash);
  if (!action) return [];

  const options: Record<string, LuaValue> = {};
  for (const flag of flags) if (FLAG_OPTIONS[flag]) options[FLAG_OPTIONS[flag]] = true;
  if (devices) options.device = deviceFilter(devices);
  if (description) options.description = description;
  else if (session.options.describeBinds) {
    const words = dispatcher.text === "exec" ? [argument] : [dispatcher, argument];
    options.description = words
      .map((word) => word?.text ?? "")
      .join(" ")
      .trim();
  }

  const keys = chord.lua;
  session.origins.push({ value: keys, start: 0, end: keyField.end, role: "keys" });
  const call = luaCall(
    "hl.bind",
    keys,
    action,
    Object.keys(options).length > 0 ? options : undefined,
  );
  return [{ kind: "call", call, submap: session.submap }];
}

export function translateUnbind(line: AssignmentStatement, session: Session): Step[] {
  if (line.value === "all") {
    if (line.active) session.boundKeys.clear();
    return [callStep("hl.unbind", "all")];
  }
  const [modifierField, keyField] = locateFields(line.value);
  if (!modifierField || !keyField?.text) {
    giveUp(inert("bad-bind", "this unbind names no key", { hint: "Write unbind = MODS, key" }));
  }
  const chord = chordOf(modifiersIn(modifierField.text), luaKey(keyField.text) ?? keyField.text);
  const spellings = [...(session.boundKeys.get(chord.id)?.spellings ?? [])];
  const other = spellings.find(([, key]) => key !== chord.key)?.[1];
  if (other && spellings.every(([, key]) => key !== chord.key)) {
    const message = `this unbinds nothing: the bind spells the key ${quoted(other)}`;
    giveUp(inert("unbind-misses", message, { about: keyField.text }));
  }
  if (other) {
    const message = `Lua ignores case, so this also unbinds the key spelled ${quoted(other)}`;
    session.report(notInLua("bind-differs", message, { about: keyField.text }));
  }
  if (line.active) session.boundKeys.delete(chord.id);
  const chords = spellings.length > 0 ? spellings.map(([keys]) => keys) : [chord.lua];
  for (const value of chords)
    session.origins.push({ value, start: 0, end: keyField.end, role: "keys" });
  return chords.map((keys) => callStep("hl.unbind", keys));
}

export function translateSubmap(line: AssignmentStatement, session: Session): Step[] {
  const [name = "", next] = splitEscapedFields(line.value);
  session.submap = name === "reset" || name === "" ? undefined : { name, next: next || undefined };
  return [];
}

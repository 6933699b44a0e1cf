import { type LuaCall, LuaFunction, luaCall, toLua } from "@hyprgraft/ipc";
import type { Word } from "unbash";
import { type Item, type RequestOptions, readRequest, writeItem } from "../runtime/request.ts";
import type { SessionOptions } from "../session.ts";
import { optionTable, own } from "../target.ts";
import { type Chunk, chunksOf, fixedValue, shellQuoted } from "./words.ts";

export type ShellOptions = RequestOptions & Pick<SessionOptions, "monitorFields">;

/** What to make of the words after `hyprctl`. Nothing, if they work as they are. */
type Verdict =
  | { reason: string }
  /** `items` is there when the words are fixed and hold only old requests. */
  | { words: string; items?: Item[] | undefined }
  | undefined;

/** Stand-ins for an expansion, to see where in the Lua its value ends up. */
const STAND_INS = [(index: number) => `hOlE${index}eLoH`, (index: number) => `73${index + 100}37`];

const isOldName = (name: string) => /^[\w:-]+$/.test(name) && name !== "function";

function sortWords(words: readonly Word[]) {
  const flags: string[] = [];
  let request: Word[] = [];
  let [isBatch, takesFlags] = [false, true];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (!word) break;
    if (!takesFlags || !/^-(?![\d.]+.?$)/.test(fixedValue(word) ?? "")) request.push(word);
    else if (word.value === "--") takesFlags = false;
    else if (word.value === "--batch") [isBatch, request] = [true, []];
    else if (/^(?:-i|--instance)$/.test(word.value))
      flags.push(word.text, words[++index]?.text ?? "");
    else flags.push(word.text);
  }
  return { flags, request, isBatch };
}

function asCalls(item: Item): LuaCall[] {
  if (item.kind === "dispatch") return [luaCall("hl.dispatch", item.action)];
  return item.kind === "keyword" ? item.calls : [];
}

/** The value goes inside a Lua string, and may be a stranger's, such as a window's title. */
function escapedExpansion(expansion: string): string {
  if (/^\$(?:HOME|\{HOME\}|\$|\(\(.*)$/s.test(expansion)) return `"${expansion}"`;
  // hyprctl joined a list's words with spaces, as `*` does. With `@`, printf would run them together.
  const joined = expansion.replace(/(?<=^\$\{?)@|(?<=^\$\{\w+\[)@/, "*");
  return `"$(printf %s "${joined}" | sed 's/[\\\\"]/\\\\&/g')"`;
}

/** One shell word for the Lua, with each expansion where its stand-in was, if each is there once. */
function shellWord(lua: string, holes: ReadonlyMap<string, string>): string | undefined {
  if (holes.size === 0) return shellQuoted(lua);
  if ([...holes.keys()].some((standIn) => lua.split(standIn).length !== 2)) return undefined;
  const standIns = [...holes.keys()].join("|");
  const stringOrHole = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|-?(?:${standIns})`, "g");
  const inStrings = lua.replace(stringOrHole, (text) =>
    text.startsWith('"') ? text : `tonumber("${text}")`,
  );
  return inStrings
    .split(new RegExp(`(${standIns})`))
    .map((text) => {
      const expansion = holes.get(text);
      return expansion === undefined ? shellQuoted(text) : escapedExpansion(expansion);
    })
    .join("");
}

function attempt(
  chunks: readonly Chunk[],
  standIn: (index: number) => string,
  options: ShellOptions,
): Verdict {
  const holes = new Map<string, string>();
  const text = chunks.map((chunk) => {
    if (typeof chunk === "string") return chunk;
    const name = standIn(holes.size);
    holes.set(name, chunk.expansion);
    return name;
  });
  const request = text.join("");
  const unknown = { reason: "what it does depends on a value that is known only when it runs" };
  const { items } = readRequest(request, { ...options, standIns: holes.size > 0 }, isOldName);
  if (items.every(({ kind }) => kind === "other")) {
    const hidesRequest = items.some((item) =>
      [...holes.keys()].some((name) => item.text.startsWith(name)),
    );
    return hidesRequest && request.startsWith("[[BATCH]]") ? unknown : undefined;
  }
  if (items.some((item) => /^keyword +source\b/.test(item.text))) {
    return { reason: "it loads a hyprlang file" };
  }
  // With no comma in sight, an expansion holds all of the fields, and not just the first.
  const hidesFields = ({ text }: Item) => /^keyword +(?:monitor|workspace|envd?) [^,]*$/.test(text);
  if (holes.size > 0 && items.some(hidesFields)) return unknown;
  const refused = items.find((item) => item.kind === "refused");
  if (refused) return holes.size > 0 ? unknown : { reason: refused.reason };
  if (items.some(({ kind }) => kind === "other")) {
    const batch = items.map((item) => writeItem(item, true)).join("; ");
    return holes.size > 0 ? unknown : { words: `--batch ${shellQuoted(batch)}` };
  }
  const [first] = items;
  const single = items.length === 1 && first?.kind === "dispatch" ? first.action : undefined;
  const lua = single
    ? toLua(single)
    : items
        .flatMap(asCalls)
        .map((call) => toLua(call))
        .join(" ");
  const word = shellWord(lua || "nil", holes);
  if (word === undefined) return unknown;
  return {
    words: `${single ? "dispatch" : "eval"} ${word}`,
    items: holes.size > 0 ? undefined : items,
  };
}

export function judgeHyprctl(
  words: readonly Word[],
  context: string,
  options: ShellOptions,
): Verdict {
  const { flags, request, isBatch } = sortWords(words);
  const [verb, name = ""] = request.map((word) => word.value);
  if (verb === "getoption" && /\bint\b/.test(context)) {
    const isBool = own(optionTable(options.target).options, name)?.type === "bool";
    return isBool
      ? { reason: `the reply for ${name} now has "bool" in place of "int"` }
      : undefined;
  }
  const chunks = request.flatMap((word, index) => [index > 0 ? " " : "", ...chunksOf(word)]);
  if (isBatch) chunks.unshift("[[BATCH]]");
  let verdict: Verdict;
  for (const standIn of STAND_INS) {
    verdict = attempt(chunks, standIn, options);
    if (!verdict || "words" in verdict) break;
  }
  if (!verdict || !("words" in verdict)) return verdict;
  const stray = flags.find((flag) => /^-(?![jrqia]$|-quiet$|-instance$)/.test(flag));
  if (stray) return { reason: `hyprctl takes ${stray} for a flag of its own; put -- before it` };
  const items = flags.some((flag) => flag.includes("-i")) ? undefined : verdict.items;
  return { words: [...flags, verdict.words].join(" "), items };
}

/** Old requests as one action for a bind. */
export function asAction(items: readonly Item[]): LuaCall | LuaFunction | undefined {
  // These act on the key's own press and release, which a later hyprctl did not.
  if (items.some(({ text }) => /^dispatch +(?:dpms|pass|global|send|mouse)/.test(text)))
    return undefined;
  const [first] = items;
  if (items.length === 1 && first?.kind === "dispatch") return first.action;
  return new LuaFunction(items.flatMap(asCalls));
}

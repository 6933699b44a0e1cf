import { evaluateText } from "@hyprgraft/hyprlang";
import { dispatcherNames, type LuaCall, type LuaFunction, toLua } from "@hyprgraft/ipc";
import { translateAction } from "../keywords/action.ts";
import { giveUp, inert, invalid, Untranslatable } from "../problem.ts";
import { Session, type SessionOptions } from "../session.ts";
import { type FragmentOptions, translateLive } from "./fragment.ts";

export type RequestOptions = Pick<FragmentOptions, "target" | "env" | "rewriteShell">;

export type RequestTranslation =
  /** Send it as it is. */
  | { kind: "not-legacy" }
  | { kind: "translated"; request: string }
  /** It is an old request, and Lua has nothing for it or the old Hyprland refused it too. */
  | { kind: "refused"; reason: string };

/** One request, or one item of a batch. */
export type Item = { flags: string; text: string } & (
  | { kind: "other" }
  | { kind: "dispatch"; action: LuaCall | LuaFunction }
  | { kind: "keyword"; calls: LuaCall[] }
  | { kind: "refused"; reason: string }
);

const BATCH = "[[BATCH]]";

function dispatchAction(name: string, text: string, options: RequestOptions) {
  const session = new Session({ ...options, live: true });
  const action = translateAction(name, { text, start: 0, end: text.length }, session);
  const fault = session.problems.find(({ dropped }) => dropped);
  return fault ? giveUp(fault) : action;
}

function keywordCalls(key: string, value: string, submap: string, options: RequestOptions) {
  if (key.startsWith("$")) giveUp(inert("no-variables", "a Lua config has no hyprlang variables"));
  if (/[\r\n]/.test(value)) giveUp(invalid("bad-value", "a keyword's value must be one line"));
  // The comment keeps a last backslash from continuing the line.
  const text = `submap = ${submap}\n${key} = ${value} #`;
  const { calls, diagnostics } = translateLive(evaluateText(text, { env: options.env }), options);
  const fault = diagnostics.find(({ severity }) => severity === "error");
  return fault ? giveUp(invalid(fault.code, fault.message)) : calls;
}

/** Hyprland splits an old batch at each `;` outside square brackets. */
function splitBatch(text: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[[\];]/g)) {
    if (mark !== ";") depth += mark === "[" ? 1 : -1;
    else if (depth === 0) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim()).filter(Boolean);
}

function splitFlags(request: string): [flags: string, rest: string] {
  const flags = /^[^ /[]*\//.exec(request)?.[0] ?? "";
  return [flags, request.slice(flags.length)];
}

/** `isLegacyName` tells an old dispatcher's name from a Lua expression. */
export function readRequest(
  request: string,
  options: RequestOptions & Pick<SessionOptions, "standIns" | "monitorFields">,
  isLegacyName: (name: string) => boolean,
): { isBatch: boolean; items: Item[] } {
  const [, body] = splitFlags(request);
  const isBatch = body.startsWith(BATCH);
  let submap = "reset";
  const items = (isBatch ? splitBatch(body.slice(BATCH.length)) : [request]).map((whole): Item => {
    const [flags, text] = splitFlags(whole);
    const [, verb, name = "", rest = ""] = /^(dispatch|keyword) +(\S+)(.*)$/s.exec(text) ?? [];
    const value = rest.trim();
    try {
      if (verb === "dispatch" && isLegacyName(name)) {
        return { flags, text, kind: "dispatch", action: dispatchAction(name, value, options) };
      }
      if (verb !== "keyword") return { flags, text, kind: "other" };
      const calls = keywordCalls(name, value, submap, options);
      if (name === "submap") submap = value;
      return { flags, text, kind: "keyword", calls };
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      return { flags, text, kind: "refused", reason: error.message };
    }
  });
  return { isBatch, items };
}

/** Releases differ on `;`, brackets and backslashes in a batch, so strings spell them as numbers. */
function fitForBatch(lua: string): string {
  const byNumber = (text: string) => `\\${String(text.charCodeAt(0)).padStart(3, "0")}`;
  return lua.replace(/"(?:[^"\\]|\\.)*"/g, (literal) =>
    literal.replace(/\\.|[;[\]]/g, (text) => (/^\\[^\\]/.test(text) ? text : byNumber(text))),
  );
}

export function writeItem(item: Item, inBatch: boolean): string {
  if (item.kind === "other") return item.flags + item.text;
  const fit = inBatch ? fitForBatch : String;
  if (item.kind === "dispatch") return `${item.flags}dispatch ${fit(toLua(item.action))}`;
  // A batch goes on after a failure, and each item has its own reply.
  if (item.kind === "refused") return `eval ${fit(`error(${toLua(item.reason)}, 0)`)}`;
  return `${item.flags}eval ${fit(item.calls.map((call) => toLua(call)).join(" ") || "nil")}`;
}

let knownNames: Set<string> | undefined;

/** Any other word may be a variable of the Lua config, and is Hyprland's to judge. */
function isDispatcherName(name: string): boolean {
  knownNames ??= new Set(dispatcherNames());
  return knownNames.has(name.toLowerCase());
}

/** Turns a `dispatch`, `keyword` or `[[BATCH]]` request for hyprlang into one for a Lua session. */
export function translateRequest(request: string, options: RequestOptions): RequestTranslation {
  const { isBatch, items } = readRequest(request, options, isDispatcherName);
  const [first] = items;
  if (!first || items.every(({ kind }) => kind === "other")) return { kind: "not-legacy" };
  if (!isBatch && first.kind === "refused") return { kind: "refused", reason: first.reason };
  const body = items.map((item) => writeItem(item, isBatch)).join(";");
  return { kind: "translated", request: isBatch ? BATCH + body : body };
}

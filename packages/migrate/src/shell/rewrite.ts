import { applyEdits } from "@hyprgraft/hyprlang";
import { type Command, type ParsedScript, parse, type Word } from "unbash";
import type { Item } from "../runtime/request.ts";
import { asAction, judgeHyprctl, type ShellOptions } from "./hyprctl-call.ts";
import { LEGACY_CALL, type LegacyCall, type RewriteShell, type ShellRewrite } from "./types.ts";
import { commandsIn, fixedValue, shellQuoted } from "./words.ts";

/** Programs that run the rest of their arguments as a command. */
const WRAPPERS =
  /^(?:exec|command|env|nohup|setsid|nice|timeout|time|uwsm|uwsm-app|app2unit|systemd-run)$/;
/** Programs that only show or search their arguments, so a call in one is just words. */
const TEXT_TOOLS =
  /^(?:echo|printf|notify-send|dunstify|grep|rg|sed|awk|pgrep|pkill|man|which|logger)$/;

interface Found extends LegacyCall {
  items?: Item[] | undefined;
}

const programOf = (word: Word | undefined) => word?.value.replace(/^.*\//s, "") ?? "";

/** `name=value` among the arguments is an ordinary word to hyprctl. */
function wordsOf(command: Command): Word[] {
  const args = command.args.map((arg): Word => {
    if (arg.type === "Word") return arg;
    return { type: "Word", text: arg.text, value: arg.text, pos: arg.pos, end: arg.end };
  });
  return command.name ? [command.name, ...args] : [];
}

function directCall(
  command: Command,
  words: Word[],
  source: string,
  options: ShellOptions,
): Found[] {
  const [first, last] = [words[1], words.at(-1)];
  const lineEnd = source.indexOf("\n", command.end);
  const context = source.slice(command.end, lineEnd < 0 ? undefined : lineEnd);
  const verdict = judgeHyprctl(words.slice(1), context, options);
  if (!words[0] || !first || !last || !verdict) return [];
  const place = { start: words[0].pos, end: last.end };
  if ("reason" in verdict) return [{ ...place, reason: verdict.reason }];
  const between = command.redirects.filter(({ pos }) => pos > place.start && pos < place.end);
  const redirects = between.map(({ pos, end }) => source.slice(pos, end));
  const replacement = [words[0].text, verdict.words, ...redirects].join(" ");
  return [{ ...place, replacement, items: verdict.items }];
}

/** A command inside an argument, as in `sh -c '…'` or `swayidle timeout 60 '…'`. */
function quotedCall(word: Word, options: ShellOptions): Found[] {
  const inner = fixedValue(word);
  if (inner === undefined || !LEGACY_CALL.test(inner)) return [];
  const { command, calls } = rewriteScript(inner, options);
  const stuck = calls.find(({ replacement }) => replacement === undefined);
  const outcome = stuck ? { reason: stuck.reason } : { replacement: shellQuoted(command) };
  return calls.length > 0 ? [{ start: word.pos, end: word.end, ...outcome }] : [];
}

/** The calls that the tree shows, and the stretches of text that need no second look. */
function parsedCalls(script: ParsedScript, source: string, options: ShellOptions) {
  const calls: Found[] = [];
  const judged: [start: number, end: number][] = [];
  for (const { command, inBackticks } of commandsIn(script)) {
    if (command.pos < (calls.findLast(({ replacement }) => replacement)?.end ?? 0)) continue;
    const words = wordsOf(command);
    const program = programOf(words[0]);
    const at = words.findIndex((word) => programOf(word) === "hyprctl" && !/\s/.test(word.value));
    const isDirect = at === 0 || (at > 0 && WRAPPERS.test(program));
    if (isDirect || TEXT_TOOLS.test(program)) judged.push([command.pos, command.end]);
    if (TEXT_TOOLS.test(program)) continue;
    const found = isDirect
      ? directCall(command, words.slice(at), source, options)
      : words.slice(1).flatMap((word) => quotedCall(word, options));
    for (const call of found) {
      const unsafe = inBackticks && /[\\`]/.test(call.replacement ?? "");
      calls.push(
        unsafe ? { start: call.start, end: call.end, reason: "it is inside backticks" } : call,
      );
      judged.push([call.start, call.end]);
    }
  }
  return { calls, judged };
}

/** What looks like an old call but is no command: part of a variable, or an argument of xargs. */
function unparsedCalls(source: string, judged: readonly [number, number][]): Found[] {
  const matches = [...source.matchAll(new RegExp(`${LEGACY_CALL.source}[^\\n;&|]*`, "g"))];
  return matches.flatMap(({ 0: text, index }) => {
    const before = source.slice(source.lastIndexOf("\n", index) + 1, index);
    if (/(?:^|\s)#/.test(before) || judged.some(([start, end]) => start <= index && index < end))
      return [];
    const reason = "it is not a whole command of its own";
    return [{ start: index, end: index + text.trimEnd().length, reason }];
  });
}

/** The requests of a script that does nothing but send them, one after the other. */
function onlyRequests(script: ParsedScript, calls: readonly Found[]): Item[] | undefined {
  const items: Item[] = [];
  for (const { command, background } of script.commands) {
    const isChain = command.type === "AndOr" && !command.operators.includes("||");
    for (const part of isChain ? command.commands : [command]) {
      const call = calls.find(({ start, end }) => start === part.pos && end === part.end);
      if (background || part.type !== "Command" || !call?.items) return undefined;
      items.push(...call.items);
    }
  }
  return items.length > 0 ? items : undefined;
}

function rewriteScript(source: string, options: ShellOptions): ShellRewrite {
  const script = parse(source);
  const parsed = script.errors?.length
    ? { calls: [], judged: [] }
    : parsedCalls(script, source, options);
  const found = [...parsed.calls, ...unparsedCalls(source, parsed.judged)];
  found.sort((a, b) => a.start - b.start);
  const edits = found.flatMap(({ start, end, replacement: text }) =>
    text ? [{ start, end, text }] : [],
  );
  const items = onlyRequests(script, found);
  return {
    command: applyEdits(source, edits),
    calls: found.map(({ items: _, ...call }) => call),
    action: items && asAction(items),
  };
}

/** Rewrites the `hyprctl dispatch`, `keyword` and `--batch` calls of a shell line or script. */
export function shellRewriter(monitorFields?: readonly string[]): RewriteShell {
  const rewriteShell: RewriteShell = (source, target) =>
    rewriteScript(source, { target, env: {}, rewriteShell, monitorFields });
  return rewriteShell;
}

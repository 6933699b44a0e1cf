import { statSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { type Evaluation, placeOf } from "@hyprgraft/hyprlang";
import { FileError, readUserFile } from "@hyprgraft/user-files";
import { LEGACY_CALL, type LegacyCall, type RewriteShell } from "./shell/types.ts";
import type { Target } from "./target.ts";

/** A call, in a file that the migration does not change, that a Lua session will not take. */
export interface ScriptCall {
  file: string;
  line: number;
  column: number;
  call: string;
  /** Text to put in its place, escaped for the string that holds it. */
  replacement?: string | undefined;
  /** Why there is no replacement. */
  reason?: string | undefined;
}

export interface Script {
  path: string;
  text: string;
}

const LARGEST_SCRIPT = 1024 * 1024;
const MOST_SCRIPTS = 1000;
/** These stay in hyprlang, and commonly hold `hyprctl dispatch dpms`. */
const COMPANIONS = ["hypridle.conf", "hyprlock.conf"];
const WORD = /[^\s"'`;&|()<>=,[\]]+/g;

function readScript(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status?.isFile() || status.size > LARGEST_SCRIPT) return undefined;
    const { text } = readUserFile(path);
    return text.includes("\0") ? undefined : text;
  } catch (error) {
    // A word of a command need not be a path that can be read.
    if (error instanceof FileError || (error instanceof Error && "code" in error)) return undefined;
    throw error;
  }
}

/** The text files that a config's commands name, and those that these name, if they hold an old call. */
export function findScripts(evaluation: Evaluation, home: string, path = ""): Script[] {
  const configFolder = dirname(evaluation.root.file.path);
  const ownFolders = path.split(delimiter).filter((folder) => folder.startsWith(`${home}/`));
  const seen = new Set<string>(evaluation.files.keys());
  const scripts: Script[] = [];
  const consider = (file: string) => {
    if (seen.has(file) || scripts.length >= MOST_SCRIPTS) return;
    seen.add(file);
    const text = readScript(file);
    if (text !== undefined) scripts.push({ path: file, text });
  };
  const considerWords = (text: string, folder: string, bareFolders: readonly string[]) => {
    for (const word of new Set(text.replace(/["']/g, "").match(WORD))) {
      const file = word.replace(/^(?:~|\$HOME|\$\{HOME\})\//, () => `${home}/`);
      if (/^\/(?:proc|sys|dev)\//.test(file)) continue;
      if (file.startsWith("/")) consider(join(file));
      // A script's siblings are named after a variable that holds their folder.
      else if (file.includes("/")) consider(join(folder, file.replace(/^\$[^/]*/, ".")));
      else for (const bin of bareFolders) consider(join(bin, file));
    }
  };

  for (const name of COMPANIONS) consider(join(configFolder, name));
  const commands = evaluation.assignments.filter(({ key, value }) =>
    /exec|on-created-empty/.test(key + value),
  );
  considerWords(commands.map(({ value }) => value).join("\n"), home, ownFolders);
  for (const script of scripts) {
    if (script.text.startsWith("#!") || script.path.endsWith(".conf"))
      considerWords(script.text, dirname(script.path), []);
  }
  return scripts.filter(({ text }) => LEGACY_CALL.test(text));
}

type FindCalls = (shell: string) => LegacyCall[];

const movedBy = (offset: number) => (call: LegacyCall) => ({
  ...call,
  start: offset + call.start,
  end: offset + call.end,
});

/** In a file such as hypridle.conf, all that follows a line's `=` goes to a shell. */
function callsInValues(text: string, findCalls: FindCalls): LegacyCall[] {
  return [...text.matchAll(/^([^\n#=]*=)(.*)$/gm)].flatMap(
    ({ 1: key = "", 2: value = "", index }) =>
      LEGACY_CALL.test(value) ? findCalls(value).map(movedBy(index + key.length)) : [],
  );
}

function withinQuotes(call: LegacyCall, quote: string | undefined): LegacyCall {
  if (!quote || !call.replacement) return call;
  return {
    ...call,
    replacement: call.replacement.replace(new RegExp(`[\\\\${quote}]`, "g"), "\\$&"),
  };
}

/** In another language a call is found line by line, and ends with the string that holds it. */
function callsByLine(text: string, findCalls: FindCalls): LegacyCall[] {
  return [...text.matchAll(/^.*$/gm)].flatMap(({ 0: line, index }) => {
    const found = /^\s*(?:#|\/\/)/.test(line) ? undefined : LEGACY_CALL.exec(line);
    if (!found) return [];
    const before = line.slice(0, found.index).replace(/\\.|(["'`])(?:\\.|[^\\])*?\1/g, "");
    const opener = /["'`]/.exec(before)?.[0];
    const close = line.indexOf(opener ?? "#", found.index);
    const source = line.slice(found.index, close < 0 ? undefined : close);
    const start = index + found.index;
    // A placeholder, an escape or a string that is joined to more leaves the command unknown.
    const isPartial = /[{%\\]/.test(source) || /^.\s*(?:\+|\.\.)/.test(line.slice(close));
    const calls = opener && isPartial ? [] : findCalls(source);
    if (calls.length === 0)
      return [{ start, end: index + line.length, reason: "it is put together by a program" }];
    return calls.map(movedBy(start)).map((call) => withinQuotes(call, opener));
  });
}

function callsIn({ path, text }: Script, findCalls: FindCalls): LegacyCall[] {
  const isShell = text.startsWith("#!")
    ? /^#!.*\b(?:ba|da|z|k)?sh\b/.test(text)
    : !/\.(?!(?:ba)?sh$)\w+$/.test(path);
  if (isShell) return findCalls(text);
  return (COMPANIONS.includes(basename(path)) ? callsInValues : callsByLine)(text, findCalls);
}

export function scanScript(
  script: Script,
  target: Target,
  rewriteShell: RewriteShell,
): ScriptCall[] {
  const calls = callsIn(script, (shell) => rewriteShell(shell, target).calls);
  return calls.map(({ start, end, ...outcome }) => {
    const { file, line, column } = placeOf(script, { start, end });
    return { file, line, column, call: script.text.slice(start, end), ...outcome };
  });
}

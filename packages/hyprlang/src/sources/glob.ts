import { LIMITS, LimitError } from "../evaluate/limits.ts";
import type { FileSystem } from "./file-system.ts";

const LONGEST_PATH = 4096;

/** The paths that C's `glob` finds for an absolute pattern, in byte order. */
export function glob(pattern: string, files: FileSystem): string[] {
  if (pattern.length > LONGEST_PATH) return [];
  let paths = [""];
  for (const part of pattern.split("/").filter((name) => name !== "")) {
    const tokens = tokenize(part);
    if (tokens.every((token) => typeof token === "string")) {
      paths = paths.map((path) => `${path}/${tokens.join("")}`);
      continue;
    }
    const matches: string[] = [];
    for (const directory of paths) {
      for (const name of files.list(directory || "/")) {
        const hidden = name.startsWith(".") && tokens[0] !== ".";
        if (!hidden && matchesName(tokens, [...name])) matches.push(`${directory}/${name}`);
      }
      if (matches.length > LIMITS.includedFiles) {
        throw new LimitError("this pattern matches more than the limit of 10,000 files");
      }
    }
    paths = matches;
  }
  const wanted = pattern.endsWith("/") ? ["directory"] : ["file", "directory", "other"];
  return paths.filter((path) => wanted.includes(files.kind(path || "/") ?? "")).sort(compareBytes);
}

function compareBytes(left: string, right: string): number {
  return Buffer.compare(Buffer.from(left), Buffer.from(right));
}

const ANY_RUN = Symbol("*");
type Token = string | typeof ANY_RUN | ((character: string) => boolean);

const CLASSES: Record<string, RegExp> = {
  alnum: /[a-z\d]/i,
  alpha: /[a-z]/i,
  digit: /\d/,
  lower: /[a-z]/,
  upper: /[A-Z]/,
  space: /\s/,
  xdigit: /[a-f\d]/i,
};

function tokenize(part: string): Token[] {
  const tokens = part.matchAll(/\\(.)|\[([!^]?)(\]?(?:\[:[a-z]+:\]|[^\]])*)\]|./gsu);
  return [...tokens].flatMap(([whole, escaped, negation, members]): Token[] => {
    if (members) return [(character) => isMember(members, character) === (negation === "")];
    if (whole === "*") return [ANY_RUN];
    return whole === "?" ? [() => true] : [...(escaped ?? whole)];
  });
}

function isMember(members: string, character: string): boolean {
  return [...members.matchAll(/\[:([a-z]+):\]|(.)-(.)|./gsu)].some(([whole, name, low, high]) => {
    if (name) return Object.hasOwn(CLASSES, name) && CLASSES[name]?.test(character);
    return low && high ? low <= character && character <= high : whole === character;
  });
}

/** Goes back to the last `*` only, so no pattern takes more than its length times the name's. */
function matchesName(tokens: readonly Token[], name: readonly string[]): boolean {
  let token = 0;
  let index = 0;
  let retry: { token: number; index: number } | undefined;
  while (index < name.length) {
    const wanted = tokens[token];
    const character = name[index] ?? "";
    if (wanted === ANY_RUN) {
      retry = { token: ++token, index };
    } else if (typeof wanted === "function" ? wanted(character) : wanted === character) {
      token++;
      index++;
    } else if (retry) {
      token = retry.token;
      index = ++retry.index;
    } else {
      return false;
    }
  }
  return tokens.slice(token).every((rest) => rest === ANY_RUN);
}

import { basename, dirname, join, normalize } from "node:path";
import { closestMatch, FileError } from "@hyprgraft/user-files";
import type { Problem } from "../diagnostic.ts";
import type { FileSystem } from "./file-system.ts";
import { glob } from "./glob.ts";

/** As Hyprland reads a path: only a leading `..` is taken off the name of the file's folder. */
export function sourcePattern(value: string, fromFile: string, home: string): string {
  if (value.startsWith("~")) return home + value.slice(1);
  if (value.startsWith("/")) return value;
  const folder = dirname(fromFile);
  if (value.startsWith("../")) return `${dirname(folder).replace(/\/$/, "")}/${value.slice(3)}`;
  return `${folder.replace(/\/$/, "")}/${value.replace(/^\.\//, "")}`;
}

/** The files that a pattern names, or undefined if it names nothing, not even a folder. */
export function findSources(pattern: string, files: FileSystem): string[] | undefined {
  const matches = glob(pattern, files);
  if (matches.length === 0) return undefined;
  return matches.filter((path) => files.kind(path) === "file").map((path) => tidy(path, files));
}

/** After a link, `..` is not the folder that the name suggests. */
function tidy(path: string, files: FileSystem): string {
  const tidied = normalize(path);
  if (!path.includes("/../") || files.realPath(tidied) === files.realPath(path)) return tidied;
  return join(files.realPath(dirname(path)), basename(path));
}

export function missingSource(value: string, pattern: string, files: FileSystem): Problem {
  const shown = pattern.length > 300 ? `${pattern.slice(0, 300)}...` : pattern;
  const message = /[*?[]/.test(value) ? `no file matches ${shown}` : `${shown} does not exist`;
  return { severity: "error", code: "missing-source", message, hint: hint(value, pattern, files) };
}

function hint(value: string, pattern: string, files: FileSystem): string {
  if (/^["']/.test(value)) return "Remove the quotes: they are read as part of the path.";
  const variable = /\$\{?\w{1,60}\}?/.exec(value)?.[0];
  if (variable?.includes("{"))
    return `Write ${variable.replace(/[{}]/g, "")}: hyprlang has no \${}.`;
  if (variable) return `${variable} is defined neither above this line nor in the environment.`;
  const guess = closestMatch(basename(pattern), files.list(dirname(pattern)));
  if (guess) return `Did you mean ${guess}?`;
  return 'Fix the path. If the file is optional, put the line under "# hyprlang noerror true".';
}

export function unreadable(path: string, error: unknown): Problem {
  const failure = error instanceof FileError ? error : new FileError("read", path, error);
  const { message, hint } = failure;
  if (failure.code === "EFBIG") return { severity: "error", code: "limit", message, hint };
  return failure.toDiagnostic();
}

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  type Diagnostic,
  type Environment,
  expandPath,
  FileError,
  type Place,
  readUserFile,
} from "@hyprgraft/user-files";
import { type ConfigDocument, parseJson, parseToml, valueAt } from "@hyprgraft/user-files/toml";
import { CORE } from "./schema.ts";

export interface ConfigTree {
  /** The main file, then its includes, in the order that they merge. */
  documents: ConfigDocument[];
  /** Included files in hyprlang. */
  hyprlangFiles: string[];
  /** Every path whose change matters, including those that could not be read. */
  watched: string[];
  diagnostics: Diagnostic[];
}

const MAX_DEPTH = 64;
const MAX_FILES = 10_000;

/** Beside the file that names it or, as pyprland has it, in the working folder. */
export function resolveBeside(path: string, file: string | undefined, env: Environment): string {
  const folders = file && existsSync(file) ? [dirname(file), dirname(realpathSync(file))] : [];
  const candidates = [...folders, "."].map((base) => expandPath(path, { env, base }));
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0] ?? path;
}

function tomlFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /^[^.].*\.toml$/.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    throw new FileError("read", folder, error);
  }
}

/** Reads a config and everything that it includes. A file is read once, so a loop is harmless. */
export function readTree(main: string, env: Environment): ConfigTree {
  const tree: ConfigTree = { documents: [], hyprlangFiles: [], watched: [], diagnostics: [] };
  const seen = new Set<string>();
  let overLimit = false;

  function refuse(message: string, place: Place) {
    if (!overLimit) tree.diagnostics.push({ severity: "error", code: "limit", message, ...place });
    overLimit = true;
  }

  function readFile(path: string, depth: number) {
    const { text } = readUserFile(path);
    if (seen.has(realpathSync(path))) return;
    seen.add(realpathSync(path));
    if (depth > 0 && path.endsWith(".conf")) {
      tree.hyprlangFiles.push(path);
      return;
    }
    const isJson = path.endsWith(".json") || /^\s*\{/.test(text);
    const document = (isJson ? parseJson : parseToml)(text, path);
    tree.documents.push(document);
    tree.diagnostics.push(...document.diagnostics);
    for (const [index, name] of [valueAt(document.value, [CORE, "include"]) ?? []]
      .flat()
      .entries()) {
      if (typeof name !== "string") continue; // The schema reports it.
      visit(resolveBeside(name, path, env), depth + 1, () =>
        document.locate([CORE, "include", index]),
      );
    }
  }

  function visit(path: string, depth: number, namedAt: () => Place) {
    if (depth > MAX_DEPTH)
      refuse(`includes are nested deeper than the limit of ${MAX_DEPTH} levels`, namedAt());
    if (seen.size > MAX_FILES)
      refuse(`more files are included than the limit of ${MAX_FILES}`, namedAt());
    if (overLimit) return;
    tree.watched.push(path);
    try {
      if (depth === 0 || !existsSync(path) || !statSync(path).isDirectory()) readFile(path, depth);
      else for (const file of tomlFilesIn(path)) visit(file, depth, namedAt);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      tree.diagnostics.push({ ...error.toDiagnostic(), ...namedAt() });
    }
  }

  visit(main, 0, () => ({}));
  return tree;
}

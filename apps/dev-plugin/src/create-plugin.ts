import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { replaceFile } from "@hyprgraft/user-files";
import { templateFiles } from "./template.ts";

export class TemplateError extends Error {
  override readonly name = "TemplateError";
}

export interface CreateOptions {
  /** The installed `hyprgraft` package. It is linked, for editor types and the test. */
  hyprgraftFolder?: string;
}

function linkPackages(folder: string, hyprgraftFolder: string): void {
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, "@types"), { recursive: true });
  symlinkSync(hyprgraftFolder, join(modules, "hyprgraft"));
  const nodeTypes = createRequire(join(hyprgraftFolder, "package.json")).resolve(
    "@types/node/package.json",
  );
  symlinkSync(dirname(nodeTypes), join(modules, "@types/node"));
}

/** Writes a new plugin into a folder, which also names it. Nothing that exists is replaced. */
export function createPlugin(path: string, { hyprgraftFolder }: CreateOptions = {}) {
  const folder = resolve(path);
  const name = basename(folder);
  if (!/^[A-Za-z][\w-]*$/.test(name)) {
    throw new TemplateError(
      `"${name}" is no plugin name: start with a letter, and use letters, digits, _ and -`,
    );
  }
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    throw new TemplateError(`${folder} already exists`);
  }
  const files = Object.entries(templateFiles(name));
  for (const [file, text] of files) replaceFile(join(folder, file), text);
  if (hyprgraftFolder) linkPackages(folder, hyprgraftFolder);
  return { name, folder, files: files.map(([file]) => file) };
}

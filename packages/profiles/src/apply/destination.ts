import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  backUpFile,
  decodeText,
  type Environment,
  encodeText,
  FileError,
  readUserBytes,
  replaceFile,
  stateFolder,
} from "@hyprgraft/user-files";
import { z } from "zod";
import { allProfiles, type ProfilesConfig } from "../model.ts";
import { languageOf, type Rendered } from "../render/render-profile.ts";
import { isLink, luaPathOf, realPath } from "./paths.ts";
import type { PlannedFile } from "./plan.ts";
import { withoutDisabling } from "./switch-on.ts";

/** The last contents that we gave a file, as hashes. Anything else there is someone's own work. */
const Ledger = z.object({ version: z.literal(1), written: z.array(z.string()) });
const REMEMBERED = 32;

export const digest = (content: string | Uint8Array) =>
  createHash("sha256").update(content).digest("hex").slice(0, 32);

function ledgerPath(path: string, env: Environment): string {
  return join(stateFolder(env), "profiles", `${digest(path)}.json`);
}

function readLedger(file: string): string[] {
  try {
    return Ledger.parse(JSON.parse(fs.readFileSync(file, "utf8")), { jitless: true }).written;
  } catch {
    return []; // Without it we only make one backup too many.
  }
}

function remember(file: string, written: string[]): void {
  try {
    replaceFile(file, JSON.stringify({ version: 1, written: written.slice(-REMEMBERED) }));
  } catch (error) {
    // A state folder that cannot be written must not cost the user their screens.
    if (!(error instanceof FileError)) throw error;
  }
}

const bytesAt = (path: string) => (fs.existsSync(path) ? readUserBytes(path) : undefined);

function replaceWithLink(path: string, target: string): void {
  const temporary = join(dirname(path), `.${basename(path)}.hyprgraft-${process.pid}`);
  try {
    if (!fs.existsSync(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
    fs.rmSync(temporary, { force: true });
    fs.symlinkSync(target, temporary);
    fs.renameSync(temporary, path);
  } catch (error) {
    throw new FileError("write", path, error);
  }
}

export function isInPlace({ path, text, linkTo }: PlannedFile): boolean {
  if (linkTo) return isLink(path) && fs.readlinkSync(path) === linkTo;
  // Through a link, the next edit of some other file would reach Hyprland unchecked.
  return !isLink(path) && bytesAt(path)?.equals(encodeText({ text })) === true;
}

interface Written {
  path: string;
  backup?: string;
}

/**
 * Puts files in place atomically, and returns those that changed. A link is replaced, not followed:
 * it may point to a static profile.
 */
export function writeFiles(
  files: readonly PlannedFile[],
  config: ProfilesConfig,
  env: Environment,
) {
  const sources = allProfiles(config).map(({ file }) => realPath(file));
  const stale = files.filter((file) => !isInPlace(file));
  return stale.map(({ path, text, linkTo }): Written => {
    const ledger = ledgerPath(path, env);
    const known = readLedger(ledger);
    const content = encodeText({ text });
    const old = bytesAt(path);
    const isOurs = (bytes: Buffer) =>
      known.includes(digest(bytes)) || bytes.equals(content) || sources.includes(realPath(path));
    const backup = old?.length && !isOurs(old) ? backUpFile(path) : undefined;
    if (!known.includes(digest(content))) remember(ledger, [...known, digest(content)]);
    if (linkTo) replaceWithLink(path, linkTo);
    else replaceFile(path, content, { followLinks: false });
    return { path, backup };
  });
}

export function readRendered(path: string): Rendered | undefined {
  const bytes = bytesAt(path);
  const text = bytes && decodeText(bytes).text;
  return text === undefined ? undefined : { text, language: languageOf(path, text) };
}

/** Takes out of the destination, and its Lua twin, what switches a monitor off. Needs no compositor. */
export function prepareDestination(
  config: ProfilesConfig,
  env: Environment = process.env,
): Written[] {
  const paths = new Set([config.destination, luaPathOf(config.destination)]);
  const files = [...paths].flatMap((path) => {
    const rendered = readRendered(path);
    const text = rendered && withoutDisabling(rendered, { file: path, env });
    return text === undefined || text === rendered?.text ? [] : [{ path, text }];
  });
  return writeFiles(files, config, env);
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

const within = (folder: string) =>
  readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

/** Each package's folder, from the root. */
export const PACKAGES = ["packages", "apps"]
  .flatMap(within)
  .filter((folder) => existsSync(join(ROOT, folder, "package.json")));

/** The manual, without the packages' READMEs. */
export const MANUAL = ["README.md", ...within("docs").filter((path) => path.endsWith(".md"))];

export const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** The text of a page's fenced blocks in one language. */
export function blocksOf(page: string, language: string): string[] {
  const blocks = read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].flatMap(([, name, text = ""]) => (name === language ? [text] : []));
}

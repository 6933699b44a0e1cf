import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { runCli, standaloneEnv } from "../testing/daemon.ts";
import { blocksOf, MANUAL, PACKAGES, ROOT, read } from "../testing/pages.ts";

const PAGES = [...MANUAL, ...PACKAGES.map((folder) => `${folder}/README.md`)];
const withoutCode = (text) => text.replace(/^```.*?^```$/gms, "");
const anchorsOf = (page) =>
  [...withoutCode(read(page)).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = withoutCode(read(page))
    .replace(/`[^`\n]*`/g, "code")
    .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g);
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README leads to every page", () => {
  expect(MANUAL.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the commands and flags that the manual shows exist", async () => {
  const env = standaloneEnv();
  const code = MANUAL.flatMap((page) => [
    ...blocksOf(page, "sh").flatMap((text) => text.split("\n")),
    ...[...withoutCode(read(page)).matchAll(/`([^`\n]+)`/g)].map(([, text]) => text),
  ]);
  const uses = code
    .flatMap((line) => /^hyprgraft ([a-z].*?)( -- | [#&|>]|$)/.exec(line)?.[1] ?? [])
    .map((line) => line.trim().split(/\s+/));
  expect(uses.length).toBeGreaterThan(20);
  const helps = new Map();
  for (const words of uses) {
    const hasVerb =
      ["plugin", "rules", "profiles", "hooks"].includes(words[0]) &&
      /^[a-z]+$/.test(words[1] ?? "");
    const command = words.slice(0, hasVerb ? 2 : 1);
    const name = command.join(" ");
    if (!helps.has(name))
      helps.set(name, (await runCli(env, ["hyprgraft", ...command, "--help"])).stdout);
    expect(helps.get(name)).toContain(`Usage: hyprgraft ${name}`);
    for (const flag of words.filter((word) => /^--[a-z-]+$/.test(word)))
      expect(helps.get(name)).toContain(flag);
  }
});

test("the configs that the manual shows are valid", async () => {
  const configs = MANUAL.flatMap((page) => blocksOf(page, "toml")).filter((text) =>
    /^\[pyprland\]/m.test(text),
  );
  expect(configs.length).toBeGreaterThan(3);
  for (const text of configs) {
    const env = standaloneEnv({ "config.toml": text, "counter.ts": "" });
    const { stdout } = await runCli(env, ["hyprgraft", "validate", "--config", "config.toml"]);
    expect(stdout, text).toContain("Configuration is valid!");
  }
});

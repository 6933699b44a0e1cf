import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { describeLive, LUA_56, useSandbox } from "../testing/live.ts";
import { blocksOf, PACKAGES, ROOT, read } from "../testing/pages.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { playTour } from "../tour/tour.ts";

const run = promisify(execFile);
// As in a user's shell, which has none of the variables that `npm run` sets.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  ),
);
const npm = (cwd, ...args) => run("npm", [...args, "--no-audit", "--no-fund"], { cwd, env });
async function typeErrors(cwd, flags) {
  const tsc = run(join(ROOT, "node_modules/.bin/tsc"), flags.split(" "), { cwd });
  return (await tsc.catch((error) => error)).stdout;
}
const tarballs = mkdtempSync(join(tmpdir(), "hg-packed-"));
const published = PACKAGES.map((folder) => ({
  folder,
  ...JSON.parse(read(`${folder}/package.json`)),
})).filter((one) => !one.private);
const named = (name) => published.find((one) => one.name === name);
const tarballOf = ({ name, version }) =>
  join(tarballs, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);

/** A package, and those of ours that it depends on, which a registry would supply. */
const withOurs = (one) => [
  one,
  ...Object.keys(one.dependencies ?? {})
    .map(named)
    .filter(Boolean)
    .flatMap(withOurs),
];

beforeAll(() =>
  npm(
    ROOT,
    "pack",
    "--pack-destination",
    tarballs,
    ...published.map(({ folder }) => `./${folder}`),
  ),
);
afterAll(() => rmSync(tarballs, { recursive: true }));

describe.each(published)("$name, packed", (one) => {
  test("passes publint and the types check", async () => {
    const data = new Uint8Array(readFileSync(tarballOf(one)));
    const { messages, pkg } = await publint({ pack: { tarball: data.buffer }, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);

    const { problems } = await checkPackage(createPackageFromTarballData(data));
    // They are ES modules, for resolvers that know `exports`.
    const relevant = problems.filter(
      ({ resolutionKind, resolutionOption }) =>
        !/node10|node16-cjs/.test(resolutionKind ?? resolutionOption),
    );
    expect(relevant).toEqual([]);
  });
});

describeLive("installed alone", LUA_56, (session) => {
  const box = useSandbox(session);

  test.each(published.filter(({ name }) => name !== "hyprgraft"))(
    "$name runs its README's example, and its types resolve",
    async (one) => {
      const [example] = blocksOf(`${one.folder}/README.md`, "js");
      const imports = Object.keys(one.exports).map(
        (path, at) => `export * as m${at} from "${join(one.name, path)}";`,
      );
      const cwd = scratchFolder({
        "package.json": '{"type":"module"}',
        "example.js": example,
        "types.ts": imports.join("\n"),
      });
      await npm(cwd, "install", "@types/node@20", ...new Set(withOurs(one).map(tarballOf)));
      const { stdout } = await run("node", ["example.js"], { cwd, env: box.env, timeout: 120_000 });
      expect(stdout).not.toBe("");
      const flags =
        "--noEmit --strict --module nodenext --lib es2023,esnext.disposable --types node types.ts";
      expect(await typeErrors(cwd, flags)).toBe("");
    },
  );

  test.each([
    { from: "its tarball", source: () => tarballOf(named("hyprgraft")) },
    { from: "a git URL of the last commit", source: () => `git+file://${ROOT}#HEAD` },
  ])("hyprgraft from $from plays the whole tour", async ({ source }) => {
    const cwd = scratchFolder({ "package.json": "{}" });
    await npm(cwd, "install", source());
    const lines = [];
    const bin = join(cwd, "node_modules/.bin");
    await playTour({ bin, screenshot: join(cwd, "tour.png"), print: (line) => lines.push(line) });
    expect(lines.at(-1)).toContain('"dropdown" floating');

    await run(join(bin, "hyprgraft"), ["new", "mine"], { cwd, env });
    expect((await npm(join(cwd, "mine"), "test")).stdout).toContain("pass 1");
    expect(await typeErrors(join(cwd, "mine"), "--skipLibCheck false")).toBe("");
  });
});

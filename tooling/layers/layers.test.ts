import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { violation } from "./layers.ts";

const root = join(import.meta.dirname, "../..");
const within = (folder, options) =>
  readdirSync(join(root, folder), options).map((name) => `${folder}/${name}`);

function importsOf(file) {
  const text = readFileSync(join(root, file), "utf8");
  return ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => ({
    file,
    specifier: fileName,
    typeOnly: text.startsWith("import type", text.lastIndexOf("import", pos)),
  }));
}

test("no source file imports across the layers", () => {
  const imports = ["packages", "apps"]
    .flatMap((group) => within(group))
    .flatMap((folder) => within(`${folder}/src`, { recursive: true }))
    .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|\/(testing|fixtures)\//.test(file))
    .flatMap(importsOf);
  expect(imports.length).toBeGreaterThan(500);
  const found = imports.filter(violation);
  expect(found.map((one) => `${one.file}: ${one.specifier}: ${violation(one)}`)).toEqual([]);
});

test.each([
  ["packages/hyprlang/src/a.ts", "@hyprgraft/rules"],
  ["packages/profiles/src/a.ts", "@hyprgraft/hyprlang/anything"],
  ["packages/ipc/src/a.ts", "../../sandbox/src/index.ts"],
  ["packages/new/src/a.ts", "node:fs"],
  ["apps/daemon/src/a.ts", "@hyprgraft/dev-plugin"],
  ["apps/daemon/src/plugins/a.ts", "../log.ts"],
  ["apps/dev-plugin/src/a.ts", "@hyprgraft/daemon/api"],
])("%s may not import %s", (file, specifier) => {
  expect(violation({ file, specifier, typeOnly: false })).toEqual(expect.any(String));
});

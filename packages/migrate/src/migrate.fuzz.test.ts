import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { anyConfig } from "./testing/any-config.ts";
import { migrated } from "./testing/in-memory.ts";

test("each line that is left out stands in the Lua, and in the report", async () => {
  await fc.assert(
    fc.asyncProperty(anyConfig(10), async (config) => {
      const { findings, files } = await migrated(config);
      for (const { outcome, file, sourceLine } of findings) {
        if (outcome !== "comment") continue;
        const lua = files.filter(({ source }) => source === file).map(({ text }) => text);
        expect(lua.join("")).toContain(sourceLine.split("#")[0].trim());
      }
    }),
    fuzzRuns(150),
  );
});

test("a line that sets something never vanishes without a word", async () => {
  const lines = anyConfig(6).map((config) =>
    config["more.conf"].split("\n").filter((line) => /^(?!submap|source)\w\S* = /.test(line)),
  );
  await fc.assert(
    fc.asyncProperty(lines, async (all) => {
      for (const line of all) {
        const { lua, findings } = await migrated(line);
        expect(/^\s*hl\./m.test(lua) || findings.length > 0, line).toBe(true);
      }
    }),
    fuzzRuns(100),
  );
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeLive, LUA_56 } from "../testing/live.ts";
import { renderReference } from "./render.ts";

describeLive("the reference and the JSON Schema", LUA_56, () => {
  test("are what `npm run reference` writes today", async () => {
    for (const [path, text] of Object.entries(await renderReference())) {
      expect(readFileSync(join(import.meta.dirname, "../..", path), "utf8"), path).toBe(text);
    }
  });
});

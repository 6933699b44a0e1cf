import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN } from "../testing/executables.ts";
import { describeLive, LUA_56 } from "../testing/live.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { playTour } from "./tour.ts";

describeLive("the tour", LUA_56, () => {
  test("plays to its end, and saves a screenshot", { timeout: 180_000 }, async () => {
    const screenshot = join(scratchFolder(), "tour.png");
    const lines = [];
    await playTour({ bin: BIN, screenshot, print: (line) => lines.push(line) });
    expect(lines.at(-1)).toContain('"dropdown" floating');
    expect(readFileSync(screenshot).toString("latin1", 1, 4)).toBe("PNG");
  });
});

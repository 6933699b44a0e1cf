import { expect, test } from "vitest";
import { outputs } from "../testing/build.ts";
import { drawLayout } from "./draw-layout.ts";

test("draws the screens that are on, scaled and turned", () => {
  const monitors = outputs(
    { label: "eDP-1", width: 3840, height: 2160, scale: 2, x: 0, y: 0 },
    { label: "DP-1", transform: 1, x: -1080, y: -420 },
    { label: "DP-2", disabled: true },
  );
  expect(`\n${drawLayout(monitors, 40).join("\n")}`).toMatchInlineSnapshot(`
    "
    ┌────────────┐
    │            │
    │            │
    │            │┌────────────────────────┐
    │            ││                        │
    │    DP-1    ││         eDP-1          │
    │ 1920x1080  ││       3840x2160        │
    │            ││         at 0,0         │
    │            ││                        │
    │            │└────────────────────────┘
    │            │
    │            │
    └────────────┘"
  `);
});

test("stays within its columns, however far apart they are", () => {
  const lines = drawLayout(
    outputs({ label: "A", x: -90_000 }, { label: "B\x1b[2J", x: 90_000, y: 50 }),
    30,
  );
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(30);
  expect(lines[0].match(/┌/g)).toHaveLength(2);
});

import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { requireConfig } from "./config/load.ts";
import { freezeProfile } from "./freeze.ts";
import { chooseProfile } from "./matching/choose.ts";
import { renderProfile } from "./render/render-profile.ts";
import { load, outputs, profile, situation } from "./testing/build.ts";

test("a frozen layout matches again, with twins, odd descriptions, mirrors and colour", async () => {
  const monitors = outputs(
    { label: "DP-2: Twin", x: 1920 },
    { label: "DP-1: Twin", width: 2560, height: 1600, scale: 1.67, currentFormat: "XRGB2101010" },
    { label: 'HDMI-A-1: {{ "x" }}, $y', mirrorOf: "1" },
    { label: "eDP-1: Panel #2", disabled: true },
  );
  const { config, file, env } = await load("# mine\r\n");
  const { backup } = freezeProfile(config, monitors, { name: "my desk", header: "" });
  const { match } = chooseProfile(await requireConfig(file, { env }), situation(monitors));
  expect(renderProfile(match).text.split("\n").slice(1, -2)).toEqual([
    "monitor=DP-2,1920x1080@60.00000,1920x0,1.00000000,transform,0,vrr,0",
    "monitor=DP-1,2560x1600@60.00000,0x0,1.66666667,transform,0,vrr,0,bitdepth,10",
    "monitor=HDMI-A-1,1920x1080@60.00000,0x0,1.00000000,transform,0,vrr,0,mirror,DP-1",
    "monitor=desc:Panel ##2,disable",
  ]);
  expect(readFileSync(backup, "utf8")).toBe("# mine\r\n");
  expect(readFileSync(file, "utf8")).not.toMatch(/[^\r]\n/);
});

test.each([
  [{ name: "p" }, /already exists: p/],
  [{ name: "q", location: "any.conf" }, /any.conf already exists/],
  [{ name: "../q" }, /cannot name a profile/],
])("refuses %j", async (options, message) => {
  const toml = profile("p", ['name = "A"']);
  const { config, file } = await load(toml);
  expect(() => freezeProfile(config, outputs("A"), options)).toThrow(message);
  expect(readFileSync(file, "utf8")).toBe(toml);
});

test("finishes a freeze that was cut short after its template", async () => {
  const { config, file } = await load("# mine\n");
  freezeProfile(config, outputs("A"), { name: "desk" });
  const finished = readFileSync(file, "utf8");
  writeFileSync(file, "# mine\n");
  freezeProfile(config, outputs("A"), { name: "desk" });
  expect(readFileSync(file, "utf8")).toBe(finished);
});

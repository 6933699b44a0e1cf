import { checkValue } from "@hyprgraft/user-files/toml";
import { expect, test } from "vitest";
import { monitorsConfig } from "./config.ts";
import { planLayout } from "./plan.ts";
import { screen } from "./testing/screens.ts";

const panel = screen("eDP-1", { description: "BOE 0x0BCA" });
const dell = screen("DP-1", {
  description: "Dell U2720Q",
  x: 1920,
  mode: { width: 2560, height: 1441, rate: 60 },
});

function outcome(placement, screens, options = {}) {
  const { placed, off, circular } = planLayout(placement, screens, {
    compositor: "hyprland",
    wake: "any",
    ...options,
  });
  return Object.fromEntries([
    ...placed.map(({ screen, x, y }) => [screen.name, `${x},${y}`]),
    ...off.map(({ name }) => [name, "off"]),
    ...circular.map(({ name }) => [name, "circular"]),
  ]);
}

test.each([
  ["leftOf", "2560,0", "0,0"],
  ["right-end-of", "0,361", "1920,0"],
  ["right_middle_of", "0,181", "1920,0"],
  ["Top_Center_Of", "320,1441", "0,0"],
  ["bottomEndOf", "640,0", "0,1080"],
])("Dell.%s = the panel", (key, panelAt, dellAt) => {
  expect(outcome({ Dell: { [key]: ["absent", "eDP-1"] } }, [panel, dell])).toEqual({
    "eDP-1": panelAt,
    "DP-1": dellAt,
  });
});

test.each([
  [{ scale: 2 }, "960,0"],
  [{ transform: 1 }, "1080,0"],
  [{ resolution: [1280, 720] }, "1280,0"],
  [{ resolution: "1280x720", transform: 3, scale: 2 }, "360,0"],
  [{ resolution: "preferred" }, "1920,0"],
  // Hyprland turns these into 5/6 and 4/3, and a gap would stop the pointer.
  [{ scale: 0.83 }, "2304,0"],
  [{ scale: 1.33 }, "1440,0"],
])("a panel with %j ends at %s", (properties, at) => {
  expect(outcome({ "eDP-1": properties, Dell: { rightOf: "BOE" } }, [panel, dell])["DP-1"]).toBe(
    at,
  );
});

test("on Niri nothing is shifted, and sizes round up", () => {
  const placement = { Dell: { leftOf: "eDP-1", scale: 1.5 } };
  expect(outcome(placement, [panel, dell], { compositor: "niri" })["DP-1"]).toBe("-1707,0");
});

const off = (one) => ({ ...one, on: false });
const docked = { Dell: { disables: ["eDP-1"], rightOf: "eDP-1" } };
const twins = ["DP-5", "DP-6"].map((name) => screen(name, { description: "Twin" }));

test.each([
  ["nothing is known", { Acer: { leftOf: "eDP-1" } }, [panel, dell], {}],
  ["there is no monitor", docked, [], {}],
  ["docked", docked, [panel, dell], { "DP-1": "0,0", "eDP-1": "off" }],
  [
    "the panel to turn off has a rule too",
    { ...docked, BOE: { topOf: "Dell" } },
    [panel, dell],
    { "DP-1": "0,0", "eDP-1": "off" },
  ],
  ["undocked with the panel off", docked, [off(panel)], { "eDP-1": "0,0" }],
  [
    "the dock's screen has no mode",
    docked,
    [off(panel), { ...dell, mode: undefined }],
    { "eDP-1": "0,0" },
  ],
  [
    "each turns the other off",
    { ...docked, BOE: { disables: "Dell" } },
    [panel, dell],
    { "DP-1": "0,0", "eDP-1": "off" },
  ],
  [
    "the panel comes back beside another",
    docked,
    [off(panel), twins[0]],
    { "DP-5": "0,0", "eDP-1": "1920,0" },
  ],
  [
    "twins share a description",
    { Twin: { leftOf: "Twin" } },
    twins,
    { "DP-5": "0,0", "DP-6": "1920,0" },
  ],
  ["one is a mirror", { BOE: {} }, [panel, { ...dell, mirrors: true }], { "eDP-1": "0,0" }],
  [
    "a later key means the same screen",
    { Dell: { leftOf: "BOE" }, "DP-1": { bottomOf: "BOE" } },
    [panel, dell],
    { "eDP-1": "0,0", "DP-1": "0,1080" },
  ],
  [
    "rules form a circle",
    { Dell: { leftOf: "BOE" }, BOE: { leftOf: "Dell" } },
    [panel, dell],
    { "eDP-1": "circular", "DP-1": "circular" },
  ],
])("when %s", (_, placement, screens, expected) => {
  expect(outcome(placement, screens)).toEqual(expected);
});

test("a screen that the user turned off comes back only when any may", () => {
  const screens = [off(panel), dell];
  expect(outcome({ Dell: {} }, screens, { wake: "ours" })).toEqual({ "DP-1": "0,0" });
  expect(outcome({ Dell: {} }, screens)).toEqual({ "DP-1": "0,0", "eDP-1": "2560,0" });
});

test.each([
  [{ rigthOf: "A" }, /rigthOf is neither a direction.*rightOf/],
  [{ sacle: 2 }, /sacle is neither.*scale/],
  [{ leftOf: 3 }, /leftOf must be a monitor's name/],
  [{ resolution: "big" }, /2560x1440/],
  [{ transform: 8 }, /at most 7/],
])("the entry %j is a mistake", (entry, message) => {
  const [problem] = checkValue(monitorsConfig, { placement: { B: entry } }).diagnostics;
  expect(`${problem.message} ${problem.hint}`).toMatch(message);
});

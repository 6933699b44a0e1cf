import { expect, test } from "vitest";
import { renderProfile } from "../render/render-profile.ts";
import { load, outputs, profile, situation } from "../testing/build.ts";
import { chooseProfile } from "./choose.ts";

const PANEL = 'name = "eDP-1"';
const ANY = 'name = ".*", match_name_using_regex = true';

async function choose(toml, monitors, states, files) {
  const { config, diagnostics } = await load(toml, files);
  expect(diagnostics).toEqual([]);
  return chooseProfile(config, situation(monitors, states));
}

const laptop =
  profile("alone", [PANEL]) +
  profile("saver", [PANEL], { conditions: 'power_state = "BAT"' }) +
  profile("desk", [PANEL, 'description = "Dell U27"']) +
  profile("shut", [PANEL, 'description = "Dell U27"'], { conditions: 'lid_state = "Closed"' });

test.each([
  [["eDP-1"], {}, "alone"],
  [["eDP-1"], { power: "BAT" }, "saver"],
  [["DP-1: Dell U27", "eDP-1"], {}, "desk"],
  [[{ label: "eDP-1", disabled: true }, "DP-1: Dell U27"], { lid: "Closed" }, "shut"],
  [["eDP-1", "DP-1: Dell U27 SN1"], {}, "alone"],
  [["DP-1: Dell U27"], {}, undefined],
])("%j with %j gives %s", async (monitors, states, name) => {
  expect((await choose(laptop, outputs(...monitors), states)).match?.profile.name).toBe(name);
});

test("every loser has its score or its reason", async () => {
  const toml = `${laptop}${profile("tv", ['name = "HDMI-A-1"'])}[fallback_profile]\nconfig_file = "any.conf"`;
  const { verdicts } = await choose(toml, outputs("eDP-1", "DP-1: Dell U27"), { power: "BAT" });
  expect(verdicts.map(({ profile, score, reasons }) => [profile.name, score, ...reasons])).toEqual([
    ["alone", 1, "desk scores higher"],
    ["saver", 2, "desk ties with it and comes later in the file"],
    ["desk", 2],
    ["shut", undefined, "needs the lid Closed"],
    ["tv", undefined, 'no monitor has name "HDMI-A-1"'],
    ["fallback", undefined, "a profile matches"],
  ]);
});

test("weights change the winner", async () => {
  const toml = `[scoring]\npower_state_match = 5\n${laptop}`;
  const { match } = await choose(toml, outputs("eDP-1", "DP-1: Dell U27"), { power: "BAT" });
  expect(match.profile.name).toBe("saver");
});

test("a tie goes to the last in the file, even with numbers for names", async () => {
  const toml = ["b", "2", "1"].map((name) => profile(name, [PANEL])).join("");
  expect((await choose(toml, outputs("eDP-1"))).match.profile.name).toBe("1");
});

test("a name and a description must be on one monitor", async () => {
  const toml = profile("p", [`${PANEL}, description = "Dell"`]);
  expect((await choose(toml, outputs("eDP-1: BOE", "DP-1: Dell"))).match).toBeUndefined();
});

test("a regex is a search, and only with its flag", async () => {
  const toml =
    profile("regex", ['description = "U2[0-9]", match_description_using_regex = "true"']) +
    profile("plain", ['description = "U2[0-9]"']);
  expect((await choose(toml, outputs("DP-1: Dell U27 X"))).match.profile.name).toBe("regex");
});

test("a broad rule does not starve a narrow one, nor take a monitor twice", async () => {
  const toml = profile("p", [ANY, PANEL]);
  const { match } = await choose(toml, outputs("eDP-1: BOE", "DP-1: Dell"));
  expect(match.assigned.map(({ name }) => name)).toEqual(["DP-1", "eDP-1"]);
  expect((await choose(toml, outputs("eDP-1"))).verdicts[0].reasons[0]).toMatch(/of their own/);
});

test.each([
  ["DP-3", "DP-4"],
  ["DP-9", "DP-10"],
])("twins on %s and %s keep their sides, whichever wakes first", async (left, right) => {
  const toml = profile("p", ['description = "Twin"', 'description = "Twin"']);
  for (const order of [
    [left, right],
    [right, left],
  ]) {
    const { match } = await choose(toml, outputs(...order.map((name) => `${name}: Twin`)));
    expect(match.assigned.map(({ name }) => name)).toEqual([left, right]);
  }
});

test("twins with serials follow those, not their ports", async () => {
  const rule = 'description = "^Dell", match_description_using_regex = true';
  const twin = (label) => ({ label, make: "Dell", model: "U27" });
  const monitors = outputs(twin("DP-1: Dell U27 B"), twin("DP-2: Dell U27 A"));
  const { match } = await choose(profile("p", [rule, rule]), monitors);
  expect(match.assigned.map(({ name }) => name)).toEqual(["DP-2", "DP-1"]);
});

test("a wildcard profile mirrors onto any unknown projector", async () => {
  const toml = profile("talk", [`${ANY}, monitor_tag = "beamer"`, PANEL], { file: "talk.tmpl" });
  const files = {
    "talk.tmpl": "monitor={{.MonitorsByTag.beamer.Name}},preferred,auto,1,mirror,eDP-1",
  };
  const { match } = await choose(toml, outputs("eDP-1: BOE", "HDMI-A-2: Unknown"), {}, files);
  expect(renderProfile(match).text).toBe("monitor=HDMI-A-2,preferred,auto,1,mirror,eDP-1");
});

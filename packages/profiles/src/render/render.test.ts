import { expect, test } from "vitest";
import { imagineMatch } from "../matching/imagine.ts";
import { load, outputs, profile, situation } from "../testing/build.ts";
import { languageOf, renderProfile } from "./render-profile.ts";

async function render(template, monitors, states, file = "p.tmpl") {
  const rules = ['name = "DP-2", monitor_tag = "b"', 'name = "eDP-1", monitor_tag = "a"'];
  const toml = `[static_template_values]\nrate = "60"\n${profile("p", rules, { file })}`;
  const { config } = await load(toml, { [file]: template });
  return renderProfile(imagineMatch(config.profiles[0], situation(outputs(...monitors), states)))
    .text;
}

test("lists are in the compositor's order, and tags in their own", async () => {
  const list = (key) => `{{range .${key}}}{{.Name}} {{end}}|`;
  const template = ["Monitors", "RequiredMonitors", "ExtraMonitors", "MonitorsByTag"]
    .map(list)
    .join("");
  expect(await render(template, ["DP-2", "DP-1", "eDP-1"])).toBe(
    "DP-2 DP-1 eDP-1 |DP-2 eDP-1 |DP-1 |eDP-1 DP-2 |",
  );
});

test("a monitor knows its tag", async () => {
  expect(await render("{{range .Monitors}}[{{.Tag}}]{{end}}", ["DP-2", "DP-1", "eDP-1"])).toBe(
    "[b][][a]",
  );
});

test("states are both values and functions", async () => {
  const template =
    "{{.PowerState}} {{powerState}} {{isOnAC}} {{isOnBattery}} {{.LidState}} {{lidState}} {{isLidOpened}} {{isLidClosed}} {{.rate}}";
  expect(await render(template, [], { power: "BAT", lid: "Closed" })).toBe(
    "BAT BAT false true Closed Closed false true 60",
  );
});

test("a description stays text in either language", async () => {
  const monitors = ['eDP-1: A #1 "x"\nexec = y'];
  expect(await render("# {{.MonitorsByTag.a.Description}}", monitors)).toBe('# A ##1 "x" exec = y');
  expect(await render('"{{.MonitorsByTag.a.Description}}"', monitors, {}, "p.lua.tmpl")).toBe(
    '"A #1 \\034x\\034 exec = y"',
  );
});

test.each([
  ["desk.lua", "", "lua"],
  ["desk.lua.go.tmpl", "", "lua"],
  ["desk.go.tmpl", '{{ if isOnAC }} hl.monitor({ output = "" })', "lua"],
  ["desk.conf", "# hl.monitor({})\nmonitor=,preferred,auto,1", "hyprlang"],
])("%s holding %j is %s", (file, text, language) => {
  expect(languageOf(file, text)).toBe(language);
});

import { join } from "node:path";
import { expect, test } from "vitest";
import { load, profile } from "../testing/build.ts";
import { loadConfig } from "./load.ts";
import { validateProfiles } from "./validate.ts";

const PANEL = ['name = "eDP-1"'];

test("an empty config has the defaults", async () => {
  const { config, home } = await load("");
  expect(config).toMatchObject({
    destination: join(home, ".config/hypr/monitors.conf"),
    profiles: [],
    weights: { name: 1, description: 1, power: 1, lid: 1 },
    notifications: { enabled: true, timeoutMs: 10_000 },
    power: { path: undefined, expected: "false" },
    lid: { path: "/org/freedesktop/UPower", expected: "true" },
  });
});

test("a profile's values and commands go over the global ones", async () => {
  const keys = 'pre_apply_exec = "own"\npost_apply_exec = ""\nstatic_template_values = { b = 3 }';
  const { config } = await load(`[general]
pre_apply_exec = "pre"
post_apply_exec = "post"
[static_template_values]
a = "1"
b = "2"
${profile("p", PANEL, { keys })}`);
  expect(config.profiles[0]).toMatchObject({
    preApply: "own",
    postApply: "post",
    values: { a: "1", b: "3" },
  });
});

test.each(["any.conf", "~/any.conf", "$HOME/any.conf", "${HOME}/any.conf"])(
  "finds %s",
  async (file) => {
    const { config, home } = await load(profile("p", PANEL, { file }));
    expect(config.profiles[0].file).toBe(join(home, "any.conf"));
  },
);

test("leaveEmptyToken drops a field from a match rule", async () => {
  const { config } = await load(`[[power_events.dbus_signal_match_rules]]
interface = "leaveEmptyToken"
sender = "a.b"
object_path = "/x"`);
  expect(config.power.matchRules).toEqual([
    "type='signal',member='PropertiesChanged',sender='a.b',path='/x'",
  ]);
});

const allEmpty = ["interface", "member", "object_path"]
  .map((key) => `${key} = "leaveEmptyToken"`)
  .join("\n");

test.each([
  ['[profiles.p]\nconfig_file = "any.conf"', 1, /at least one of required_monitors/],
  [profile("p", ['monitor_tag = "t"']), 6, /needs a name or a description/],
  [profile("p", PANEL, { conditions: 'power_state = "ac"' }), 7, /"AC", "BAT"/],
  [profile("p", PANEL, { file: "gone.conf" }), 2, /gone.conf: it does not exist/],
  [profile("p", ['name = "(?=x)", match_name_using_regex = true']), 6, /\(\?=/],
  [
    '[fallback_profile]\nconfig_file = "any.conf"\nconditions.lid_state = "Closed"',
    3,
    /cannot be given/,
  ],
  ["[scoring]\nname_match = 0", 2, /at least 1/],
  ['[static_template_values]\nMonitors = "x"', 2, /reserved/],
  [`[[lid_events.dbus_signal_match_rules]]\n${allEmpty}`, 1, /at least one of sender/],
  ["[[lid_events.dbus_signal_receive_filters]]", 1, /name or a body/],
  ['[power_events.dbus_query_object]\npath = "line_power_AC"', 2, /object path/],
  ['[general]\ndestination = "$NOPE/m.conf"', 2, /\$NOPE is not set/],
  [`[general]\ndestination = "~/any.conf"\n${profile("p", PANEL)}`, 2, /would overwrite/],
])("refuses %j at line %d", async (toml, line, message) => {
  const { config, diagnostics } = await load(toml);
  expect(config).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { severity: "error", line, message: expect.stringMatching(message) },
  ]);
});

test("all mistakes come at once, and a missing file is still named for watching", async () => {
  const toml = `[scoring]\nname_match = 0\n${profile("a", PANEL, { file: "gone" })}${profile("b", PANEL, { file: "b.tmpl" })}`;
  const { diagnostics, files, home } = await load(toml, { "b.tmpl": "\n{{ if isOnAc }}{{ end }}" });
  expect(diagnostics.map(({ code }) => code)).toEqual([
    "invalid-value",
    "missing-file",
    "template",
  ]);
  expect(diagnostics[2]).toMatchObject({ line: 2, column: 7, hint: "Did you mean isOnAC?" });
  expect(files).toContain(join(home, "gone"));
});

test("an unknown key is a warning, and the editor's colours are none", async () => {
  const { config, diagnostics } = await load(
    '[general]\ndebounce_ms = 1\n[tui.colors]\nheader_color = "1"',
  );
  expect(config).toBeDefined();
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "unknown-key", line: 2 }]);
});

test("files saved on Windows read as clean ones", async () => {
  const windows = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const { config } = await load(windows(profile("p", PANEL, { file: "p.tmpl" })), {
    "p.tmpl": windows("a\nb\n"),
  });
  expect(config.profiles[0].text).toBe("a\nb\n");
});

test("validation warns of what fails only when a template runs", async () => {
  const files = {
    "p.tmpl": "{{ if isOnBattery }}{{ range .Monitors }}{{ .Width }}{{ end }}{{ end }}",
  };
  const { file, env } = await load(profile("p", PANEL, { file: "p.tmpl" }), files);
  expect(await validateProfiles(file, { env })).toMatchObject([
    { severity: "warning", column: 45 },
  ]);
});

test("a missing config is a diagnostic", async () => {
  expect((await loadConfig("/nonexistent/config.toml")).diagnostics).toMatchObject([
    { code: "missing-file" },
  ]);
});

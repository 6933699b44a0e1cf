import { join } from "node:path";
import { expect, test } from "vitest";
import { standaloneEnv, startTestDaemon } from "../../../../tooling/testing/daemon.ts";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { AgentSession } from "./agent-session.ts";
import { Choices } from "./choices.ts";
import { PluginHooks } from "./plugin-hooks.ts";
import { readSettingsFile } from "./settings-file.ts";

const read = (content) =>
  readSettingsFile(join(scratchFolder({ "config.toml": content }), "config.toml"));
const OFF = '[[setting]]\nid = "hook::a"\ndefault = false\n';

test.each([
  ["plain", OFF],
  ["UTF-16 with CRLF", Buffer.from(`\ufeff${OFF.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a quoted boolean", OFF.replace("false", '"false"')],
  ["the daemon's own config", `[pyprland]\nplugins = []\n${OFF}`],
])("settings are read from a file that is %s", (_, content) => {
  expect(read(content)).toEqual({
    settings: [{ id: "hook::a", description: "", default: false }],
    diagnostics: [],
  });
});

test.each([
  { content: OFF + OFF, line: 5, message: /declared twice/ },
  { content: OFF.replace("hook::a", "my hook"), line: 2, message: /An id has letters/ },
  { content: '[[setting]]\nname = "A"', line: 1, message: /id/ },
])("a mistake on line $line is named", ({ content, line, message }) => {
  expect(read(content)).toMatchObject({
    settings: undefined,
    diagnostics: [{ line, message: expect.stringMatching(message) }],
  });
});

test("a later daemon has the saved choices, and no others", () => {
  const env = { HOME: scratchFolder() };
  const first = new Choices(env, expect.unreachable);
  first.values.set("p/saved", false).set("p/unsaved", false);
  first.save(["p/saved"]);
  expect([...new Choices(env, expect.unreachable).values]).toEqual([["p/saved", false]]);
});

test("a hook that is saved as off stays off, though its setting was off only for now", () => {
  const env = { HOME: scratchFolder() };
  function start() {
    const choices = new Choices(env, expect.unreachable);
    const hooks = new PluginHooks("p", new AgentSession(undefined, env, () => {}), choices.values);
    hooks.add({ id: "hook::a", kind: "observe", setting: "all", install() {}, report() {} });
    return { choices, hooks };
  }
  const { choices, hooks } = start();
  hooks.choose("all", false);
  choices.save(hooks.choose("hook::a", false));
  const later = start().hooks;
  expect([later.valueOf("all"), later.valueOf("hook::a")]).toEqual([true, false]);
});

test("choices of a later format are ignored with a warning, and never overwritten", () => {
  const warnings = [];
  const env = { XDG_STATE_HOME: scratchFolder({ "hyprgraft/hooks.json": '{"version":2}' }) };
  const choices = new Choices(env, (warning) => warnings.push(warning));
  expect([choices.values.size, warnings]).toEqual([0, [expect.stringContaining("later release")]]);
  expect(() => choices.save([])).toThrow(/later release/);
});

test("without Hyprland a hook fails with that reason, and its plugin runs", async () => {
  const args = ["--plugin", join(import.meta.dirname, "../../../../examples/rounder.ts")];
  const daemon = await startTestDaemon({ env: standaloneEnv() }, { args });
  expect(JSON.parse(await daemon.send("hooks list")).hooks).toMatchObject([
    { id: "hook::rounding", state: "failed", error: expect.stringContaining("need Hyprland") },
  ]);
  expect(JSON.parse(await daemon.send("plugin list")).at(-1)).toMatchObject({
    name: "rounder",
    state: "running",
  });
});

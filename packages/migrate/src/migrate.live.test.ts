import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { HYPRLANG_56, hasHyprland, LUA_56, LUA_57 } from "../../../tooling/testing/live.ts";
import { writeFiles } from "../../../tooling/testing/scratch.ts";
import { optionTable } from "./target.ts";
import { anyConfig } from "./testing/any-config.ts";
import { useConfigs } from "./testing/live-config.ts";

const DESKTOP = Object.fromEntries(
  ["hyprland.conf", "conf/look.conf", "conf/keys.conf"].map((name) => [
    name,
    readFileSync(join(import.meta.dirname, "fixtures/desktop", name), "utf8"),
  ]),
);

const pick = (row, keys) => Object.fromEntries(keys.split(" ").map((key) => [key, row[key]]));

async function stateOf({ box, option }) {
  const options = {};
  for (const name of Object.keys(optionTable("0.56").options)) {
    const isSet = /set: true/.test(await box.request(`getoption ${name}`));
    if (isSet || name.includes("font_weight")) options[name] = await option(name);
  }
  const window = await box.openWindow({ class: "calc" });
  const [client] = await box.query("clients");
  const rounding = await box.request(`getprop address:${window.address} rounding`);
  await window.close();
  const [animations] = await box.query("animations");
  return {
    options,
    window: { ...pick(client, "floating size"), rounding },
    binds: (await box.query("binds")).map((bind) =>
      pick(bind, "key modmask submap locked release repeat description catch_all"),
    ),
    workspaces: await box.query("workspacerules"),
    animations: animations
      .filter(({ name }) => name === "windows" || name === "fade")
      .map((each) => (each.enabled ? each : "off")),
    monitors: (await box.query("monitors")).map((monitor) =>
      pick(monitor, "name width scale reserved"),
    ),
  };
}

/** What a config's `exec` lines hand to the shell when it is loaded. */
async function commandsOf({ box, load }, config) {
  const before = (await box.loggedCommands("latin1")).length;
  await load(config);
  return (await box.loggedCommands("latin1")).slice(before);
}

describe.skipIf(!hasHyprland("0.56") || !hasHyprland("0.57"))("a migrated config", () => {
  const old = useConfigs(HYPRLANG_56);
  const lua56 = useConfigs(LUA_56);
  const lua57 = useConfigs(LUA_57);

  test("leaves Hyprland in the state that the old one did", async () => {
    for (const { load } of [old, lua56, lua57]) expect((await load(DESKTOP)).errors).toEqual([]);
    await expect.poll(async () => (await lua56.box.query("monitors"))[0].scale).toBe(1.25);
    const [before, after] = await Promise.all([stateOf(old), stateOf(lua56)]);
    expect(before.window).toEqual({ floating: true, size: [400, 300], rounding: "3" });
    expect(after).toEqual(before);
  });

  test("hands the shell the same bytes", async () => {
    const pieces =
      `" ' \\ \\\\ \\n $ $v $$ \${v} $(a) ## # , ]] [[ ]=] [ ] ; {{ }} \\{{ % é \t -- = x`.split(
        " ",
      );
    const text = fc
      .array(fc.constantFrom(...pieces, " "), { maxLength: 10 })
      .map((all) => all.join(""));
    const line = fc
      .tuple(fc.constantFrom("exec = ", "execr = ", "exec = [float] "), text)
      .map(([start, rest]) => `${start}echo ${rest}.`);
    await fc.assert(
      fc.asyncProperty(
        text,
        fc.array(line, { minLength: 30, maxLength: 30 }),
        async (value, lines) => {
          const config = [`$v = <${value}>`, ...lines].join("\n");
          const [before, ...after] = await Promise.all(
            [old, lua56, lua57].map((each) => commandsOf(each, config)),
          );
          expect(before.length).toBeGreaterThan(15);
          // hyprlang also passes on the space after the rules.
          for (const commands of after)
            expect(commands).toEqual(before.map((command) => command.trimStart()));
        },
      ),
      { ...fuzzRuns(2), endOnFailure: true },
    );
  });

  test("hands the shell the same bytes from a bind", async () => {
    const config = `input:resolve_binds_by_sym = 1\nbind = , a, exec, echo "a, b" 'c\\d' $1 ##2 ]] \\\\ é # comment`;
    const fire = async ({ box, load }) => {
      await load(config);
      await box.pressKeys("a");
      await expect.poll(async () => (await box.loggedCommands()).at(-1)).toContain("a, b");
      return (await box.loggedCommands("latin1")).at(-1);
    };
    const [before, ...after] = await Promise.all([old, lua56, lua57].map(fire));
    expect(after).toEqual([before, before]);
  });

  test("loads without an error, whatever the input", async () => {
    for (const { load, reload, home } of [lua56, lua57]) {
      await load({ "hyprland.conf": "source = ./a.conf", "a.conf": "" });
      writeFiles(home, { "a.lua": "hl.config({ nothing = 1 })" });
      expect(await reload(), "an error must be visible").not.toEqual([]);
    }
    await fc.assert(
      fc.asyncProperty(anyConfig(300), async (config) => {
        for (const { errors } of await Promise.all([lua56.load(config), lua57.load(config)]))
          expect(errors).toEqual([]);
      }),
      { ...fuzzRuns(4), unbiased: true, endOnFailure: true },
    );
  });

  test("jumps back on a repeated workspace key", async () => {
    const config = `input:resolve_binds_by_sym = 1
      binds:workspace_back_and_forth = 1
      bind = , a, workspace, 5
      bind = , b, workspace, 6`;
    for (const { box, load } of [lua56, lua57]) {
      await load(config);
      for (const [key, id] of [
        ["a", 5],
        ["b", 6],
        ["b", 5],
      ] as const) {
        await box.pressKeys(key);
        await expect.poll(async () => (await box.query("activeworkspace")).name).toBe(`${id}`);
      }
    }
  });

  test("stays within Lua's limits on locals and expressions", async () => {
    const names = Array.from({ length: 300 }, (_, index) => `$v${index}_`);
    const using = (some) =>
      `${some.map((name) => `${name} = x`).join("\n")}\nenv = A,${some.join(":")}`;
    for (const count of [29, 149, 300])
      expect((await lua57.load(using(names.slice(0, count)))).errors).toEqual([]);
  });

  test("follows a theme that another program rewrites", async () => {
    const theme = (color) => ({
      "theme.conf": `# Generated by a theme tool\n$edge = rgb(${color})\n`,
    });
    const config = {
      "hyprland.conf": "source = ./theme.conf\ngeneral:col.active_border = $edge",
      ...theme("112233"),
    };
    await lua57.load(config);
    writeFiles(lua57.home, theme("445566"));
    expect(await lua57.reload()).toEqual([]);
    expect(await lua57.option("general:col.active_border")).toBe("ff445566 0deg");
  });
});

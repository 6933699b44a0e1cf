import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startSandbox } from "@hyprgraft/sandbox";
import { expect, test } from "vitest";
import { runCli, standaloneEnv } from "../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  SESSIONS,
  useSandbox,
} from "../../../../tooling/testing/live.ts";

const RULES = {
  hyprlang: `windowrule = match:class calc, float on, size 400 300, rounding 3
windowrule = match:class c.*, rounding 7, tag +sums
windowrule = match:title Vault, workspace 5`,
  lua: `hl.window_rule({ match = { class = "calc" }, float = true, size = { 400, 300 }, rounding = 3 })
hl.window_rule({ match = { class = "c.*" }, rounding = 7, tag = "+sums" })
hl.window_rule({ match = { title = "Vault" }, workspace = "5" })`,
};

describeLive("rules explain", SESSIONS, (session) => {
  const box = useSandbox({ ...session, extraConfig: RULES[session.dialect] });
  const explain = (...words) => runCli(box.env, ["hyprgraft", "rules", "explain", ...words]);

  test("explains a described window from the config in use", async () => {
    expect(JSON.parse((await explain("--class", "calc", "--json")).stdout)).toMatchObject({
      config: box.configPath,
      window: { floating: true, size: [400, 300] },
    });
  });

  test("explains the focused window and a selected one, from the config in use", async () => {
    expect(await explain()).toMatchObject({
      code: 4,
      stderr: expect.stringContaining("the focus"),
    });
    const calc = await box.openWindow({ class: "calc" });
    const browser = await box.openWindow({ class: "browser", title: "New tab" });
    await browser.setTitle("Vault");
    const setProp =
      session.dialect === "lua"
        ? 'hl.dsp.window.set_prop({ window = "class:calc", prop = "rounding", value = "1" })'
        : "setprop class:calc rounding 1";
    expect(await box.request(`dispatch ${setProp}`)).toBe("ok");

    const focused = await explain();
    expect(focused).toMatchObject({ code: 0, stderr: "" });
    expect(focused.stdout).toContain(`Window ${browser.address}: class "browser"`);
    expect(focused.stdout).toContain(
      'the title came after opening: the window opened as "New tab"',
    );
    expect(focused.stdout).toContain("Result: tiled, workspace 1\n  No rule applies.");

    const report = JSON.parse((await explain("class:ca.c", "--json")).stdout);
    const lines = readFileSync(box.configPath, "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes("sums")) + 1;
    expect(report).toMatchObject({
      config: box.configPath,
      address: calc.address,
      window: { floating: true, focused: false, size: [400, 300], tags: ["sums*"] },
      rules: [{ status: "matched" }, { status: "matched", line }, { status: "missed" }],
      surprises: [{ prop: "rounding", expected: 7, actual: 1 }],
    });
    expect(report.rules[0].effects[2]).toMatchObject({ status: "overridden", by: { line } });

    expect(await explain("class:cal")).toMatchObject({
      code: 4,
      stderr: expect.stringContaining("class:calc, class:browser"),
    });
  });
});

describeLive("rules upgrade", HYPRLANG_56, (session) => {
  test("turns rules that Hyprland refuses into rules that do what they did", async () => {
    const env = standaloneEnv({
      "hyprland.conf": `monitor = , 1920x1080, 0x0, 1
$calc = class:^(calc)$
$share = 25
windowrule = float, ^(calc)$
windowrulev2 = size $share% 50%, $calc
windowrulev2 = move 100%-w-30 10%, $calc
windowrule = noborder, $calc, title:(a,b)
layerrule = ignorezero, bar
`,
    });
    const config = join(env.HOME, "hyprland.conf");
    await using box = await startSandbox({ ...session, config });
    const errors = async () => (await box.query("configerrors")).filter(Boolean);
    expect(await errors()).toHaveLength(5);

    await runCli(env, ["hyprgraft", "rules", "upgrade", config, "--write"]);
    await box.request("reload");
    expect(await errors()).toEqual([]);
    await box.openWindow({ class: "calc", title: "a,b" });
    expect(await box.query("clients")).toMatchObject([{ size: [480, 540], at: [1410, 108] }]);
    expect(await box.request("getprop class:calc border_size")).toBe("0");
  });
});

import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeLive, useSandbox } from "../../../../tooling/testing/live.ts";
import { literalPattern, renderSetting } from "../index.ts";
import { EVERY_SESSION, useHyprland } from "../testing/connected.ts";

const CONFIG = {
  hyprlang: "misc:disable_autoreload = true\nbind = ALT, u, event, mine",
  lua: `hl.config({ misc = { disable_autoreload = true } })
    hl.bind("ALT + u", hl.dsp.event("mine"))`,
};

const BORDER = "general:border_size";
const border = (value) => ({ type: "option", name: BORDER, value });
const bind = (keys, data, options) => ({
  type: "bind",
  keys,
  action: { type: "event", data },
  options,
});

describeLive("settings", EVERY_SESSION, (session) => {
  const box = useSandbox({ ...session, extraConfig: CONFIG[session.dialect] });
  const hyprland = useHyprland(box);

  /** As when the user saves their config: nobody tells us but the event. */
  async function reloadBehindOurBack() {
    const reloaded = hyprland.events.configreloaded.next();
    await box.request("reload");
    await reloaded;
  }

  async function eventFrom(keys) {
    const heard = hyprland.events.custom.next();
    await box.pressKeys(keys);
    return (await heard).data;
  }

  const monitor = async (name) =>
    (await hyprland.query("monitors all")).find((each) => each.name === name);

  test("the language is found by asking", () => {
    expect(hyprland.dialect).toBe(session.dialect);
    expect(hyprland.version).toMatch(new RegExp(`^${session.version}\\.\\d`));
  });

  test("every option can be read, and set to what was read", async () => {
    const names = (await hyprland.query("descriptions")).map(({ name }) => name);
    expect(names.length).toBeGreaterThan(200);
    const read = () => Promise.all(names.map((name) => hyprland.getOption(name)));
    const values = await read();
    const settings = names.map((name, i) => ({ type: "option", name, value: values[i] }));
    await hyprland.set(...settings.filter(({ value }) => value !== -1 && value !== "[[EMPTY]]"));
    expect(await read()).toEqual(values);
    await hyprland.reload();
  });

  test("an option that was not set is not set after it is undone", async () => {
    const name = "group:groupbar:text_color_inactive";
    const kept = await hyprland.keep({ type: "option", name, value: "0xff112233" });
    expect(await hyprland.getOption(name)).toBe(0xff112233);
    await kept.dispose();
    expect(await hyprland.getOption(name)).toBe(-1);
  });

  test("a refusal gives the reason, and does not repeat the request", async () => {
    const wrong = { type: "option", name: "general:no_such_thing", value: 1 };
    const { message } = await hyprland.set(...Array(50).fill(wrong)).catch((error) => error);
    expect(message).toMatch(/: .*no_such_thing[^"]*$/);
    expect(message.length).toBeLessThan(500);
  });

  test.for([
    ["cursor:zoom_factor", 2.5],
    ["general:gaps_out", { top: 1, right: 2, bottom: 3, left: 4 }],
    ["general:col.active_border", { colors: ["0xee33ccff", "0x0a00ff99"], angle: 90 }],
    ["decoration:shadow:offset", [3, -4]],
    ["misc:swallow_regex", "^(a#b|c##d|\\\\{{2}}; [e)$"],
    ["misc:font_family", ""],
  ])("%s is kept, and put back", async ([name, value]) => {
    const before = await hyprland.getOption(name);
    const kept = await hyprland.keep({ type: "option", name, value });
    expect(await hyprland.getOption(name)).toEqual(value);
    await kept.dispose();
    expect(await hyprland.getOption(name)).toEqual(before);
  });

  test("a reload drops what was set, but not what is kept", async () => {
    await using _ = await hyprland.keep(border(6));
    await hyprland.set({ type: "option", name: "decoration:rounding", value: 9 });
    await reloadBehindOurBack();
    expect(await hyprland.getOption(BORDER)).toBe(6);
    expect(await hyprland.getOption("decoration:rounding")).toBe(0);
  });

  test("the newest holder of an option wins, and letting go reveals the one before", async () => {
    const [first, second, third] = [hyprland.scope(), hyprland.scope(), hyprland.scope()];
    await first.keep(border(4));
    const middle = await second.keep(border(5));
    await third.keep(border(6));
    await middle.update(border(7));
    expect(await hyprland.getOption(BORDER)).toBe(6);
    await third.dispose();
    expect(await hyprland.getOption(BORDER)).toBe(7);
    await first.dispose();
    expect(await hyprland.getOption(BORDER)).toBe(7);
    await second.dispose();
    expect(await hyprland.getOption(BORDER)).toBe(1);
    await expect(middle.update(border(8))).rejects.toMatchObject({ code: "closed" });
  });

  test("a refused setting is an error, and takes its companions back with it", async () => {
    const unknown = { type: "option", name: "general:no_such_thing", value: 1 };
    await expect(hyprland.set(unknown)).rejects.toMatchObject({ code: "rejected" });
    const badRule = { type: "windowRule", match: { class: "x" }, effects: { no_such_effect: 1 } };
    await expect(hyprland.keep(border(9), badRule)).rejects.toThrow(/no_such_effect/);
    expect(await hyprland.getOption(BORDER)).toBe(1);
    await hyprland.reload();
    expect(await hyprland.getOption(BORDER)).toBe(1);
  });

  test("a window rule holds across a reload, for its class alone, until it is disposed", async () => {
    const name = 'pad (1), "#2"; $HOME';
    const rule = await hyprland.keep({
      type: "windowRule",
      match: { class: literalPattern(name) },
      effects: { float: true, size: ["monitor_w * 0.25", 300], move: [40, 50] },
    });
    const opened = async (windowClass) => {
      const window = await box.openWindow({ class: windowClass });
      const client = await hyprland.query("activewindow");
      await window.close();
      return client;
    };
    await reloadBehindOurBack();
    expect(await opened(name)).toMatchObject({ floating: true, size: [480, 300], at: [40, 50] });
    expect(await opened("pad")).toMatchObject({ floating: false });
    await rule.dispose();
    expect(await opened(name)).toMatchObject({ floating: false });
  });

  test("a layer rule is accepted, and so is its removal", async () => {
    const rule = await hyprland.keep({
      type: "layerRule",
      match: { namespace: "bar" },
      effects: { blur: true, ignore_alpha: 0.5 },
    });
    await expect(rule.dispose()).resolves.toBeUndefined();
  });

  test("a workspace rule applies, and goes", async () => {
    const rules = { persistent: true, gaps_out: 7, no_border: true, default_name: "eight" };
    const rule = await hyprland.keep({ type: "workspaceRule", workspace: 8, rules });
    expect(await hyprland.query("workspacerules")).toMatchObject([
      { workspaceString: "8", persistent: true, gapsOut: [7, 7, 7, 7], border: false },
    ]);
    await rule.dispose();
    expect(await hyprland.query("workspacerules")).toEqual([]);
  });

  test("a bind fires, and reloads in quick succession do not double it", async () => {
    const kept = await hyprland.keep(bind("super + k", "a, #b", { description: "One, two" }));
    await Promise.all([box.request("reload"), box.request("reload"), hyprland.reload()]);
    expect(await eventFrom("SUPER + k")).toBe("a, #b");
    expect((await hyprland.query("binds")).map(({ key }) => key)).toEqual(["u", "k"]);
    await kept.dispose();
    expect((await hyprland.query("binds")).map(({ key }) => key)).toEqual(["u"]);
  });

  test("undoing a bind leaves the user's own on the same keys", async () => {
    await using _ = await hyprland.keep(border(3));
    await (await hyprland.keep(bind("ALT + u", "ours"))).dispose();
    expect(await hyprland.query("binds")).toHaveLength(1);
    expect(await eventFrom("ALT + u")).toBe("mine");
    expect(await hyprland.getOption(BORDER)).toBe(3);
  });

  test("a monitor that was off comes back when it is given a mode, with nothing left over", async () => {
    await box.plugMonitor({ name: "DP-4" });
    const output = { type: "monitor", output: "DP-4" };
    const reserved = { top: 1, right: 2, bottom: 3, left: 4 };
    const kept = await hyprland.keep({ ...output, scale: 2, transform: 1, reserved });
    await expect
      .poll(() => monitor("DP-4"))
      .toMatchObject({ scale: 2, transform: 1, reserved: [4, 1, 2, 3] });
    await kept.update({ ...output, disabled: true });
    await expect.poll(() => monitor("DP-4")).toMatchObject({ disabled: true });
    await kept.update({ ...output, mode: "1280x720@60", position: "3000x0", scale: 1 });
    await expect
      .poll(() => monitor("DP-4"))
      .toMatchObject({
        disabled: false,
        width: 1280,
        x: 3000,
        transform: 0,
        reserved: [0, 0, 0, 0],
      });
    await kept.dispose();
    await expect.poll(() => monitor("DP-4")).toMatchObject({ x: 1920 });
  });

  test("undoing an option gives what the config says now, not what it said then", async () => {
    const kept = await hyprland.keep(border(6));
    appendFileSync(box.configPath, `\n${renderSetting(border(2), hyprland)}\n`);
    await reloadBehindOurBack();
    await reloadBehindOurBack();
    await kept.dispose();
    expect(await hyprland.getOption(BORDER)).toBe(2);
  });
});

import { expect, test } from "vitest";
import { describeLive, SESSIONS, useSandbox } from "../../../../../tooling/testing/live.ts";
import { pad, terminal, useDesk } from "./testing/desk.ts";

describeLive("scratchpads", SESSIONS, (session) => {
  const box = useSandbox(session);
  const desk = useDesk(box);
  const { configure, open, pypr, sees, window } = desk;
  const goTo = (workspace) => desk.hyprland.run({ type: "focusWorkspace", workspace });
  const focus = ({ address }) => desk.hyprland.run({ type: "focusWindow", window: address });

  test("toggle starts, shows, hides and shows the same window", async () => {
    await configure(pad("term", { size: "75% 60%", hide_delay: 0.02 }));
    await open("editor");
    const editor = await window("editor");
    const shown = { at: [240, 60], size: [1440, 648], workspace: "1", floating: true };
    await pypr("toggle term");
    const first = await window("term");
    expect(first).toMatchObject({ ...shown, focused: true, pinned: true });

    await pypr("toggle term");
    expect(await window("term")).toMatchObject({ workspace: "special:S-term", pinned: false });
    expect(await window("editor")).toMatchObject({ size: editor.size, focused: true });
    expect(await box.query("monitors")).toMatchObject([{ specialWorkspace: { name: "" } }]);

    await pypr("toggle term");
    expect(await window("term")).toMatchObject({ ...shown, focused: true, pid: first.pid });
  });

  test("a pinned one follows the workspace, and another is fetched", async () => {
    await configure(pad("pin"), pad("loose", { pinned: false }));
    await pypr("show pin loose");
    await goTo(2);
    expect(await window("pin")).toMatchObject({ workspace: "2" });
    expect(await window("loose")).toMatchObject({ workspace: "1" });
    await pypr("toggle pin");
    await pypr("toggle loose");
    expect(await window("pin")).toMatchObject({ workspace: "special:S-pin" });
    expect(await window("loose")).toMatchObject({ workspace: "2", at: [192, 60], focused: true });
  });

  test("excludes hides the others, and restore_excluded brings them back", async () => {
    await configure(pad("a"), pad("b", { excludes: "*", restore_excluded: true }));
    await pypr("show a");
    await pypr("show b");
    expect(await window("a")).toMatchObject({ workspace: "special:S-a" });
    await pypr("hide b");
    expect(await window("a")).toMatchObject({ workspace: "1", at: [192, 60], focused: true });
    expect(await window("b")).toMatchObject({ workspace: "special:S-b" });
  });

  test("it shows on an open special workspace, unless told not to", async () => {
    const options = { pinned: false };
    await configure(
      pad("in", options),
      pad("out", { ...options, allow_special_workspaces: false }),
    );
    await desk.hyprland.run({ type: "toggleSpecial", name: "notes" });
    await open("notes");
    await pypr("toggle in");
    expect(await window("in")).toMatchObject({ workspace: "special:notes", focused: true });
    await pypr("toggle in");
    expect(await window("in")).toMatchObject({ workspace: "special:S-in" });
    await pypr("toggle out");
    expect(await window("out")).toMatchObject({ workspace: "1", focused: true });
  });

  test("smart_focus returns the focus, and unfocus hides", async () => {
    await configure(pad("term", { smart_focus: true, unfocus: "hide", hysteresis: 0 }));
    const [left, right] = [await open("left"), await open("right")];
    for (const [title, earlier] of Object.entries({ left, right })) {
      await focus(earlier);
      await pypr("toggle term");
      await pypr("toggle term");
      expect(await window(title)).toMatchObject({ focused: true });
    }
    await pypr("show term");
    const term = await window("term");
    // The first moments after a show do not count.
    await expect
      .poll(
        async () => {
          if ((await window("term")).workspace !== "1") return "hidden";
          await focus(term).then(() => focus(left));
        },
        { interval: 350 },
      )
      .toBe("hidden");
  });

  test("an attached window hides and shows with it, at the same distance", async () => {
    await configure(pad("term", { size: "40% 40%" }));
    await pypr("show term");
    const { address } = await open("notes");
    await desk.hyprland.run(
      { type: "float", window: address, state: "on" },
      { type: "resizeWindow", window: address, x: 300, y: 200 },
      { type: "moveWindow", window: address, x: 100, y: 700 },
      { type: "focusWindow", window: address },
    );
    await pypr("attach");
    await pypr("hide term");
    expect(await window("notes")).toMatchObject({ workspace: "special:S-term" });
    await goTo(2);
    await pypr("show term");
    expect(await window("notes")).toMatchObject({ workspace: "2", at: [100, 700], pinned: true });
    await focus({ address });
    await pypr("attach");
    await pypr("hide term");
    expect(await window("notes")).toMatchObject({ workspace: "2", pinned: false });
  });

  test("one monitor gives its options, size and place; losing it hides the pad", async () => {
    const overrides = '[scratchpads.term.monitor.DP-4]\nsize = "50% 50%"\nposition = "10px 20px"\n';
    await configure(
      pad("term", { animation: "fromRight", hide_delay: 0.02 }),
      overrides,
      pad("fixed", { force_monitor: "DP-4" }),
    );
    await box.plugMonitor({ name: "DP-4" });
    const focusMonitor = (monitor) => desk.hyprland.run({ type: "focusMonitor", monitor });
    await focusMonitor("eDP-1");
    await pypr("toggle term");
    expect(await window("term")).toMatchObject({ at: [324, 108], size: [1536, 864] });
    await pypr("toggle term");
    await pypr("toggle term");
    expect(await window("term")).toMatchObject({ at: [324, 108], workspace: "1", monitor: 0 });
    await focusMonitor("DP-4");
    await pypr("toggle term");
    expect(await window("term")).toMatchObject({
      at: [1930, 20],
      size: [960, 540],
      workspace: "2",
    });
    await focusMonitor("eDP-1");
    await pypr("toggle fixed");
    expect(await window("fixed")).toMatchObject({ at: [2112, 60], workspace: "2", focused: true });

    await box.unplugMonitor("DP-4");
    await pypr("hide fixed");
    expect(await window("fixed")).toMatchObject({ workspace: "special:S-fixed" });
    await sees("term", { workspace: "special:S-term" });
    await goTo(1);
    await pypr("toggle fixed");
    expect(await window("fixed")).toMatchObject({ at: [192, 60], workspace: "1" });
  });

  test("after SIGKILL the next daemon has the shown, the hidden and the half hidden", async () => {
    await configure(pad("up"), pad("down"), pad("half", { hide_delay: 600, class: undefined }));
    await pypr("show *");
    await pypr("hide down");
    const cutShort = desk.daemon.pypr("hide", "half");
    await sees("half", { pinned: false, workspace: "1" });
    await desk.daemon.stop("SIGKILL");
    await cutShort;
    await desk.start();
    await sees("half", { workspace: "special:S-half" });
    await pypr("toggle up");
    await pypr("toggle down half");
    expect(await window("up")).toMatchObject({ workspace: "special:S-up" });
    expect(await window("down")).toMatchObject({ workspace: "1", at: [192, 60] });
    expect(await window("half")).toMatchObject({ workspace: "1", at: [192, 60] });
    expect(await box.query("clients")).toHaveLength(3);
  });

  test("the rule for a launch does not outlive it, and a config reload changes nothing", async () => {
    await configure(pad("term", { multi: false }));
    await pypr("show term");
    await pypr("hide term");
    await open("term", "second");
    expect(await window("second")).toMatchObject({ workspace: "1", floating: false });
    await desk.hyprland.reload();
    await pypr("toggle term");
    expect(await window("term")).toMatchObject({ workspace: "1", at: [192, 60], floating: true });
  });

  test("with no command it adopts a window by a regex, and hands it back when removed", async () => {
    await configure(pad("web", { command: undefined, class: "re:fire(fox|bird)" }));
    await open("firefox-esr");
    await pypr("show web");
    expect(await window("firefox-esr")).toMatchObject({ floating: true, size: [1536, 864] });
    await pypr("hide web");
    await configure();
    await sees("firefox-esr", { workspace: "1", at: [192, 108], tags: [] });
  });

  test("a name with odd characters stays text", async () => {
    const name = `a;b]]"c,é`;
    await configure(pad(name, { command: terminal("odd"), class: "odd" }));
    await pypr(`toggle ${name}`);
    expect(await window("odd")).toMatchObject({ workspace: "1", focused: true });
    await pypr(`toggle ${name}`);
    expect(await window("odd")).toMatchObject({ workspace: 'special:S-a_b__"c_é' });
  });
});

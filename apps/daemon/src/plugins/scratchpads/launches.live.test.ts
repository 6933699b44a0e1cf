import { expect, test } from "vitest";
import { describeLive, LUA_56, useSandbox } from "../../../../../tooling/testing/live.ts";
import { pad, terminal, useDesk } from "./testing/desk.ts";

describeLive("scratchpads' programs", LUA_56, (session) => {
  const box = useSandbox(session);
  const desk = useDesk(box);
  const { configure, open, pypr, sees, window } = desk;
  const shown = { workspace: "1", at: [192, 60], size: [1536, 864], focused: true };
  /** A command that waits for `release`. */
  const gated = (name) => `until [ -e ~/${name} ]; do sleep 0.02; done; ${terminal(name)}`;
  const release = (name) => box.run("touch", [`${box.home}/${name}`]);

  test.each([
    ["a grandchild", `sh -c '${terminal("term")}; true'; true`],
    ["a child left in the background", `${terminal("term")} &`],
    ["a child in a session of its own", `setsid -f ${terminal("term")}`],
    ["a child with a new environment", `env -u HYPRGRAFT_LAUNCH ${terminal("term")} &`],
  ])("finds the window of %s, with no class", async (_, command) => {
    await configure(pad("term", { command, class: undefined }));
    await pypr("toggle term");
    expect(await window("term")).toMatchObject(shown);
  });

  test("a slow program holds up no other, and takes no stranger's window", async () => {
    await configure(pad("slow", { command: gated("slow"), class: undefined }), pad("quick"));
    const slow = desk.daemon.send("show slow");
    await pypr("show quick");
    await open("stranger");
    await release("slow");
    await slow;
    expect(await window("slow")).toMatchObject(shown);
    expect(await window("stranger")).toMatchObject({ floating: false, tags: [] });
  });

  test("two toggles during a start leave one window, hidden", async () => {
    await configure(pad("twice", { command: gated("twice") }), pad("other"));
    const toggles = [desk.daemon.send("toggle twice"), desk.daemon.send("toggle twice")];
    await pypr("hide other");
    await release("twice");
    await Promise.all(toggles);
    expect(await box.query("clients")).toMatchObject([{ workspace: { name: "special:S-twice" } }]);
  });

  test("a window that opens after its daemon was killed goes to the next one", async () => {
    await configure(pad("late", { command: `cd; touch started; ${gated("late")}`, multi: false }));
    const cutShort = desk.daemon.pypr("show", "late");
    await expect.poll(() => box.run("ls", [`${box.home}/started`])).toMatchObject({ code: 0 });
    await desk.daemon.stop("SIGKILL");
    await cutShort;
    await desk.start();
    await release("late");
    await sees("late", { workspace: "special:S-late" });
    await pypr("toggle late");
    expect(await window("late")).toMatchObject(shown);
    await open("late", "second");
    expect(await window("second")).toMatchObject({ workspace: "1", floating: false });
  });

  test("lazy = false starts it hidden, with variables filled in", async () => {
    const variables = '[pyprland.variables]\nterm = "foot --config=/dev/null"\n';
    await configure(variables, pad("early", { lazy: false, command: "[term] -a early -T early" }));
    await sees("early", { workspace: "special:S-early", size: [1536, 864], focused: false });
  });

  test.each([
    { match_by: "title", title: "re:Mus" },
    { match_by: "initialTitle", initialTitle: "Music" },
    { match_by: "initialClass", initialClass: "player" },
    { process_tracking: false, class: "player" },
  ])("finds a window that another process opens, by %j", async (options) => {
    await configure(pad("music", { command: "touch ~/asked", class: undefined, ...options }));
    const showing = desk.daemon.send("show music");
    await expect.poll(() => box.run("rm", [`${box.home}/asked`])).toMatchObject({ code: 0 });
    await open("player", "Music");
    await showing;
    expect(await window("Music")).toMatchObject(shown);
  });

  test("multi takes further windows along, and one takes over when the first closes", async () => {
    await configure(pad("web", { match_by: "class" }));
    await pypr("show web");
    await open("web", "popup");
    await pypr("hide web");
    expect(await window("popup")).toMatchObject({ workspace: "special:S-web" });
    process.kill((await window("web")).pid);
    await expect.poll(() => window("web")).toBeUndefined();
    await pypr("toggle web");
    expect(await window("popup")).toMatchObject(shown);
  });

  test("close_on_hide closes it, and the next window is not mistaken for it", async () => {
    await configure(pad("once", { close_on_hide: true }));
    await pypr("toggle once");
    await pypr("toggle once");
    await expect.poll(() => window("once")).toBeUndefined();
    await open("stranger");
    await pypr("toggle once");
    expect(await window("once")).toMatchObject(shown);
    expect(await window("stranger")).toMatchObject({ floating: false, tags: [] });
  });

  test("preserve_aspect keeps the size and place that the user gave", async () => {
    await configure(pad("term", { preserve_aspect: true, hide_delay: 0.02 }));
    await pypr("show term");
    await desk.hyprland.run(
      { type: "resizeWindow", x: 500, y: 400 },
      { type: "moveWindow", x: 70, y: 300 },
    );
    await pypr("hide term");
    await pypr("show term");
    expect(await window("term")).toMatchObject({ at: [70, 300], size: [500, 400] });
  });

  test("a show during the slide out wins", async () => {
    await configure(pad("term", { hide_delay: 600 }));
    await pypr("show term");
    const hiding = desk.daemon.send("toggle term");
    await sees("term", { at: [192, -864], workspace: "1" });
    await pypr("toggle term");
    await hiding;
    expect(await window("term")).toMatchObject(shown);
  });

  test.each([
    ["toggle nope", 'Scratchpad "nope" not found. The config has: gone, fails, none.'],
    ["toggle", "Name a scratchpad."],
    ["show gone", "did not start: no-such-program was not found."],
    ["show fails", "did not start: its command failed with code 3."],
    ["show none", 'has no command, and no window has the class "none".'],
    ["attach", "No scratchpad is running."],
  ])("%s says what is wrong", async (line, message) => {
    await configure(
      pad("gone", { command: "no-such-program" }),
      pad("fails", { command: "exit 3" }),
      pad("none", { command: undefined }),
    );
    const stderr = expect.stringContaining(message);
    expect(await desk.daemon.pypr(...line.split(" "))).toMatchObject({ code: 4, stderr });
  });

  test("a reload of the plugin leaves a pad hidden, and an unload hands it back", async () => {
    await configure(pad("term"));
    await pypr("show term");
    await pypr("hide term");
    expect(await desk.daemon.hyprgraft("plugin", "reload", "scratchpads")).toMatchObject({
      code: 0,
    });
    await pypr("hide term");
    expect(await window("term")).toMatchObject({ workspace: "special:S-term" });
    await desk.daemon.reconfigure("[pyprland]\nplugins = []");
    expect(await window("term")).toMatchObject({ workspace: "1", at: [192, 108], tags: [] });
  });

  test("exit ends what it started, and hands back what it borrowed or let go", async () => {
    const tables = [pad("own"), pad("borrowed", { command: undefined })];
    await configure(...tables, pad("former"));
    await open("borrowed");
    await pypr("show *");
    await pypr("hide *");
    await configure(...tables);
    await pypr("exit");
    await desk.daemon.exited;
    await desk.daemon.stop();
    await desk.start();
    await expect.poll(() => window("own")).toBeUndefined();
    expect(await window("borrowed")).toMatchObject({ workspace: "1", tags: [] });
    expect(await window("former")).toMatchObject({ workspace: "1", tags: [] });
  });
});

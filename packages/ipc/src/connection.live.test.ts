import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { describeLive, useSandbox } from "../../../tooling/testing/live.ts";
import {
  connectHyprland,
  listInstances,
  literalPattern,
  renderAction,
  workspaceSelector,
} from "./index.ts";
import { EVERY_SESSION, useHyprland } from "./testing/connected.ts";

const HOSTILE = [
  `"); hl.exec_cmd("touch lua") --`,
  "]] hl.exec_cmd('touch long') --[[",
  "x; dispatch exec touch batch",
  "[; dispatch exec touch bracket",
  "a\\; dispatch exec touch escape \\",
  "closewindow>>1,2,3",
  ", Sum, total,",
  "$(touch shell) `touch shell` $HOME {{1+1}} ## #",
  "rollinglog -f",
  "fontsize:999 é☃😀",
];

const plain = ({ windows, workspaces, monitors, activeWindow, focusedMonitor }) => ({
  windows,
  workspaces,
  monitors,
  activeWindow,
  focusedMonitor,
});

/** The same numbers on every run. */
function seeded(seed) {
  let value = seed;
  return (choices) => {
    value = (value * 48271) % 2147483647;
    return choices[value % choices.length];
  };
}

describeLive("a connection", EVERY_SESSION, (session) => {
  const box = useSandbox({ ...session, logCommands: true });
  const hyprland = useHyprland(box);

  /** Resolves once every event so far has been delivered. */
  async function caughtUp() {
    const heard = hyprland.events.custom.next({ where: ({ data }) => data === "caught up" });
    await hyprland.run({ type: "event", data: "caught up" });
    await heard;
  }

  test("finds the only session without being told its signature", async () => {
    const env = { XDG_RUNTIME_DIR: box.runtimeDir };
    expect(listInstances(env)).toMatchObject([{ pid: box.pid, directory: box.instanceDir }]);
    await using found = await connectHyprland({ env });
    expect(found.instance.signature).toBe(box.env.HYPRLAND_INSTANCE_SIGNATURE);
  });

  test("every query is answered, alone and in one batch", async () => {
    const expected = {
      activewindow: undefined,
      activeworkspace: { monitor: "eDP-1", special: false, address: expect.any(String) },
      animations: [expect.any(Array), expect.any(Array)],
      binds: [],
      clients: [],
      configerrors: [],
      cursorpos: { x: expect.any(Number) },
      devices: { keyboards: [] },
      globalshortcuts: [],
      layers: { "eDP-1": { levels: { 0: [] } } },
      locked: { locked: false },
      monitors: [{ name: "eDP-1", specialWorkspace: { address: "", name: "", special: false } }],
      "monitors all": [{ width: 1920 }],
      "plugin list": [],
      rollinglog: expect.any(String),
      splash: expect.stringMatching(/\w/),
      status: { configProvider: session.dialect },
      submap: "default",
      version: { version: hyprland.version },
      workspacerules: [],
      workspaces: [{ windows: 0 }],
    };
    const names = Object.keys(expected);
    const byName = (replies) => Object.fromEntries(names.map((name, i) => [name, replies[i]]));
    expect(byName(await Promise.all(names.map(hyprland.query)))).toMatchObject(expected);
    expect(byName(await hyprland.queryAll(...names))).toMatchObject(expected);
  });

  test("error text in a reply is a failure", async () => {
    await expect(hyprland.command("frobnicate")).rejects.toMatchObject({ code: "unsupported" });
    await expect(hyprland.getProp("class:absent", "rounding")).rejects.toMatchObject({
      code: "rejected",
      reply: "window not found",
    });
  });

  test("a request of any length is answered, a multiple of Hyprland's buffer too", async () => {
    for (const length of [1022, 1023, 1024, 2046, 10_230]) {
      expect(await hyprland.request("getoption ".padEnd(length, "x"))).toBe("no such option");
    }
  });

  test("Hyprland goes on while this process blocks just after a request", async () => {
    const pending = hyprland.query("locked");
    // If the connection above were silent, Hyprland would wait for it and then drop it.
    execFileSync("hyprctl", ["version"], { env: box.env });
    expect(await pending).toEqual({ locked: false });
  });

  test("dropped for not reading, it reconnects and learns what it missed", async () => {
    const blockOn = (action, times = 1) => {
      const batch = Array(times).fill(`dispatch ${renderAction(action, hyprland)}`);
      execFileSync("hyprctl", ["--batch", batch.join(";")], { env: box.env });
    };
    const back = hyprland.events.reconnected.next();
    // More than the socket's buffer and Hyprland's queue hold together.
    for (let round = 0; round < 8; round++) blockOn({ type: "event", data: "x".repeat(900) }, 100);
    blockOn({ type: "focusWorkspace", workspace: 9 });
    await back;
    expect(hyprland.state.activeWorkspace.name).toBe("9");
    await caughtUp();
  });

  test("a flood of requests, and one very long list, arrive whole and in order", async () => {
    await using scope = hyprland.scope();
    const heard = [];
    scope.events.custom.connect(({ data }) => heard.push(data));
    const events = Array.from({ length: 150 }, (_, index) => ({
      type: "event",
      data: String(index),
    }));
    await Promise.all(events.map((event) => scope.run(event)));
    const padding = Array(2000).fill({ type: "noOp" });
    await scope.run(...padding, { type: "event", data: "end" });
    await expect.poll(() => heard).toEqual([...events.map(({ data }) => data), "end"]);
  });

  describe("hostile text", () => {
    test("in a title, a class, a workspace, an event or a notification stays text", async () => {
      // Hyprland runs a command of its own to answer `systeminfo`.
      const ranBefore = await box.loggedCommands();
      const window = await box.openWindow({ class: "victim" });
      await hyprland.run({ type: "focusWorkspace", workspace: 6 });
      const { id } = await hyprland.query("activeworkspace");
      for (const text of HOSTILE) {
        const retitled = hyprland.events.windowtitlev2.next();
        await window.setTitle(text);
        expect(await retitled).toEqual({ address: window.address, title: text });
        expect(hyprland.state.windows.get(window.address).title).toBe(text);

        const heard = hyprland.events.custom.next();
        await hyprland.run(
          { type: "moveToWorkspace", workspace: id, window: `title:${literalPattern(text)}` },
          { type: "event", data: text },
          { type: "renameWorkspace", workspace: id, name: text },
        );
        expect(await heard).toEqual({ data: text });
        expect((await hyprland.query("activewindow")).workspace.name).toBe(text);
        await hyprland.notify(text, { durationMs: 1 });
      }
      await window.close();

      // The workspace still has a hostile name, so all three free fields of the event have.
      const name = "work, more";
      await hyprland.run({ type: "renameWorkspace", workspace: id, name });
      const opened = hyprland.events.openwindow.next();
      const other = await box.openWindow({ class: "a,b;>>]]", title: 'c, "d"' });
      expect(await opened).toEqual({
        address: other.address,
        workspace: name,
        class: "a,b;>>]]",
        title: 'c, "d"',
      });
      await other.close();
      expect(await box.loggedCommands()).toEqual(ranBefore);
    });

    test("that is not UTF-8, or is cut inside a character, loses no event", async () => {
      const opened = hyprland.events.openwindow.next();
      box.spawn("sh", ["-c", `exec foot -a "$(printf 'bad\\377\\300')" sleep 600`]);
      const { address, class: windowClass } = await opened;
      expect(windowClass).toBe("bad\ufffd\ufffd");
      expect(hyprland.state.windows.get(address).class).toBe(windowClass);

      const heard = hyprland.events.custom.next();
      await hyprland.run({ type: "event", data: "☃".repeat(400) });
      expect((await heard).data).toBe(`${"☃".repeat(341)}\ufffd`);
      const closed = hyprland.events.closewindow.next();
      await hyprland.run({ type: "killWindow", window: address });
      expect(await closed).toEqual({ address });
    });
  });

  test("the live state follows random use of the desktop", async () => {
    const pick = seeded(20261221);
    await box.plugMonitor({ name: "DP-1" });
    const windows = [];
    for (const name of ["a", "b", "c"]) windows.push(await box.openWindow({ class: name }));
    const window = () => pick(windows).address;
    const monitor = () => pick([...hyprland.state.monitors.keys()].sort());
    const workspace = () => pick([1, 2, 3, 4, "name:web", "name:x,y"]);
    const existing = () =>
      workspaceSelector(
        hyprland.state.workspaces.get(pick([...hyprland.state.workspaces.keys()].sort())),
      );
    const moves = [
      () => ({ type: "focusWorkspace", workspace: workspace() }),
      () => ({ type: "focusWorkspace", workspace: workspace(), onCurrentMonitor: true }),
      () => ({ type: "focusWindow", window: window() }),
      () => ({ type: "focusMonitor", monitor: monitor() }),
      () => ({ type: "toggleSpecial", name: pick(["one", "two"]) }),
      () => ({ type: "moveToWorkspace", window: window(), workspace: workspace() }),
      () => ({ type: "moveToWorkspace", window: window(), workspace: existing(), follow: false }),
      () => ({
        type: "moveToWorkspace",
        window: window(),
        workspace: "special:one",
        follow: false,
      }),
      () => ({ type: "moveWorkspaceToMonitor", monitor: monitor() }),
      () => ({ type: "swapActiveWorkspaces", first: monitor(), second: monitor() }),
      () => ({ type: "renameWorkspace", workspace: pick([1, 2]), name: pick(["p", "q,r"]) }),
      ...(session.version === "0.55"
        ? []
        : [
            () => ({ type: "float", window: window() }),
            () => ({ type: "togglePin", window: window() }),
          ]),
    ];

    const rounds = process.env.FUZZ_SECONDS ? 1500 : 60;
    for (let round = 0; round < rounds; round++) {
      const actions = [pick(moves)(), pick(moves)()];
      // Some make no sense where they fall, such as pinning a tiled window.
      await hyprland.run(...actions).catch((error) => expect(error.code).toBe("rejected"));
      if (round === 40) await box.unplugMonitor("DP-1");
      if (round === 45) await box.plugMonitor({ name: "DP-2" });
      if (round === 50) await windows.pop().close();
      await caughtUp();
      await using fresh = await connectHyprland({ env: box.env });
      expect(plain(hyprland.state), JSON.stringify(actions)).toEqual(plain(fresh.state));
    }
  });

  test("a scope's disposal ends its listeners and no others", async () => {
    const [gone, staying] = [hyprland.scope(), hyprland.scope()];
    const heard = [];
    gone.events.custom.connect(() => heard.push("gone"));
    gone.scope().events.custom.connect(() => heard.push("child of gone"));
    staying.events.custom.connect(() => heard.push("staying"));
    const iteration = gone.events.custom.values().next();
    await gone.dispose();
    await caughtUp();
    await staying.dispose();
    expect(heard).toEqual(["staying"]);
    expect(await iteration).toMatchObject({ done: true });
  });
});

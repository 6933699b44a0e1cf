import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeLive, hasHyprland, useSandbox } from "../../../../tooling/testing/live.ts";
import { isAtLeast, parseDispatcher } from "../index.ts";
import { ACTION_SCRIPT } from "../testing/action-script.ts";
import { EVERY_SESSION, useHyprland } from "../testing/connected.ts";
import { SPELLINGS } from "./table.ts";

const CONFIG = {
  hyprlang: `
    dwindle:preserve_split = true
    dwindle:force_split = 2
    submap = resize
    bind = , escape, submap, reset
    submap = reset`,
  lua: `
    hl.config({ dwindle = { preserve_split = true, force_split = 2 } })
    hl.define_submap("resize", function() hl.bind("escape", hl.dsp.submap("reset")) end)`,
};

const toAction = (step) => (typeof step === "string" ? parseDispatcher(step) : step);

/** What a user could see, with windows named by class. */
async function observe(hyprland) {
  const [clients, monitors, active, cursor, submap] = await hyprland.queryAll(
    "clients",
    "monitors",
    "activewindow",
    "cursorpos",
    "submap",
  );
  const classOf = (address) => clients.find((client) => client.address === address)?.class;
  const windows = {};
  for (const client of clients) {
    const { at, size, floating, pinned, fullscreen, fullscreenClient, tags, monitor } = client;
    windows[client.class] = {
      ...{ at, size, floating, pinned, fullscreen, fullscreenClient, tags, monitor },
      workspace: client.workspace.name,
      workspaceId: client.workspace.id,
      group: client.grouped.map(classOf).join(""),
    };
  }
  return {
    windows,
    count: clients.length,
    focus: active?.class,
    top: clients.at(-1)?.class,
    order: clients
      .filter((client) => client.workspace.id === 1)
      .sort((a, b) => a.at[0] - b.at[0])
      .map((client) => client.class)
      .join(""),
    monitor: monitors.find((monitor) => monitor.focused).name,
    monitors: Object.fromEntries(
      monitors.map(({ name, activeWorkspace, specialWorkspace, dpmsStatus }) => [
        name,
        { workspace: activeWorkspace.name, special: specialWorkspace.name, dpms: dpmsStatus },
      ]),
    ),
    cursor,
    submap,
  };
}

const traces = new Map();

describeLive("actions", EVERY_SESSION, (session) => {
  const box = useSandbox({
    ...session,
    extraConfig: CONFIG[session.dialect],
    logCommands: true,
    monitors: [{ name: "eDP-1" }, { name: "DP-1" }],
  });
  const hyprland = useHyprland(box);

  test("each is accepted, and has its effect", async () => {
    await hyprland.run({ type: "focusMonitor", monitor: "eDP-1" });
    await hyprland.run({ type: "focusWorkspace", workspace: 1, onCurrentMonitor: true });
    const typedInto = (name) => join(box.runtimeDir, `typed-${name}`);
    for (const name of ["a", "b", "c"]) {
      writeFileSync(typedInto(name), "");
      const command = ["sh", "-c", 'stty raw; exec cat >>"$0"', typedInto(name)];
      await box.openWindow({ class: name, command });
    }
    // Sending keys needs a keyboard that has them. This one waits for ever to type its own.
    box.spawn("wtype", ["-s", "600000", "x"]);
    const typed = (name) => readFileSync(typedInto(name), "utf8");
    await expect.poll(async () => (await hyprland.query("devices")).keyboards).toHaveLength(1);
    let lastEvent;
    hyprland.events.custom.connect(({ data }) => (lastEvent = data));

    const trace = [];
    let isComparable = true;
    for (const [step, effect, notes = {}] of ACTION_SCRIPT) {
      const { luaOnly = false, since = "0", luaSince, repeat = false } = notes;
      const label = JSON.stringify(step);
      isComparable &&= !luaOnly && !luaSince;
      const needed = (session.dialect === "lua" && luaSince) || since;
      const running = hyprland.run(toAction(step));
      if ((luaOnly && session.dialect !== "lua") || !isAtLeast(session.version, needed)) {
        await expect(running, label).rejects.toMatchObject({ code: "unsupported" });
        continue;
      }
      await running;
      let seen;
      const look = async () => {
        if (repeat) await hyprland.run(toAction(step));
        seen = await observe(hyprland);
        const { roundingOf } = effect;
        return {
          ...seen,
          lastEvent,
          typed: { a: typed("a"), b: typed("b") },
          lastCommand: effect.lastCommand && (await box.loggedCommands()).at(-1)?.trim(),
          roundingOf: roundingOf && [
            roundingOf[0],
            await hyprland.getProp(roundingOf[0], "rounding"),
          ],
        };
      };
      await expect.poll(look, { message: label }).toMatchObject(effect);
      if (isComparable) trace.push({ step: label, ...seen });
    }
    traces.set(session.name, trace);
  });

  test("a list runs to its end after a failure, which is reported", async () => {
    const running = hyprland.run(
      { type: "focusWindow", window: "class:absent" },
      { type: "focusWorkspace", workspace: 7 },
    );
    await expect(running).rejects.toMatchObject({
      code: "rejected",
      message: expect.stringMatching(/window/),
    });
    expect((await hyprland.query("activeworkspace")).id).toBe(7);
  });

  test("a percentage is of the monitor as it is scaled and turned", async () => {
    const { address: window } = await box.openWindow({ class: "turned" });
    const { name: output } = hyprland.state.focusedMonitor;
    await hyprland.set({ type: "monitor", output, scale: 2, transform: 1 });
    await expect
      .poll(async () => (await hyprland.query("monitors")).find(({ name }) => name === output))
      .toMatchObject({ scale: 2, transform: 1 });
    await hyprland.run(
      { type: "float", window, state: "on" },
      { type: "resizeWindow", window, x: "50%", y: "25%" },
    );
    expect((await hyprland.query("activewindow")).size).toEqual([270, 240]);
  });

  test("exit ends the session, and every iteration with it", async () => {
    const exited = hyprland.events.exited.next();
    const iteration = hyprland.events.bell.values().next();
    // Hyprland may be gone before it answers.
    await hyprland.run({ type: "exit" }).catch((error) => expect(error.code).toBe("connection"));
    await exited;
    expect(await iteration).toMatchObject({ done: true });
  });
});

describe("the two languages", () => {
  const withBoth = EVERY_SESSION.flatMap((one) => (one.dialect === "lua" ? [] : one.version));
  test.for(withBoth)("leave %s in the same state after every step", (version, { skip }) => {
    skip(!hasHyprland(version));
    const [hyprlang, lua] = ["hyprlang", "lua"].map((name) => traces.get(`${version} ${name}`));
    expect(hyprlang.length).toBeGreaterThan(100);
    for (const [index, state] of hyprlang.entries()) expect(lua[index]).toEqual(state);
  });

  test("are tried on every type of action", () => {
    const tried = new Set([...ACTION_SCRIPT.map(([step]) => toAction(step).type), "exit"]);
    expect(Object.keys(SPELLINGS).filter((type) => !tried.has(type))).toEqual([]);
  });
});

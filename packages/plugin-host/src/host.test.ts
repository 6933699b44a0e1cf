import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { CommandError, PluginHost } from "./index.ts";

function startHost(options = {}) {
  const logs = [];
  const sections = {};
  const host = new PluginHost({
    log: (entry) => entry.level !== "debug" && logs.push(`${entry.plugin}: ${entry.message}`),
    configFor: (name) => ({ value: sections[name] }),
    ...options,
  });
  onTestFinished(() => host[Symbol.asyncDispose]());
  return { host, logs, sections, run: (line) => host.runCommand(line.split(" ")) };
}

const help = { description: "A command." };
const never = () => new Promise(() => {});
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

test("a plugin's events and commands run one at a time, in order", async () => {
  const { host, run } = startHost();
  const seen = [];
  await host.load({
    name: "a",
    setup(ctx) {
      ctx.on("tick", async (n) => {
        seen.push(`start ${n}`);
        await nextTurn();
        seen.push(`end ${n}`);
      });
      ctx.command("seen", help, () => seen.join());
    },
  });
  host.emit("tick", 1);
  host.emit("tick", 2);
  expect(await run("seen")).toBe("start 1,end 1,start 2,end 2");
});

test("only the named events lose their repeats", async () => {
  const { host } = startHost({ dropRepeats: ["focus"] });
  const seen = [];
  await host.load({
    name: "a",
    setup: (ctx) => ["focus", "bell"].map((name) => ctx.on(name, ({ id }) => seen.push(name + id))),
  });
  for (const name of ["focus", "bell"]) for (const id of [1, 1, 2, 1]) host.emit(name, { id });
  expect(seen).toEqual(["focus1", "focus2", "focus1", "bell1", "bell1", "bell2", "bell1"]);
});

test("a plugin that throws, rejects or hangs is named and holds up no other", async () => {
  const { host, logs } = startHost({ timeLimitMs: 50 });
  const good = vi.fn();
  const faults = {
    throws: () => null.x,
    rejects: () => Promise.reject(new Error("no")),
    hangs: never,
  };
  for (const [name, handler] of Object.entries({ ...faults, good })) {
    await host.load({ name, setup: (ctx) => ctx.on("tick", handler) });
  }
  host.emit("tick");
  expect(good).toHaveBeenCalledOnce();
  await expect.poll(() => logs).toHaveLength(3);
  expect(logs[0]).toMatch(/^throws: the handler of tick failed: Cannot read/);
  expect(logs.slice(1)).toEqual([
    "rejects: the handler of tick failed: no",
    "hangs: the handler of tick failed: did not finish within 0.05 s",
  ]);
});

test("a setup that hangs delays no later plugin", async () => {
  const { host } = startHost({ timeLimitMs: 200 });
  const [stuck, later] = host.loadAll([
    { name: "stuck", setup: never },
    { name: "later", setup() {} },
  ]);
  expect(await Promise.race([stuck, later])).toMatchObject({ name: "later" });
  await expect(stuck).rejects.toThrow("the setup of stuck failed: did not finish");
});

test("time spent waiting for a person is not counted", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { host, run } = startHost();
  const choice = () => new Promise((resolve) => setTimeout(resolve, 60_000, "picked"));
  await host.load({
    name: "a",
    setup: (ctx) => ctx.command("menu", help, () => ctx.untimed(choice())),
  });
  const answer = run("menu");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(await answer).toBe("picked");
});

test("an unload undoes everything in reverse, once, past a clean-up that throws", async () => {
  const { host, run, logs } = startHost();
  const undone = [];
  await host.load({
    name: "a",
    setup(ctx) {
      ctx.onDispose(() => undone.push("first"));
      ctx.onDispose(() => undone.push("early"))[Symbol.dispose]();
      ctx.onDispose(() => null.x);
      ctx.onDispose(() => nextTurn().then(() => undone.push("last")));
      ctx.on("tick", () => undone.push("tick"));
      ctx.command("hello", help, () => {});
    },
  });
  await host.unload("a");
  host.emit("tick");
  expect(undone).toEqual(["early", "last", "first"]);
  expect(logs).toEqual([expect.stringContaining("a: a clean-up failed")]);
  await expect(run("hello")).rejects.toThrow('Unknown command "hello"');
});

test("config has defaults, stays current, and survives a bad edit", async () => {
  const { host, run, sections } = startHost();
  const changed = vi.fn();
  await host.load({
    name: "a",
    config: z.object({ step: z.int().default(1) }),
    setup(ctx) {
      ctx.onConfigChange(changed);
      ctx.command("step", help, () => ctx.config.step);
    },
  });
  expect(await run("step")).toBe("1");
  sections.a = { step: "5" };
  host.reconfigure("a");
  host.reconfigure("a");
  sections.a = { step: "many" };
  expect(host.reconfigure("a").diagnostics).toMatchObject([
    { message: 'a.step must be a number, not "many"' },
  ]);
  expect(await run("step")).toBe("5");
  expect(changed.mock.calls).toEqual([[{ step: 5 }, { step: 1 }]]);
});

test("at the first load a mistake costs only the part that holds it", async () => {
  const { host, sections, logs } = startHost();
  sections.pads = { a: { run: "x", size: "big" }, b: {}, c: { run: "y" } };
  const config = z.record(z.string(), z.object({ run: z.string(), size: z.int().default(1) }));
  const setup = vi.fn();
  await host.load({ name: "pads", config, setup });
  expect(setup.mock.calls[0][0].config).toEqual({
    a: { run: "x", size: 1 },
    c: { run: "y", size: 1 },
  });
  expect(logs).toHaveLength(2);
  sections.pads = { ...sections.pads, c: { run: "z" } };
  expect(host.reconfigure("pads").accepted).toBe(true);
  expect(setup.mock.calls[0][0].config.c.run).toBe("z");
});

test("wrappers form a chain, even around their own plugin's command", async () => {
  const { host, run } = startHost();
  const wrap = (ctx) =>
    ctx.wrapCommand(
      "say",
      async (original, args) => `${ctx.name}(${await original([...args, ctx.name])})`,
    );
  await host.load({
    name: "a",
    setup: (ctx) => [ctx.command("say", help, (args) => args.join("+")), wrap(ctx)],
  });
  await host.load({ name: "b", setup: wrap });
  expect(await run("say hi")).toBe("b(a(hi+b+a))");
  await host.unload("b");
  expect(await run("say hi")).toBe("a(hi+a)");
});

test.each([
  ["toggle term", "toggle:term"],
  ["toggle dpms", "toggle_dpms:"],
  ["toggle-dpms now", "toggle_dpms:now"],
  ["toggle special", "toggle:special"],
  ["toggle_special", "toggle_special:"],
])("%s runs %s", async (line, expected) => {
  const { host, run } = startHost();
  await host.load({
    name: "a",
    setup(ctx) {
      for (const name of ["toggle", "toggle_dpms", "toggle_special"]) {
        ctx.command(name, { ...help, complete: ["special"] }, (args) => `${name}:${args}`);
      }
    },
  });
  expect(await run(line)).toBe(expected);
});

test("a caller's mistake is not logged as the plugin's failure", async () => {
  const { host, run, logs } = startHost();
  const refuse = () => Promise.reject(new CommandError("no such pad"));
  await host.load({ name: "a", setup: (ctx) => ctx.command("show", help, refuse) });
  await expect(run("show")).rejects.toThrow("no such pad");
  await expect(run("shwo")).rejects.toMatchObject({ suggestion: "show" });
  expect(logs).toEqual([]);
});

test("a child starts after its parent, restarts with it, and leaves nothing in it", async () => {
  const { host } = startHost();
  const users = [];
  const parent = {
    name: "parent",
    async setup(ctx) {
      await nextTurn();
      ctx.provideEach("join", (user) => () => {
        users.push(user.name);
        user.onDispose(() => users.pop());
      });
    },
  };
  const setup = vi.fn((ctx) => ctx.service("join")());
  await Promise.all(host.loadAll([{ name: "child", needs: ["parent"], setup }, parent]));
  await host.reload("parent");
  expect([users, setup.mock.calls.length]).toEqual([["child"], 2]);
  await host.unload("parent");
  expect([users, host.list()]).toEqual([[], []]);
});

test.each([
  [{ name: "a", apiVersion: 2 }, "needs version 2 of the plugin API, and this host has 1"],
  [{ name: "a b" }, "is no plugin name"],
  [{ name: "a", needs: ["a"] }, "needs the plugin a, which is not running"],
])("refuses %j", async (definition, message) => {
  await expect(startHost().host.load({ ...definition, setup() {} })).rejects.toThrow(message);
});

test("after a reload, no plugin holds a service of a run that has ended", async () => {
  const { host, run } = startHost();
  const link = (name, ...needs) => ({
    name,
    needs,
    setup(ctx) {
      const held = needs.map((other) => ctx.service(other));
      ctx.provide(name, ctx.signal);
      ctx.command(name, help, () => held.filter(({ aborted }) => aborted).length);
    },
  });
  const diamond = [link("top"), link("left", "top"), link("right", "top")];
  await Promise.all(host.loadAll([...diamond, link("bottom", "top", "left", "right")]));
  await host.reload("top");
  expect(await Promise.all(["left", "right", "bottom"].map(run))).toEqual(["0", "0", "0"]);
});

test("a new version may not need a plugin that needs it", async () => {
  const { host } = startHost();
  const load = (name, ...needs) => host.load({ name, needs, setup() {} });
  await load("a");
  await load("b", "a");
  await load("c", "b");
  await expect(load("a", "c")).rejects.toThrow("a and c need each other");
  await host.unload("a");
  expect(host.list()).toEqual([]);
});

test("of two files with one name that load together, the second is refused", async () => {
  const { host } = startHost();
  const text = 'export default { name: "same", setup() {} };';
  const folder = scratchFolder({ "a.ts": text, "b.ts": text });
  const [first, second] = host.loadAll([join(folder, "a.ts"), join(folder, "b.ts")]);
  await expect(second).rejects.toThrow(/already loaded from .*a\.ts/);
  expect(await first).toMatchObject({ state: "running", file: join(folder, "a.ts") });
});

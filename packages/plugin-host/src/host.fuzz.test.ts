import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { PluginHost } from "./index.ts";

const step = fc.record({
  action: fc.constantFrom("load", "load badly", "unload", "reload", "emit", "command"),
  name: fc.constantFrom("a", "b"),
  wait: fc.boolean(),
});

test("whatever overlaps, a plugin runs once at most, and all that it did is undone", async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30 }), async (steps) => {
    const host = new PluginHost({ log() {} });
    const running = { a: 0, b: 0 };
    const faults = [];
    const define = (name, bad) => ({
      name,
      async setup(ctx) {
        if (++running[name] > 1) faults.push(`${name} runs twice`);
        ctx.onDispose(async () => running[name]--);
        const handler = async () => ctx.signal.aborted && faults.push(`${name} ran after its end`);
        ctx.on("tick", handler);
        ctx.command(name, { description: "" }, handler);
        await null;
        if (bad) throw new Error("bad");
      },
    });
    const pending = [];
    for (const { action, name, wait } of steps) {
      const act = {
        load: () => host.load(define(name, false)),
        "load badly": () => host.load(define(name, true)),
        unload: () => host.unload(name),
        reload: () => host.reload(name),
        emit: async () => host.emit("tick"),
        command: () => host.runCommand([name]),
      }[action];
      pending.push(act().catch(() => {}));
      if (wait) await pending.at(-1);
    }
    await Promise.all(pending);
    await host[Symbol.asyncDispose]();
    expect({ faults, running, commands: host.commands() }).toEqual({
      faults: [],
      running: { a: 0, b: 0 },
      commands: [],
    });
  });
  await fc.assert(property, fuzzRuns(300));
});

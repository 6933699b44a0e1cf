import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, writeFiles } from "../../../../tooling/testing/scratch.ts";
import { definePlugin, PluginHost } from "../index.ts";

const plugin = (body, top = "") => `import { definePlugin } from "host";${top}
export default definePlugin({ name: "mine", setup(ctx) {
const seen = ctx.state("seen", () => ({ count: 0 as number }));
ctx.on("tick", () => { seen.count++; });
${body}
} });`;
const answering = (text) => plugin(`ctx.command("ask", { description: "" }, () => ${text});`);

async function loaded(source, files = {}) {
  const folder = scratchFolder({ "mine.ts": source, ...files });
  const logs = [];
  const host = new PluginHost({
    modules: () => ({ host: { definePlugin } }),
    log: ({ level, message }) => level === "error" && logs.push(message.replace(folder, "")),
    loopLimitMs: 100,
    timeLimitMs: 20_000,
  });
  onTestFinished(() => host[Symbol.asyncDispose]());
  await host.load(join(folder, "mine.ts"));
  const edit = (text, name = "mine.ts") => {
    writeFiles(folder, { [name]: text });
    return host.reload("mine");
  };
  return { host, logs, edit, folder, ask: () => host.runCommand(["ask"]) };
}

test("after an edit the new code answers with the old state, and misses no event", async () => {
  const { host, edit, ask } = await loaded(answering("`old ${seen.count}`"));
  let ticks = 0;
  const ticking = setInterval(() => host.emit("tick", ticks++), 0);
  await edit(
    answering("`new ${seen.count}`").replace(
      "setup(ctx) {",
      "async $& await new Promise((r) => setTimeout(r, 20));",
    ),
  );
  clearInterval(ticking);
  expect(await ask()).toBe(`new ${ticks}`);
});

test.each([
  ["a syntax error", plugin("let = = 1;"), /does not compile\n.*mine\.ts:5:7: error: Unexpected/],
  ["a throw at the top", plugin("", "\nnull.x;"), /failed to load: .*mine\.ts:2:6\)/],
  [
    "a throw in setup",
    plugin('throw new Error("no");'),
    /setup of mine failed: no .*mine\.ts:5:7\)/,
  ],
  ["a loop in setup", plugin("for (;;);"), /without a pause .*mine\.ts:5:/],
  ["a missing package", plugin("x();", 'import x from "absent";'), /Cannot find module 'absent'/],
  ["no export", "export const x = 1;", /exports no plugin/],
])("%s leaves the old version running", async (_, source, message) => {
  const { host, edit, ask } = await loaded(answering("`old ${seen.count}`"));
  await expect(edit(source)).rejects.toThrow(message);
  host.emit("tick");
  expect(await ask()).toBe("old 1");
});

test("relative imports, top-level await, Node's modules and UTF-16 all work", async () => {
  const top = 'import { word } from "./word"; const { sep } = await import("node:path");';
  const body = 'ctx.command("ask", { description: "" }, () => word + sep + import.meta.filename);';
  const source = Buffer.from(`\ufeff${plugin(body, top)}`, "utf16le");
  const { host, edit, ask, folder } = await loaded(source, { "word.ts": "export const word = 1;" });
  await edit("export const word = 2;", "word.ts");
  expect(await ask()).toBe(`2/${folder}/mine.ts`);
  expect(host.sourcesOf(`${folder}/mine.ts`)).toEqual([`${folder}/mine.ts`, `${folder}/word.ts`]);
});

test("a reload does not wait for a handler that hangs, which is named by its line", async () => {
  const { host, edit, ask, logs } = await loaded(
    plugin('ctx.on("hang", () => new Promise(() => {}));'),
  );
  host.emit("hang");
  await edit(answering('"fixed"'));
  expect(await ask()).toBe("fixed");
  expect(logs).toEqual([
    expect.stringMatching(/handler of hang failed: did not finish.*mine\.ts:5:/),
  ]);
});

test.each([
  "() => { while (true) try { for (;;); } catch {} }",
  "async () => { for (;;) await 0; }",
  "function again() { return Promise.resolve().then(again); }",
])("an endless loop is stopped and named: %s", async (handler) => {
  const { host, logs, edit, ask } = await loaded(plugin(`ctx.on("go", ${handler});`));
  host.emit("tick");
  host.emit("go");
  await expect.poll(() => host.list()).toMatchObject([{ state: "failed" }]);
  expect(logs.at(-1)).toMatch(/stopped in an endless loop.*mine\.ts:5:/);
  await edit(answering("seen.count"));
  expect(await ask()).toBe("1");
});

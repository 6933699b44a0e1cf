import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { standaloneEnv, startTestDaemon } from "../../../../tooling/testing/daemon.ts";

const greeter = readFileSync(new URL("../fixtures/greeter.ts", import.meta.url), "utf8");
const config = (options, more = "") =>
  `[pyprland]\nplugins = ["./greeter.ts"]\n${more}\n[greeter]\n${options}\n`;
const start = (text, files = {}) =>
  startTestDaemon(
    { env: standaloneEnv() },
    { config: text, files: { "greeter.ts": greeter, ...files } },
  );

test("a save takes effect: in place, by rename, and of an included file", async () => {
  const daemon = await start(config('word = "a"', 'include = ["more.toml"]'), { "more.toml": "" });
  daemon.write({ "more.toml": "[greeter]\ntimes = 2" });
  await expect.poll(() => daemon.send("greet")).toBe("aa");
  daemon.write({ next: config('word = "b"') });
  renameSync(join(daemon.folder, "next"), daemon.configPath);
  await expect.poll(() => daemon.send("greet")).toBe("b");
  daemon.write({ "config.toml": config('word = "c"') });
  await expect.poll(() => daemon.send("greet")).toBe("c");
});

test.each([
  { fault: "bad TOML", text: config("word = "), says: /config\.toml:5:/ },
  { fault: "a bad option", text: config('word = "b"\ntimes = 0'), says: /config\.toml:6:.*times/ },
  { fault: "an empty file", text: "", says: /plugins is missing/ },
  { fault: "no file", text: undefined, says: /config\.toml/ },
])("$fault keeps the last good config, until the next good save", async ({ text, says }) => {
  const daemon = await start(config('word = "a"'));
  if (text === undefined) rmSync(daemon.configPath);
  else daemon.write({ "config.toml": text });
  await expect.poll(() => daemon.log()).toMatch(says);
  expect(await daemon.pypr("reload")).toMatchObject({
    code: 4,
    stderr: expect.stringContaining("last good config"),
  });
  expect(await daemon.send("greet")).toBe("a");
  daemon.write({ "config.toml": config('word = "z"') });
  await expect.poll(() => daemon.send("greet")).toBe("z");
});

test("plugins come and go with the list", async () => {
  const daemon = await start(config(""));
  await daemon.reconfigure("[pyprland]\nplugins = []");
  await expect(daemon.send("greet")).rejects.toThrow("Unknown command");
  await daemon.reconfigure(config(""));
  expect(await daemon.send("greet")).toBe("hello");
});

test("at the start, each mistake is told once and the rest runs", async () => {
  const plugins = '["snake.plugin", "./broken.ts", "./greeter.ts"]';
  const daemon = await start(`[pyprland]\nplugins = ${plugins}\ninclide = 1\n[greeter]\nwrod = 1`, {
    "broken.ts": "export default {",
  });
  expect(await daemon.send("greet")).toBe("hello");
  for (const mistake of [/a Python plugin/g, /broken\.ts:1/g, /mean "include"/g, /mean "word"/g]) {
    expect(daemon.log().match(mistake), String(mistake)).toHaveLength(1);
  }
});

import { expect, test } from "vitest";
import { categoryInstances, option, parseConfig } from "../index.ts";
import { brief, read } from "../testing/read.ts";

const schema = {
  options: {
    "bar:height": option.int(30),
    "bar:shown": option.bool(true),
    "bar:offset": option.vec2(),
    "bar:edge": option.custom("top", (text) =>
      ["top", "bottom"].includes(text)
        ? { ok: true, value: text }
        : { ok: false, error: "use top or bottom" },
    ),
    title: option.string("none"),
  },
  keywords: {
    bind: { flags: true },
    run: { handle: ({ value }) => (value ? undefined : "run needs a command") },
    ":top": {},
    "bar:item": {},
  },
  categories: {
    device: { key: "name", options: { speed: option.float(1), "tap:on": option.bool() } },
    label: { options: { text: option.string(), run: option.string() } },
  },
  openCategories: ["plugin"],
};
const load = (text) => parseConfig(text, schema, { env: {} });
const instances = (config, name) =>
  config.instances(name).map(({ key, values }) => ({ key, ...values }));

test("options are typed, have defaults, and the last good line wins", () => {
  const config = load(
    "bar {\n height = 1\n height = 0x10\n height = tall\n offset = 1 2\n edge = left\n}",
  );
  expect(config.values).toEqual({
    "bar:height": 16,
    "bar:shown": true,
    "bar:offset": { x: 1, y: 2 },
    "bar:edge": "top",
    title: "none",
  });
  expect([...config.setBy].map(([path, { line }]) => [path, line])).toEqual([
    ["bar:height", 3],
    ["bar:offset", 5],
  ]);
  expect(brief(config.diagnostics)).toEqual(["4:11 invalid-value", "6:9 invalid-value"]);
});

test("unknown names get a guess, except in an open category or under noerror", () => {
  const { diagnostics } = load(
    "bar:hieght = 1\ntitel = x\nplugin:any:thing = 1\nconstructor = 1\n# hyprlang noerror true\nbar:x = 1",
  );
  expect(diagnostics.map(({ severity, hint }) => [severity, hint])).toEqual([
    ["error", 'Did you mean "bar:height"?'],
    ["warning", 'Did you mean "title"?'],
    ["warning", undefined],
  ]);
});

test("keywords are called in order, with their flags, where their scope allows", () => {
  const config = load(
    "bindel = a\ntop = b\nbar {\n run = c\n item = d\n top = e\n}\nrun =\nlabel {\n run = f\n}",
  );
  expect(config.calls.map(({ keyword, flags, value }) => `${keyword}/${flags}/${value}`)).toEqual([
    "bind/el/a",
    ":top//b",
    "run//c",
    "bar:item//d",
    "run//",
  ]);
  expect(config.diagnostics).toMatchObject([
    { line: 6, code: "unknown-option" },
    { line: 8, message: "run needs a command" },
  ]);
});

test("blocks and inline lines with one key are one instance", () => {
  const config = load(
    "device {\n name = a\n speed = 2\n}\ndevice[b] {\n tap {\n  on = yes\n }\n}\ndevice {\n name = a\n tap:on = 1\n}\ndevice[b]:speed = 3\ndevice {\n name =\n}",
  );
  expect(instances(config, "device")).toEqual([
    { key: "a", speed: 2, "tap:on": true },
    { key: "b", speed: 3, "tap:on": true },
    { key: "", speed: 1, "tap:on": false },
  ]);
  expect(config.diagnostics).toEqual([]);
});

test("each block of an anonymous category is an instance", () => {
  const config = load("label {\n text = a\n}\nlabel {\n text = b\n run = c\n}");
  expect(instances(config, "label")).toEqual([
    { key: "1", text: "a", run: "" },
    { key: "2", text: "b", run: "c" },
  ]);
});

test("a line before the key is dropped, and the rest of its block is kept", () => {
  const text = "device {\n speed = 2\n name = a\n tap:on = 1\n}";
  expect(instances(load(text), "device")).toEqual([{ key: "a", speed: 1, "tap:on": true }]);
  expect(brief(load(text).diagnostics)).toEqual(["2:2 key-not-first"]);
  const [instance] = categoryInstances(read(text), { name: "device", key: "name" });
  expect([instance.key, [...instance.fields.keys()], brief(instance.diagnostics)]).toEqual([
    "a",
    ["name", "tap:on"],
    ["2:2 key-not-first"],
  ]);
});

test("a line at run time sees the variables, and a bad one changes nothing", () => {
  const config = load("$n = 4");
  expect(config.set("bar:height = {{n * 2}}")).toEqual([]);
  expect(config.set("device[x]:speed = $n")).toEqual([]);
  expect(brief([...config.set("bar:height = x"), ...config.set("nonsense")])).toEqual([
    "1:14 invalid-value",
    "1:1 invalid-line",
  ]);
  expect([config.values["bar:height"], instances(config, "device")[0].speed]).toEqual([8, 4]);
});

test("a variable set at run time reaches each line that used it", () => {
  const config = load(
    "$a = 1\n$a = $a\n$b = $a0\nbar:height = $b\ntitle = t\nlabel {\n text = $a\n}\nlabel {\n text = z\n}",
  );
  config.set("title = kept");
  config.set("$a = 7");
  expect([config.values["bar:height"], config.values.title]).toEqual([70, "kept"]);
  expect(instances(config, "label").map(({ text }) => text)).toEqual(["7", "z"]);
});

import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { loadConfig } from "./load.ts";

const MAIN = ".config/pypr/config.toml";
const core = (lines = "") => `[pyprland]\nplugins = []\n${lines}\n`;

async function load(files, { hyprlandConf = undefined } = {}) {
  const HOME = scratchFolder(files);
  const config = await loadConfig({ env: { HOME } }, hyprlandConf && join(HOME, hyprlandConf));
  const short = (path) => path && relative(HOME, path);
  return {
    ...config,
    file: short(config.file),
    files: config.sources.map((source) => short(source.file)),
    mistakes: config.diagnostics.map(({ code, file, line }) => `${code} ${short(file)}:${line}`),
  };
}

describe("finding the config", () => {
  const places = [
    ".config/hyprgraft/config.toml",
    MAIN,
    ".config/hypr/pyprland.toml",
    ".config/hypr/pyprland.json",
  ];

  test.each(places)("%s wins over the places after it", async (place) => {
    const text = (name) => (name.endsWith("json") ? '{"pyprland":{"plugins":[]}}' : core());
    const files = places.slice(places.indexOf(place)).map((name) => [name, text(name)]);
    expect(await load(Object.fromEntries(files))).toMatchObject({ file: place, mistakes: [] });
  });

  test("with none, the daemon can run with no plugins", async () => {
    expect(await load({})).toMatchObject({ file: undefined, readable: true, sources: [] });
  });

  test("an include is found beside the target of a linked config", async () => {
    const HOME = scratchFolder({
      "dotfiles/pypr.toml": core('include = ["more.toml"]'),
      "dotfiles/more.toml": "[a]\nx = 1",
    });
    symlinkSync(join(HOME, "dotfiles/pypr.toml"), join(HOME, "link.toml"));
    const config = await loadConfig({ config: join(HOME, "link.toml"), env: { HOME } });
    expect(config.section("a").value).toEqual({ x: 1 });
  });
});

describe("includes", () => {
  test("tables merge, lists join, and the later value wins; folders go by name", async () => {
    const { table } = await load({
      [MAIN]: core('include = ["~/one.toml", "$HOME/more"]\n[a]\nx = 0\nkept = 1\nlist = [0]'),
      "one.toml": "[a]\nx = 1\nlist = [1]",
      "more/b.toml": "[a]\nx = 3\nlist = [3]",
      "more/a.toml": "[a]\nx = 2\nlist = [2]",
      "more/notes.txt": "not TOML",
    });
    expect(table.a).toEqual({ x: 3, kept: 1, list: [0, 1, 2, 3] });
  });

  test("a loop reads each file once", async () => {
    const { table, mistakes } = await load({
      [MAIN]: core('include = ["~/one.toml"]\n[a]\nlist = [0]'),
      "one.toml": `[pyprland]\ninclude = ["~/${MAIN}"]\n[a]\nlist = [1]`,
    });
    expect([table.a, mistakes]).toEqual([{ list: [0, 1] }, []]);
  });

  test("every unreadable file is reported at once, each with its place", async () => {
    const config = await load({
      [MAIN]: core('include = [\n"~/gone.toml",\n"~/bad.toml"]'),
      "bad.toml": "[a]\nx = ",
    });
    expect(config.readable).toBe(false);
    expect(config.mistakes).toEqual([`missing-file ${MAIN}:4`, "syntax bad.toml:2"]);
  });

  test("a chain of more than 64 is refused", async () => {
    const link = (n) => `[pyprland]\ninclude = ["~/${n + 1}.toml"]`;
    const chain = Array.from({ length: 70 }, (_, n) => [`${n}.toml`, link(n)]);
    const files = { [MAIN]: core('include = ["~/0.toml"]'), ...Object.fromEntries(chain) };
    const { diagnostics } = await load(files);
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("64")]);
  });
});

describe("the plugins list", () => {
  test("takes paths, and names from the plugin folders", async () => {
    const config = await load({
      [MAIN]: '[pyprland]\nplugins = ["./a.ts", "b", "c", "b"]\nplugins_paths = ["~/mine"]',
      ".config/pypr/a.ts": "",
      ".config/hyprgraft/plugins/b/b.ts": "",
      "mine/c.js": "",
    });
    expect(config.files).toEqual([
      ".config/pypr/a.ts",
      ".config/hyprgraft/plugins/b/b.ts",
      "mine/c.js",
    ]);
  });

  test("names Python plugins and unknown ones, in the file that lists them", async () => {
    const config = await load({
      [MAIN]: '[pyprland]\nplugins = ["external:snake"]\ninclude = ["~/more.toml"]',
      "more.toml": '[pyprland]\nplugins = [\n"my.module",\n"nonesuch"]',
    });
    expect(config.readable).toBe(true);
    expect(config.mistakes).toEqual([
      `python-plugin ${MAIN}:2`,
      "python-plugin more.toml:3",
      "unknown-plugin more.toml:4",
    ]);
  });
});

test("options come from hyprland.conf, then the TOML, then an included hyprlang file", async () => {
  const config = await load(
    {
      [MAIN]: core('include = ["~/mine.conf"]\n[a]\ny = "toml"\nz = "toml"'),
      "hyprland.conf": "$v = conf\nplugin {\n a {\n  x = $v\n  y = conf\n }\n}\nnonsense",
      "mine.conf": 'plugin:a:z = included\nplugin:a:list = ["p", "q"]',
    },
    { hyprlandConf: "hyprland.conf" },
  );
  const { value, locate } = config.section("a");
  expect(value).toEqual({ x: "conf", y: "toml", z: "included", list: ["p", "q"] });
  expect(locate(["a", "x"])).toMatchObject({ file: expect.stringMatching(/land.conf$/), line: 4 });
  expect(config.mistakes).toEqual([]);
});

import * as fs from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { runCli, standaloneEnv } from "../../../../tooling/testing/daemon.ts";

function home(files) {
  const env = standaloneEnv(files);
  const path = (name) => join(env.HOME, name);
  return {
    path,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    rules: (...words) =>
      runCli({ ...env, XDG_RUNTIME_DIR: env.HOME }, ["hyprgraft", "rules", ...words]),
  };
}

describe("rules explain", () => {
  test("finds the config, and explains a described window with no compositor", async () => {
    const { rules, path } = home({
      ".config/hypr/hyprland.conf":
        "source = rules.conf\nwindowrule = match:class .*, move 30 30\n",
      ".config/hypr/rules.conf": `windowrule = match:class acme-viewer, float on, center on
windowrule = match:class viewer, pin on
windowrule = match:class other, pin on
windowrule = match:title Vault, workspace 2
windowrulev2 = noblur, class:acme.*`,
    });
    const config = path(".config/hypr/hyprland.conf");
    const flags = "--class acme-viewer --title Vault --initial-title Browser".split(" ");
    expect(await rules("explain", ...flags)).toEqual({
      code: 0,
      stderr: "",
      stdout: `Window: class "acme-viewer", title "Vault" (opened as "Browser")
Config: ${config}, with 6 window rules

Did not match (1)
  rules.conf:3  match:class other, pin on  [differs in class]

Would match, but Hyprland refuses how it is written (1)
  rules.conf:5  (refused) match:class acme.*, no_blur on

Near misses (2)
  rules.conf:2  match:class viewer, pin on
      the pattern matches only "viewer" in "acme-viewer"
        A pattern must match the whole class. Write .*viewer.* or acme-viewer
  rules.conf:4  match:title Vault, workspace 2
      workspace 2 is too late: the title came after opening: the window opened as "Browser"
        Match the first title, or act on the change: with hl.on("window.title", ...) in a Lua config, or ctx.on("windowtitle", ...) in a hyprgraft plugin.

Matched, in the order that they apply (2)
  rules.conf:1  match:class acme-viewer, float on, center on
      center on is overridden by move 30 30 at hyprland.conf:2
  hyprland.conf:2  match:class .*, move 30 30

Hyprland refuses 1 rule, shown here in today's syntax. To rewrite:
  hyprgraft rules upgrade ${config}

Result: floating
  float on    rules.conf:1
  move 30 30  hyprland.conf:2
`,
    });
  });

  test("prefers hyprland.lua, as Hyprland does, and prints JSON", async () => {
    const { rules, path } = home({
      ".config/hypr/hyprland.conf": "",
      ".config/hypr/hyprland.lua":
        'require("bar")\ndofile(os.getenv("HOME") .. "/shared/more.lua")',
      ".config/hypr/bar.lua": 'hl.layer_rule({ match = { namespace = "bar" }, blur = true })',
      "shared/more.lua": 'hl.layer_rule({ match = { namespace = "b.*" }, order = 2 })',
    });
    const { stdout } = await rules("explain", "--layer", "bar", "--modules", "shared", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      layer: "bar",
      diagnostics: [],
      effects: [
        { name: "blur", file: path(".config/hypr/bar.lua"), line: 1 },
        { name: "order", file: path("shared/more.lua") },
      ],
    });
  });

  test("stops a Lua config that never ends, and fails", async () => {
    const { rules } = home({ "h.lua": "while true do end" });
    expect(await rules("explain", "--config", "h.lua", "--class", "a")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("stopped after 3 s"),
    });
  });

  test("keeps control characters out of the terminal", async () => {
    const { rules } = home({ "h.conf": "windowrule = match:title abc\x1b, tag +\x1b[2J" });
    const { stdout } = await rules("explain", "--config", "h.conf", "--title", "abc\x1b\nResult");
    expect(stdout).toContain("abc\\x1b\\nResult");
    expect(stdout).not.toContain("\x1b");
  });
});

const OLD = "# mine\nwindowrulev2 = float, class:calc # sums\n";
const NEW = "# mine\nwindowrule = match:class calc, float on # sums\n";

describe("rules upgrade", () => {
  test("shows a diff that applies, and changes nothing", async () => {
    const { rules, read, path } = home({ "h.conf": OLD });
    const { code, stdout, stderr } = await rules("upgrade", "h.conf");
    expect([code, read("h.conf")]).toEqual([0, OLD]);
    expect(stderr).toContain("Would rewrite 1 line in 1 file. Add --write");
    expect(applyPatch(OLD, stdout)).toBe(NEW);
    expect(stdout).toContain(`+++ ${path("h.conf")}\n`);
  });

  test("writes through a link, after a backup, and has nothing to do the second time", async () => {
    const { rules, read, path } = home({ "dots/h.conf": OLD });
    fs.symlinkSync("dots/h.conf", path("h.conf"));
    const first = await rules("upgrade", "h.conf", "--write");
    expect(first.stderr).toContain(path("dots/h.conf.bak"));
    expect([read("dots/h.conf"), read("dots/h.conf.bak")]).toEqual([NEW, OLD]);
    expect(fs.lstatSync(path("h.conf")).isSymbolicLink()).toBe(true);
    expect(await rules("upgrade", "h.conf", "--write")).toEqual({
      code: 0,
      stdout: "",
      stderr: "Nothing to rewrite.\n",
    });
    expect(fs.readdirSync(path("dots"))).toEqual(["h.conf", "h.conf.bak"]);
  });

  test("keeps each file's encoding, and its backup out of a glob", async () => {
    const forms = {
      utf16: (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
      latin1: (text) => Buffer.from(`# café\n${text}`, "latin1"),
    };
    const { rules, path } = home({
      "h.conf": "source = conf/*\n",
      "conf/utf16": forms.utf16(OLD),
      "conf/latin1": forms.latin1(OLD),
    });
    const { stdout } = await rules("upgrade", "h.conf", "--write", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      count: 2,
      written: [{ backup: path("conf/.latin1.bak") }, { backup: path("conf/.utf16.bak") }],
    });
    for (const [name, form] of Object.entries(forms)) {
      expect(fs.readFileSync(path(`conf/${name}`))).toEqual(form(NEW));
    }
  });

  test.skipIf(process.getuid() === 0)("changes no file if one is read-only", async () => {
    const { rules, read, path } = home({ "h.conf": `${OLD}source = b.conf\n`, "b.conf": OLD });
    fs.chmodSync(path("b.conf"), 0o444);
    const { code, stderr } = await rules("upgrade", "h.conf", "--write");
    expect([code, read("h.conf")]).toEqual([2, `${OLD}source = b.conf\n`]);
    expect(stderr).toContain("b.conf: permission is denied");
  });

  test("rewrites what it can, and names what it cannot", async () => {
    const lost = "windowrulev2 = windowdance, class:a\n";
    const { rules, read } = home({ "h.conf": OLD + lost });
    const { code, stderr } = await rules("upgrade", "h.conf", "--write");
    expect([code, read("h.conf")]).toEqual([0, NEW + lost]);
    expect(stderr).toMatch(/h\.conf:3:16: error: Hyprland no longer has windowdance/);
  });
});

test.each([
  ["explain", 2, "describe a window with --class"],
  ["explain --class a", 2, "--config FILE"],
  ["explain --class a --config gone.conf", 1, "does not exist"],
  ["explain h.lua --class a", 1, "write --config h.lua"],
  ["explain class:a --title b", 1, "not both"],
  ["upgrade gone.conf", 1, "does not exist"],
  ["upgrade h.lua", 1, "only hyprlang has old rules"],
])("rules %s exits with %i and a next step", async (line, code, words) => {
  const result = await home({ "h.lua": "" }).rules(...line.split(" "));
  expect(result).toEqual({ code, stdout: "", stderr: expect.stringContaining(words) });
});

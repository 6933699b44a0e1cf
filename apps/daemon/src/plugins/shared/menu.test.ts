import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { askMenu, menuCommand } from "./menu.ts";
import { fakePrograms } from "./testing/desktop.ts";

const PROMPT = `it's $(so)`;
const SHOWN = `${PROMPT}:  `;
const ENGINES = [
  ["fuzzel", "--match-mode=fuzzy", "-d", "-p", SHOWN],
  ["tofi", "--prompt-text", SHOWN],
  ["rofi", "-dmenu", "-i", "-p", SHOWN],
  ["wofi", "-dmenu", "-i", "-p", SHOWN],
  ["bemenu", "-c"],
  ["dmenu", "-i"],
  ["anyrun", "--plugins", "libstdin.so", "--show-results-immediately", "true"],
  ["walker", "-d", "-k", "-p", SHOWN],
  ["vicinae", "dmenu", "--no-quick-look"],
];
const NAMES = ENGINES.map(([name]) => name);

/** What the shell runs, when only these engines are installed. */
function run(options, installed = NAMES) {
  const scripts = Object.fromEntries([...NAMES, "mine"].map((name) => [name, true]));
  const { env, calls, folder } = fakePrograms(process, scripts);
  const config = { engine: "", parameters: "", ...options };
  const line = menuCommand(config, PROMPT, (name) => installed.includes(name));
  execFileSync("/bin/sh", ["-c", line], { env, cwd: folder });
  return calls()[0];
}

test.each(ENGINES.map((call, index) => [call[0], call, index]))(
  "%s is used when it is named, or is the first that is installed",
  (engine, call, index) => {
    expect(run({ engine })).toEqual(call);
    expect(run({}, NAMES.slice(index))).toEqual(call);
  },
);

test.each([
  [{ engine: "rofi", parameters: "-dmenu -p '[prompt]'" }, ["rofi", "-dmenu", "-p", SHOWN]],
  [{ parameters: '--prompt="> [prompt]"' }, ["fuzzel", `--prompt=> ${SHOWN}`]],
  [{ engine: "./dmenu" }, ["dmenu", "-i"]],
  [{ engine: "mine" }, ["mine"]],
])("%j runs %j", (options, call) => {
  expect(run(options)).toEqual(call);
});

test.each([
  ["tail -n 1", "two\nlines"],
  [String.raw`printf 'cafe\314\201'`, "café"],
  ["echo typed; exit 10", "typed"],
  ["exit 1", undefined],
  ["echo Bail out; kill -KILL $$", undefined],
  ["echo Bail out; exit 134", undefined],
])("a menu that does %j answers %j", async (engine, answer) => {
  const ctx = {
    config: { engine, parameters: "" },
    untimed: (waiting) => waiting,
    run(line, { input }) {
      const { status, ...output } = spawnSync("/bin/sh", ["-c", line], { input, encoding: "utf8" });
      return { code: status, ...output };
    },
  };
  expect(await askMenu(ctx, ["café", "two\nlines"])).toBe(answer);
});

test("with none installed, the error lists them", () => {
  expect(() => run({}, [])).toThrow(NAMES.join(", "));
});

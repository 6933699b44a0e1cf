import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseArguments } from "./arguments.ts";
import { completionScript } from "./completion.ts";

test.each([
  ["-config a -dry-run", undefined, { config: "a", "dry-run": true }],
  [
    "--config=a=b run --disable-power-events=false",
    "run",
    { config: "a=b", "disable-power-events": false },
  ],
  ["freeze -profile-name run -h", "freeze", { "profile-name": "run", help: true }],
])("reads %s", (line, expected, flags) => {
  const { command, switches, values } = parseArguments(line.split(" "));
  expect([command, Object.fromEntries([...switches, ...values])]).toEqual([expected, flags]);
});

test.each([
  ["--dry-rn", 'Did you mean "--dry-run"?'],
  ["validat", 'Did you mean "validate"?'],
  ["validate --run-once", "unknown flag for validate"],
  ["--config", "needs a FILE"],
  ["--debug=maybe", "takes true or false"],
])("refuses %s", (line, message) => {
  expect(() => parseArguments(line.split(" "))).toThrow(message);
});

test.each([
  ["pre", "prepare"],
  ["freeze --pro", "--profile-name"],
  ["completion z", "zsh"],
])("bash completes %s", (line, expected) => {
  const words = line.split(" ");
  const call = `COMP_WORDS=(x ${line}); COMP_CWORD=${words.length}; _hyprdynamicmonitors x ${words.at(-1)}`;
  const script = `${completionScript("bash", true)}\n${call}; echo "\${COMPREPLY[@]}"`;
  expect(execFileSync("bash", ["-c", script], { encoding: "utf8" }).trim()).toBe(expected);
});

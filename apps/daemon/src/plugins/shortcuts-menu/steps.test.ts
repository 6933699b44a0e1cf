import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shortcutsConfig } from "./config.ts";
import { entryPaths, findEntry } from "./entries.ts";
import { runSteps } from "./steps.ts";

const shell = (line) => execFileSync("/bin/sh", ["-c", line], { encoding: "utf8" });

/** What the steps' commands print. An answer is the index of a choice, or typed text. */
async function run(written, answers, variables = {}) {
  const { steps } = shortcutsConfig.parse({ entries: { steps: written } }).entries;
  const printed = [];
  await runSteps(steps, variables, {
    launch: (line) => printed.push(shell(line)),
    output: async (line) => shell(line),
    ask: async (choices) => choices[answers[0]] ?? answers[0],
  });
  return printed;
}
const SHOW = "printf '<%s>' [x]";

test.each([
  ["an option is shell text", { options: ["-a  -b"] }, 0, "<-a><-b>"],
  ["an option may be a number", { options: [720, 1080] }, 1, "<1080>"],
  ["an option may hold a variable", { options: ["[mine] c"] }, 0, "<a><b><c>"],
  ["typed text is one argument", { options: ["a"] }, "b; echo 'c", "<b; echo 'c>"],
  ["output is one argument", { command: "echo; echo '$(id) *'" }, 0, "<$(id) *>"],
  ["a question's command may hold a variable", { command: "echo [mine]" }, 0, "<a b>"],
  ["the answer is filtered", { command: "echo 12: hi", filter: "s/:.*//" }, 0, "<12>"],
])("%s", async (_, question, answer, printed) => {
  expect(await run([{ name: "x", ...question }, SHOW], [answer], { mine: "a b" })).toEqual([
    printed,
  ]);
});

test("output stays one argument when it passes through an option", async () => {
  const steps = [{ name: "y", command: "echo 'a; id'" }, { name: "x", options: ["[y] b"] }, SHOW];
  expect(await run(steps, [0])).toEqual(["<a; id b>"]);
});

test("cancelling a question ends the steps", async () => {
  const steps = ["printf before", { name: "x", options: ["a", "b"] }, "printf after"];
  expect(await run(steps, [])).toEqual(["before"]);
});

test("a path finds an entry, through labels that hold dots", () => {
  const menu = { "v1.2": { run: "a" }, v1: { 2: "b" } };
  expect(entryPaths(menu)).toEqual(["v1.2", "v1.2.run", "v1", "v1.2"]);
  expect(["v1.2.run", "v1.3", "v"].map((path) => findEntry(menu, path))).toEqual([
    "a",
    undefined,
    undefined,
  ]);
});

import { execFileSync } from "node:child_process";
import { findProgram } from "@hyprgraft/user-files";
import { expect, test } from "vitest";
import { standaloneEnv } from "../../../../tooling/testing/daemon.ts";
import { completionScript, completionTree } from "./completions.ts";

const tree = completionTree([
  { name: "wall next", description: "Shows the next.", choices: [] },
  { name: "wall pause", description: "Stops.", choices: [] },
  { name: "help", description: "Explains.", choices: ["wall"] },
]);

test("a group of commands is described by its members", () => {
  expect(tree.get("wall").description).toBe("next, pause");
});

test.skipIf(!findProgram("fish", process.env.PATH)).each([
  ["pypr h", "help\tExplains.\n"],
  ["pypr wall ", "next\npause\n"],
  ["pypr help wall ", "wall\n"],
])("fish completes %j by its first word", (line, offered) => {
  const script = `${completionScript("fish", tree)}complete -C '${line}'`;
  const options = { env: standaloneEnv(), encoding: "utf8" };
  expect(execFileSync("fish", ["--no-config", "-c", script], options)).toBe(offered);
});

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { fillShellTemplate } from "./shell-template.ts";

const pieces = [..."'\"`\\$(){}[]#;&|<>*?~!= \t\naé✓", "$(echo ran)", "$HOME", "[v]", "\\\n", "-n"];
const value = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(""));

/** A way to write the placeholder, and what the program then receives. */
const spelling = fc.constantFrom(
  ["[v]", (v) => v],
  ["'[v]'", (v) => v],
  ['"[v]"', (v) => v],
  [`"it's [v]"`, (v) => `it's ${v}`],
  [`'"[v]'`, (v) => `"${v}`],
  ['"\\"[v]"', (v) => `"${v}`],
  ["\\'[v]", (v) => `'${v}`],
  ["\\[v]", (v) => v],
  ["a#[v]", (v) => `a#${v}`],
  ["${unset:-[v]}", (v) => v],
  ['"${unset:-[v]}"', (v) => v],
  ['"${unset:-"[v]"}"', (v) => v],
  ['"$(printf %s. "[v]")"', (v) => `${v}.`],
);

/** Ways to run a script that print what it prints. */
const wrapper = fc.constantFrom(
  (script) => `sh -c '${script.replaceAll("'", `'\\''`)}'`,
  (script) => `sh -c "${script.replace(/["$`\\]/g, "\\$&")}"`,
  (script) => `eval '${script.replaceAll("'", `'"'"'`)}'`,
  (script) => `printf %s "$( ${script} )"`,
  (script) => `out=\`${script.replace(/[$`\\]/g, "\\$&")}\`; printf %s "$out"`,
  (script) => `true && ( ${script} ) | cat`,
);

// /bin/sh is dash on Debian and bash on Arch.
const shells = [["/bin/sh"], ["/bin/bash", "--posix"]].filter(([path]) => existsSync(path));

test.each(shells)("%s receives any value whole, however it is quoted and nested", (...shell) => {
  const word = fc.array(spelling, { minLength: 1, maxLength: 3 });
  const property = fc.property(
    value,
    word,
    fc.array(wrapper, { maxLength: 3 }),
    (v, parts, all) => {
      const script = `printf '<%s>' ${parts.map(([text]) => text).join("")}`;
      const template = all.reduce((inner, wrap) => wrap(inner), script);
      const args = [...shell.slice(1), "-c", fillShellTemplate(template, { v })];
      const expected = `<${parts.map(([, received]) => received(v)).join("")}>`;
      expect(execFileSync(shell[0], args, { encoding: "utf8" })).toBe(expected);
    },
  );
  fc.assert(property, fuzzRuns(30));
});

test("any line is read to its end, and is unchanged when it has no placeholder", () => {
  const line = fc.array(fc.constantFrom(...pieces, "sh -c ", "<<a", "case ", "$((", "${"));
  const property = fc.property(line, (parts) => {
    expect(fillShellTemplate(parts.join(""), {})).toBe(parts.join(""));
    expect(fillShellTemplate(`echo [v] ${parts.join("")}`, { v: "1" })).toMatch(/^echo '1' /);
  });
  fc.assert(property, fuzzRuns(200));
});

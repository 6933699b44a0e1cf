import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { fillShellTemplate } from "./shell-template.ts";

const value = `it's a "b" $(echo ran) \`echo ran\` $HOME \\ * ; #}\n[x]`;
const run = (line) => execFileSync("/bin/sh", ["-c", line], { encoding: "utf8" });

test.each([
  ["printf '<%s>' [file]", `<${value}>`],
  ["printf '<%s>' '[file]'", `<${value}>`],
  [`printf '<%s>' "[file]"`, `<${value}>`],
  [`printf '<%s>' --image=[file],"a [file]"`, `<--image=${value},a ${value}>`],
  [`printf '<%s>' "$(printf %s [file])"`, `<${value}>`],
  [`printf '<%s>' "$(case a in a) printf %s [file];; esac)"`, `<${value}>`],
  [`printf '<%s>' "\`printf %s '[file]'\`"`, `<${value}>`],
  [`sh -c 'printf "<%s>" [file]'`, `<${value}>`],
  [`env A=1 /bin/sh -ec "printf '<%s>' '[file]'"`, `<${value}>`],
  [`sh -c 'printf "<%s>" "$1"' sh [file]`, `<${value}>`],
  [`eval printf "'<%s>'" [file] 2>/dev/null`, `<${value}>`],
  [`printf '<%s>' sh [file]`, `<sh><${value}>`],
  ["printf '<%s>' \\[file] $[file]", `<${value}><$${value}>`],
  [`printf '<%s>' "\\[file]" "$[file]"`, `<\\${value}><$${value}>`],
  ["printf '<%s>' ${unset:-[file]} \"${unset:-[file]}\"", `<${value}><${value}>`],
  ["printf a # isn't [file]\nprintf '<%s>' [file]", `a<${value}>`],
  ["cat <<END\n'[file]\nEND\nprintf '<%s>' [file]", `'${value}\n<${value}>`],
  ["cat <<'END'\n[file]\nEND", `${value}\n`],
])("a value stays text in %j", (template, output) => {
  expect(run(fillShellTemplate(template, { file: value }))).toBe(output);
});

test("a value does not lengthen the name of the variable before it", () => {
  expect(run(fillShellTemplate(`a=1; echo "$a[v]" $a[v]`, { v: "b" }))).toBe("1b 1b\n");
});

test("an empty value is still an argument", () => {
  expect(run(fillShellTemplate("printf '<%s>' [v] x", { v: "" }))).toBe("<><x>");
});

test("a line that Hyprland will hand to a shell is quoted for that one too", () => {
  const hyprctl = `hyprctl() { shift 2; sh -c "$*"; }; `;
  const line = fillShellTemplate(`hyprctl dispatch exec "printf %s [file]"`, { file: value });
  expect(run(hyprctl + line)).toBe(value);
});

test("the user's variables go in as written, once, and their quotes count", () => {
  const variables = { show: "printf '<%s>'", shell: "sh -c", other: "[file]", file: "hidden" };
  expect(fillShellTemplate("[show] [other] [none]", {}, variables)).toBe(
    "printf '<%s>' [file] [none]",
  );
  const line = fillShellTemplate(`[shell] "[show] [file]"`, { file: value }, variables);
  expect(run(line)).toBe(`<${value}>`);
});

test("names that every object has are not placeholders", () => {
  expect(fillShellTemplate("[ -f x ] [constructor]", {})).toBe("[ -f x ] [constructor]");
});

test.each([
  ["echo $((1 + [v]))", "a[$(id)]", /whole number/],
  ["cat <<END\n[v]\nEND", "a\nEND\nid", /end the here-document/],
  ["cat <<END\n[v][v]\nEND", "D\nid\nEN", /end the here-document/],
  [`sh -c "echo $(basename [v])"`, "a;id", /second shell/],
  ["echo [v]", "a\0b", /NUL/],
])("%j refuses %j", (template, v, reason) => {
  expect(() => fillShellTemplate(template, { v })).toThrow(reason);
});

test("endless nesting is refused by name", () => {
  expect(() => fillShellTemplate(`${"$( ".repeat(5000)}[v]`, { v: "" })).toThrow(/64 levels/);
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateFile } from "@hyprgraft/hyprlang";
import { expect, test } from "vitest";
import { scratchFolder, writeFiles } from "../../../../tooling/testing/scratch.ts";
import { upgradeRules, writeUpgrade } from "../index.ts";
import { evaluate } from "../testing/config.ts";

function upgraded(before) {
  const { files, diagnostics } = upgradeRules(evaluate(before));
  const after = files[0]?.after ?? before;
  expect(upgradeRules(evaluate(after)).count).toBe(0);
  return { after, diagnostics };
}

test.each([
  [
    "comments, spacing and line ends",
    "# top\r\n\twindowrulev2=float,class:a  # mine\r\nbind = a, b, c",
    "# top\r\n\twindowrule=match:class a, float on  # mine\r\nbind = a, b, c",
  ],
  [
    "variables in values",
    "$w = 60\n$c = a\nwindowrulev2 = size $w% 300, class:^($c)$",
    "$w = 60\n$c = a\nwindowrule = match:class ^($c)$, size monitor_w*$w/100 300",
  ],
  [
    "a variable that holds a prop, by rewriting it",
    "$t = class:foot\nwindowrulev2 = float, $t",
    "$t = match:class foot\nwindowrule = $t, float on",
  ],
  [
    "a variable that a bind uses too, by leaving it",
    "$t = class:foot\nwindowrulev2 = float, $t\nbind = , f, focuswindow, $t",
    "$t = class:foot\nwindowrule = match:class foot, float on\nbind = , f, focuswindow, $t",
  ],
  [
    "a line that an if skips here",
    "# hyprlang if LAPTOP\nwindowrule = pin, a\n# hyprlang endif",
    "# hyprlang if LAPTOP\nwindowrule = match:class a, pin on\n# hyprlang endif",
  ],
  [
    "the size that a move used to see",
    "windowrulev2 = size 300 200, class:a\nwindowrulev2 = move 100%-w-5 0, class:a",
    "windowrule = match:class a, size 300 200\nwindowrule = match:class a, move monitor_w-300-5 0",
  ],
  [
    "a block, with new names in it",
    "windowrule {\n  name = n\n  match:initialClass = a\n  noblur = on # why\n  size = 50% 50%\n}",
    "windowrule {\n  name = n\n  match:initial_class = a\n  no_blur = on # why\n  size = monitor_w*0.5 monitor_h*0.5\n}",
  ],
  [
    "the command of an exec",
    "exec-once = [float; size 50% 100] foot -T '50%'",
    "exec-once = [float; size monitor_w*0.5 100] foot -T '50%'",
  ],
  [
    "what unset took back, as comments",
    "layerrule = blur, bar\nlayerrule = unset, bar",
    "# layerrule = blur, bar\n# layerrule = unset, bar",
  ],
  [
    "the old line, where a part is lost",
    "windowrule = float, windowdance, class:a",
    "# windowrule = float, windowdance, class:a\nwindowrule = match:class a, float on",
  ],
])("keeps %s", (_, before, after) => {
  expect(upgraded(before).after).toBe(after);
});

test.each([
  ["windowrulev2 = windowdance, class:a", "no longer has windowdance"],
  ["windowrule = float, $elsewhere", "$elsewhere is not defined"],
  ["windowrule = size $elsewhere, class:a", "$elsewhere is not defined"],
  ["source = gone.conf", "does not exist"],
])("%s stays, with an error", (line, words) => {
  expect(upgraded(line)).toMatchObject({
    after: line,
    diagnostics: [{ severity: "error", line: 1, message: expect.stringContaining(words) }],
  });
});

test("a config that is cut short at a limit is not touched", () => {
  const text = `windowrule = float, a\n$a = xx\n${"$a = $a$a\n".repeat(30)}`;
  expect(upgraded(text)).toMatchObject({ after: text, diagnostics: [{ code: "limit" }] });
});

test("a file that is sourced twice is edited once", () => {
  const sourced = { "/c/r.conf": "windowrule = float, a\n" };
  expect(upgradeRules(evaluate("source = r.conf\nsource = r.conf", sourced))).toMatchObject({
    count: 1,
    files: [{ path: "/c/r.conf", after: "windowrule = match:class a, float on\n" }],
  });
});

test("no file is written if one has been edited in the meantime", () => {
  const main = "windowrule = float, a\nsource = r.conf\n";
  const folder = scratchFolder({ "h.conf": main, "r.conf": "windowrule = pin, a\n" });
  const upgrade = upgradeRules(evaluateFile(join(folder, "h.conf")));
  writeFiles(folder, { "r.conf": "# newer\n" });
  expect(() => writeUpgrade(upgrade)).toThrow("has changed since it was read");
  expect(readFileSync(join(folder, "h.conf"), "utf8")).toBe(main);
  expect(readdirSync(folder)).toEqual(["h.conf", "r.conf"]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import {
  compileRules,
  explainWindow,
  formatRule,
  lintRules,
  parseExecRules,
  parseLuaRule,
  parseRuleLine,
  ruleToLua,
  upgradeRules,
} from "./index.ts";
import { inBlockOrder } from "./parse/block.ts";
import { isPlainlyValid, loadRegexEngine } from "./regex.ts";
import { EFFECTS, PROPS } from "./table.ts";
import { configOf, evaluate, rulesOf } from "./testing/config.ts";
import { randomCase } from "./testing/random-cases.ts";

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((all) => all.join(""));

/** Any text but what no config can spell: space at an end, or a backslash before a comma. */
const awkwardText = joined([..."ab ,,#{}\\$^()|=;:[]\"'é💧", "##", "{{", "match:"], 10)
  .map((text) => text.trim())
  .filter((text) => text !== "" && !text.includes("\\,"));

const VALUES = {
  bool: ["on", "off", "true", "0"],
  int: ["0", "2"],
  float: ["1", "0.5"],
  vector: ["800 600", "monitor_w*0.5 min(window_h,300)"],
  opacity: ["0.9", "0.8 override 0.7 1 override"],
  colors: ["rgb(ff0000)", "rgba(1,2,3,0.5) #abcdef 45deg"],
  "fullscreen-state": ["1", "0 2"],
};

function fieldOf({ name, type, words }) {
  const known = words ?? VALUES[type];
  return (known ? fc.constantFrom(...known) : awkwardText).map((value) => ({ name, value }));
}

const anyRule = fc.constantFrom("window", "layer").chain((kind) => {
  const some = (infos) =>
    fc.uniqueArray(fc.oneof(...infos.map(fieldOf)), {
      minLength: 1,
      maxLength: 4,
      selector: ({ name }) => ({ tile: "float", center: "move" })[name] ?? name,
    });
  const props = PROPS.filter((prop) => prop.kind === kind);
  return fc
    .record({
      name: fc.option(awkwardText, { nil: undefined, freq: 2 }),
      enabled: fc.boolean(),
      match: some(props.map(({ name, type }) => ({ name: `match:${name}`, type }))),
      effects: some(EFFECTS[kind].filter(({ since }) => since !== "0.57")),
    })
    .map(({ name, enabled, match, effects }) => ({
      kind,
      match: match.map((prop) => ({ ...prop, name: prop.name.slice("match:".length) })),
      ...(name === undefined
        ? { enabled: true, effects }
        : { name, enabled, effects: inBlockOrder(kind, effects) }),
    }));
});

test("rule → text → rule is the identity", () => {
  const property = fc.property(anyRule, (rule) => {
    expect(rulesOf(formatRule(rule))).toEqual([rule]);
  });
  fc.assert(property, fuzzRuns(300));
});

test("a rule does the same after a trip through a Lua table", async () => {
  const property = fc.asyncProperty(randomCase, async ({ rules, window }) => {
    const single = rules.map((rule) => ({ ...rule, effects: rule.effects.slice(0, 1) }));
    const read = single.flatMap((rule) =>
      ruleToLua(rule, "0.57").tables.map((table) => parseLuaRule("window", table).rule),
    );
    const outcome = async (all) => (await compileRules(all)).open(window).result();
    expect(await outcome(read)).toEqual(await outcome(single));
  });
  await fc.assert(property, fuzzRuns(40));
});

const WORDS = [
  ...PROPS.flatMap(({ name, oldNames }) => [`match:${name} `, ...oldNames.map((old) => `${old}:`)]),
  ...[...EFFECTS.window, ...EFFECTS.layer].flatMap(({ name }) => [name, name.replace("_", "")]),
  ..."unset noborder prop plugin:x a:b onscreen cursor max 100%-w- 40% <50% -3 0.5 1e99".split(" "),
  ..."override rgb(ff0000) 45deg negative: on monitor_w __proto__ constructor $v $n {{ }}".split(
    " ",
  ),
];
const noise = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 8, arbitrary: fc.constantFrom(" ", " ", ", ", ",") },
  { weight: 3, arbitrary: fc.constantFrom(..."\\()[]{}|*#;%^$.\t") },
  fc.string({ unit: "binary", maxLength: 3 }),
);
const soup = fc.array(noise, { maxLength: 14 }).map((parts) => parts.join(""));

const oldEffect = fc.constantFrom(
  ...["float", "noblur", "noborder", "size $n% 40%", "size <50% 300", "move 100%-w-30 $n"],
  ...["move onscreen cursor -50% -50%", "opacity 0.9 override", "workspace $n silent", "unset"],
  ...["tag +a", "center 1", "windowdance", "float on", "size 40% 40%", "$e"],
);
const oldProp = fc.constantFrom(
  ...["class:a", "class:^(a|b)$", "title:(x,y)", "title:a##b", "title:\\d{1,3}", "floating:1"],
  ...["$v", "class:$n", "fullscreenstate:* 2", "onworkspace:w[t1]", "calc", "match:class a"],
);
const nearlyValid = fc
  .tuple(oldEffect, fc.array(oldProp, { minLength: 1, maxLength: 2 }), fc.option(soup, { freq: 2 }))
  .map(([effect, props, tail]) => [effect, ...props].join(", ") + (tail ?? ""));

const keyword = fc.constantFrom("windowrule", "windowrule", "windowrulev2", "layerrule");
const value = fc.oneof(soup, nearlyValid);

test("any line gives a rule that can be written, or says why not", () => {
  const property = fc.property(keyword, value, (key, text) => {
    const { rule, repaired, problems } = parseRuleLine(key, text);
    if (!rule) expect(problems).not.toEqual([]);
    else ruleToLua(repaired ?? rule, "0.56");
    expect(parseExecRules(`[${text}] foot`).command).toMatch(/foot$/);
  });
  fc.assert(property, fuzzRuns(2000));
});

test("any table gives a rule", () => {
  const key = fc.constantFrom("name", "enabled", ...EFFECTS.window.map(({ name }) => name));
  const field = fc.oneof(soup, fc.jsonValue({ maxDepth: 2 }));
  const match = fc.dictionary(fc.constantFrom(...PROPS.map(({ name }) => name)), field);
  const property = fc.property(fc.dictionary(key, field), match, (table, props) => {
    const { rule } = parseLuaRule("window", { ...table, match: props });
    expect(ruleToLua(rule, "0.57").problems.filter((p) => p.severity === "error")).toEqual([]);
  });
  fc.assert(property, fuzzRuns(200));
});

const oneLine = (text) => text.replace(/[\r\n]/g, " ").replace(/\\\s*$/, "");
const config = fc
  .array(fc.tuple(keyword, value), { maxLength: 5 })
  .map((rows) => rows.map(([key, text], at) => `${key} = ${oneLine(text)} # note ${at}\n`).join(""))
  .map((rules) => `$v = class:foot\n$n = 60\n$e = nodim\n${rules}`);

test("an upgrade keeps comments, gives the rules that were meant, and is done in one go", () => {
  const property = fc.property(config, (before) => {
    const { files, diagnostics } = upgradeRules(evaluate(before));
    const after = files[0]?.after ?? before;
    expect(upgradeRules(evaluate(after)).files).toEqual([]);
    expect(after.match(/# note \d$/gm)).toEqual(before.match(/# note \d$/gm));
    if (diagnostics.some(({ severity }) => severity === "error")) return;
    const meant = configOf(before).rules.flatMap(({ rule, repaired }) => repaired ?? rule ?? []);
    // A percentage in a variable becomes a division.
    const plain = (rule) => formatRule(rule).replaceAll("60/100", "0.6");
    expect(rulesOf(after).map(plain)).toEqual(meant.map(plain));
  });
  fc.assert(property, fuzzRuns(400));
});

test("lint and explain have a word for every rule, and place it in the file", async () => {
  const property = fc.asyncProperty(config, async (text) => {
    const count = text.split("\n").length;
    for (const { line } of await lintRules(evaluate(text))) expect(line).toBeLessThan(count);
    const read = configOf(text);
    const { rules } = await explainWindow(read, { window: { class: "a", title: "x,y" } });
    expect(rules).toHaveLength(read.rules.filter(({ kind }) => kind === "window").length);
  });
  await fc.assert(property, fuzzRuns(100));
});

test("a pattern that looks plainly valid is one that RE2 accepts", async () => {
  const parts = [
    ..."ab.*+?|()[]^$\\-,{}019",
    "(?i)",
    "(?:",
    "[a-z]",
    "{2}",
    "{1,3}",
    "{99,}",
    "\\d",
  ];
  const property = fc.asyncProperty(joined(parts, 8), async (pattern) => {
    if (isPlainlyValid(pattern)) expect((await loadRegexEngine()).errorIn(pattern)).toBeUndefined();
  });
  await fc.assert(property, fuzzRuns(1500));
});

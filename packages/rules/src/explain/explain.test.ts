import { expect, test } from "vitest";
import { explainLayer, explainWindow, selectWindows } from "../index.ts";
import { configOf, lines } from "../testing/config.ts";

const VIEWER = { class: "acme-viewer", title: "a (1)" };
const explain = (text, question = {}) =>
  explainWindow(configOf(text), { window: VIEWER, ...question });

test.each([
  ["class viewer", 'matches only "viewer"', ".*viewer.*"],
  ["class ACME-VIEWER", "differs in case", "(?i)ACME-VIEWER"],
  ["class ^(?!term).*", "RE2 refuses", "negative:term.*"],
  ["title acme-viewer", "it is the class that fits", "match:class"],
  ["title a (1)", "mean more in a regex", "a \\(1\\)"],
])("match:%s is a near miss", async (prop, reason, hint) => {
  const { rules } = await explain(lines(`match:${prop}, float on`));
  const miss = { reason: expect.stringContaining(reason), hint: expect.stringContaining(hint) };
  expect(rules).toMatchObject([{ status: "near-miss", line: 1, misses: [miss] }]);
});

test("each rule gets a verdict", async () => {
  const { rules } = await explain(
    `windowrule {\nname = off\nenable = 0\nmatch:class = acme.*\npin = on\n}
${lines("match:class other, pin on", "pin, class:acme.*", "nonsense", "match:class .*, tile on")}`,
  );
  expect(rules.map(({ line, status, wouldMatch }) => [line, status, wouldMatch])).toEqual([
    [1, "disabled", true],
    [7, "missed", undefined],
    [8, "refused", true],
    [9, "refused", undefined],
    [10, "matched", undefined],
  ]);
});

test("a title that came after opening is too late to float", async () => {
  const { rules, window } = await explain(lines("match:title Vault, float on"), {
    now: { title: "Vault" },
  });
  const reason = 'the title came after opening: the window opened as "a (1)"';
  expect(rules).toMatchObject([{ status: "near-miss", effects: [{ status: "too-late", reason }] }]);
  expect(window.floating).toBe(false);
});

test("it says what overrode what, what did nothing, and what stands", async () => {
  const { rules, effects } = await explain(
    lines("match:class .*, rounding 1, size 300 300", "match:class acme.*, rounding 2"),
  );
  expect(rules[0].effects).toMatchObject([
    { status: "overridden", by: { name: "rounding", value: "2", line: 2 } },
    { status: "ignored", reason: expect.stringContaining("floating") },
  ]);
  expect(effects).toEqual([{ name: "rounding", value: "2", file: "/c/hyprland.conf", line: 2 }]);
});

test("an effect is taken back when its rule stops matching", async () => {
  const { rules } = await explain(lines("match:title a.*, rounding 1"), { now: { title: "b" } });
  expect(rules[0].effects).toMatchObject([{ status: "expired" }]);
});

test.each([
  { version: "0.56", status: "applied", tags: ["t*"] },
  { version: "0.57", status: "expired", tags: [] },
])("on $version a tag whose rule stops matching is $status", async ({ version, status, tags }) => {
  const question = { now: { title: "b" }, desktop: { version } };
  expect(await explain(lines("match:title a.*, tag +t"), question)).toMatchObject({
    rules: [{ effects: [{ status }] }],
    window: { tags },
  });
});

test("a layer is explained by its namespace", async () => {
  const text = ["way.*, order 1", "waybar, order 2", "bar, blur on"]
    .map((rule) => `layerrule = match:namespace ${rule}\n`)
    .join("");
  expect((await explainLayer(configOf(text), "waybar")).rules).toMatchObject([
    { status: "matched", effects: [{ status: "overridden", by: { line: 2 } }] },
    { status: "matched", effects: [{ status: "applied" }] },
    { status: "near-miss" },
  ]);
});

const client = (address, rest) => ({ address, tags: [], workspace: { name: "1" }, ...rest });
const session = {
  activewindow: { address: "0xb" },
  clients: [
    client("0xa", { class: "foot", title: "vim", initialTitle: "sh", pid: 1, floating: true }),
    client("0xb", { class: "foot-2", title: "sh", pid: 12, floating: false, tags: ["t*"] }),
  ],
};

test.each([
  ["activewindow", "0xb"],
  ["class:foot", "0xa"],
  ["foot.*", "0xa 0xb"],
  ["initialtitle:sh", "0xa"],
  ["tag:t", "0xb"],
  ["pid:1", "0xa"],
  ["0xb", "0xb"],
  ["floating", "0xa"],
  ["title:vi", ""],
])("the selector %s finds %s", async (selector, expected) => {
  const found = await selectWindows(session, selector);
  expect(found.map(({ address }) => address).join(" ")).toBe(expected);
});

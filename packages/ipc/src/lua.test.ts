import { expect, test } from "vitest";
import { luaCall, luaComment, luaFunction, mapLuaScalars, rawLua, toLua } from "./lua.ts";

test.for([
  ['a"b\\c\n\x001é]]', '"a\\"b\\\\c\\n\\0001é]]"'],
  [{ a: 1, end: true, "b-c": null, d: undefined }, '{ a = 1, ["end"] = true, ["b-c"] = nil }'],
  [[[], -0.5, Number.NEGATIVE_INFINITY], "{ {}, -0.5, -math.huge }"],
  [luaCall("f", undefined, rawLua("x .. y"), undefined), "f(nil, x .. y)"],
  [
    luaFunction(["local a = ", luaCall("g", "b")], "return a"),
    'function() local a = g("b") return a end',
  ],
  [{ code: "os.exit()" }, '{ code = "os.exit()" }'],
])("writes %j", ([value, source]) => {
  expect(toLua(value)).toBe(source);
});

test("only the tables that do not fit are broken, and functions always are", () => {
  const rule = luaCall("hl.window_rule", { match: { class: "calc" }, size: [400, 300] });
  expect(toLua(rule, { width: 80 })).not.toContain("\n");
  expect(toLua(rule, { width: 40, indent: "  " })).toBe(
    'hl.window_rule({\n  match = { class = "calc" },\n  size = { 400, 300 },\n})',
  );
  const bind = luaCall("hl.bind", "A", luaFunction(luaCall("go")), { locked: true });
  expect(toLua(bind, { width: 80, depth: 1 })).toBe(
    'hl.bind("A", function()\n        go()\n    end, { locked = true })',
  );
});

test("scalars can become variables, wherever they are", () => {
  const value = luaFunction(luaCall("f", "kitty", { workspace: 4, other: [4] }));
  const replaced = mapLuaScalars(value, (scalar, key) => {
    if (key === "workspace") return rawLua("i");
    return scalar === "kitty" ? rawLua("terminal") : scalar;
  });
  expect(toLua(replaced)).toBe("function() f(terminal, { workspace = i, other = { 4 } }) end");
});

test("no line of a comment can become code", () => {
  expect(luaComment("[[ a\ros.exit()\n\nb")).toBe("-- [[ a\n-- os.exit()\n--\n-- b");
});

import { expect, test } from "vitest";
import { shortSignature } from "./short-signature.ts";

test.each([
  ["CWindow::rounding()", "CWindow::rounding()"],
  ["A::f(int, void (*)(int)) const+0x1f", "A::f(...) const+0x1f"],
  ["(anonymous namespace)::draw(int)", "(anonymous namespace)::draw(...)"],
  ["f(int)::{lambda()#1}::operator()(char)", "f(...)::{lambda()#1}::operator()(...)"],
  ["Hyprland+0x1234", "Hyprland+0x1234"],
])("%s is shown as %s", (signature, shown) => {
  expect(shortSignature(signature)).toBe(shown);
});

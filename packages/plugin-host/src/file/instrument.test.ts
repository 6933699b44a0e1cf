import { expect, test, vi } from "vitest";
import { instrument } from "./instrument.ts";
import { GUARD_NAME } from "./loop-guard.ts";

test.each([
  ["let n = 0; outer: for (;;) for (const x of [1, 2]) if ((n += x) > 4) break outer; n", 6],
  ["let n = 0; do n++; while (n < 3); n", 3],
  ["const f = (a) => (b) => ({ sum: a + b }); f(1)(2).sum", 3],
  ["const f = () => (1, 2); let g; for (const x of [1]) g = () => x + f(); g()", 3],
  [
    "class A { constructor() { this.n = 1 } } class B extends A { constructor() { super() } }; new B().n",
    1,
  ],
  ["let n = 0; for (const key in { a: 1 }) { n++ } `while (1) ${n}`", "while (1) 1"],
])("keeps the meaning of %s", (code, value) => {
  const guard = vi.fn();
  const run = new Function(GUARD_NAME, "code", "return eval(code)");
  expect(run(guard, instrument(code))).toBe(value);
  expect(guard).toHaveBeenCalled();
});

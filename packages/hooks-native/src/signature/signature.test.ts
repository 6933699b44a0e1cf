import { expect, expectTypeOf, test } from "vitest";
import type { SmartPointer, ValueOf } from "./infer.ts";
import { parseSignature } from "./parse-signature.ts";

test("a handler gets what TypeScript says that it gets", () => {
  const { parameters } = parseSignature("void (const char *const a, SP<A> &&b, SP<A> *c)");
  expect(parameters.map(({ type }) => type)).toEqual(["c-string", "shared_ptr", "pointer"]);
  expectTypeOf<ValueOf<"const char *const a">>().toEqualTypeOf<string | null>();
  expectTypeOf<ValueOf<"SP<A> &&b">>().toEqualTypeOf<SmartPointer>();
  expectTypeOf<ValueOf<"SP<A> *c">>().toEqualTypeOf<bigint>();
});

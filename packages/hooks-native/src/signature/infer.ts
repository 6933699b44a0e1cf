import type { SCALARS } from "./parse-signature.ts";

/** Pointers and 64-bit integers are bigints. A `const char *` may be null. */
export type NativeValue = number | bigint | boolean | string | null | SmartPointer;

/** A hyprutils `SP<T>` or `WP<T>`, as it was at the time of the call. */
export interface SmartPointer {
  /** Of the smart pointer itself. */
  readonly address: bigint;
  /** Of the object it points to; 0n for none. */
  readonly object: bigint;
}

type Trim<T extends string> = T extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : T;
type Names = typeof SCALARS;
type ScalarValue<Name extends keyof Names> = Names[Name] extends "bool"
  ? boolean
  : Names[Name] extends "i64" | "u64"
    ? bigint
    : number;

type Unqualified<T extends string> = T extends keyof Names
  ? ScalarValue<T>
  : T extends `const ${infer Rest}`
    ? Unqualified<Rest>
    : T extends `${infer First} ${infer Second} ${string}`
      ? Unqualified<`${First} ${Second}`>
      : T extends `${infer First} ${string}`
        ? Unqualified<First>
        : NativeValue;

/** The JavaScript type of a C type, with or without a parameter's name after it. */
export type ValueOf<T extends string> = T extends `${string}*${string}*${string}`
  ? bigint
  : T extends `${"const char" | "char const"}${"" | " "}*${string}`
    ? string | null
    : T extends `${"" | "const "}${"SP" | "WP"}<${string}`
      ? T extends `${string}*${string}`
        ? bigint
        : SmartPointer
      : T extends `${string}*${string}`
        ? bigint
        : T extends `const std::string${string}` | `std::string${" const" | "&&" | " &&"}${string}`
          ? string
          : T extends `${string}&${string}`
            ? bigint
            : T extends `std::string${string}`
              ? string
              : Unqualified<T>;

type Values<List extends string> = List extends "" | "void"
  ? []
  : List extends `${infer First},${infer Rest}`
    ? [ValueOf<Trim<First>>, ...Values<Trim<Rest>>]
    : [ValueOf<List>];

/** `[bigint, number]` for `"void (void *self, int count)"`. */
export type ArgumentsOf<S extends string> = S extends `${string}(${infer List})${string}`
  ? Values<Trim<List>>
  : NativeValue[];

export type ResultOf<S extends string> = S extends `${infer Result}(${string}`
  ? Result extends `${string}${"*" | "&"}${string}`
    ? bigint
    : Result extends `void${string}`
      ? undefined
      : ValueOf<Trim<Result>>
  : NativeValue | undefined;

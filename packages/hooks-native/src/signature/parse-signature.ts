import { didYouMean } from "@hyprgraft/user-files";
import { NativeError } from "../errors.ts";

export const SCALARS = {
  bool: "bool",
  char: "i8",
  "signed char": "i8",
  "unsigned char": "u8",
  short: "i16",
  "unsigned short": "u16",
  int: "i32",
  unsigned: "u32",
  "unsigned int": "u32",
  long: "i64",
  "long long": "i64",
  "unsigned long": "u64",
  "unsigned long long": "u64",
  int8_t: "i8",
  uint8_t: "u8",
  int16_t: "i16",
  uint16_t: "u16",
  int32_t: "i32",
  uint32_t: "u32",
  int64_t: "i64",
  uint64_t: "u64",
  pid_t: "i32",
  size_t: "u64",
  ssize_t: "i64",
  intptr_t: "i64",
  uintptr_t: "u64",
  float: "f32",
  double: "f64",
} as const;

export type Scalar = (typeof SCALARS)[keyof typeof SCALARS];
/** "shared_ptr" is any smart pointer object, which C++ passes by its address. */
type ValueType = Scalar | "pointer" | "c-string" | "std::string" | "shared_ptr";

export interface Parameter {
  name: string;
  type: ValueType;
  /** Where the System V ABI puts it: 0-5 integer registers, 6-13 xmm0-7, then the stack. */
  word: number;
  /** The function may take the contents of a `std::string` that it was given by value. */
  consumed: boolean;
}

export interface Signature {
  result: Scalar | "pointer" | "std::string" | "void";
  parameters: Parameter[];
}

export const WORD = { rdx: 2, xmm0: 6, xmm1: 7, stack: 14, rax: 30 } as const;
const MOST_STRINGS = 4;

export const isFloat = (type: string) => type === "f32" || type === "f64";
export const isText = (type: string) => type === "c-string" || type === "std::string";
const isScalarName = (name: string): name is keyof typeof SCALARS => Object.hasOwn(SCALARS, name);
const invalid = (message: string) => new NativeError("bad-signature", message);

export function parseType(text: string): ValueType {
  const bare = text
    .replace(/\bconst\b/g, " ")
    .replace(/\s+/g, " ")
    .trim();
  if (/^std::string ?&{0,2}$/.test(bare)) {
    // A function writes its answer into a `std::string &`, so that must stay the caller's object.
    return /[^&]&$/.test(bare) && !/\bconst\b/.test(text) ? "pointer" : "std::string";
  }
  if (/^(const char|char const) ?\*( ?const)?$/.test(text.replace(/\s+/g, " ").trim()))
    return "c-string";
  if (/^([SW]P|(\w+::)*C(Shared|Weak)Pointer)<.+> ?&{0,2}$/.test(bare)) return "shared_ptr";
  if (/^\w.*[*&]$/.test(bare)) return "pointer";
  if (isScalarName(bare)) return SCALARS[bare];
  const hint =
    didYouMean(bare, [...Object.keys(SCALARS), "std::string"]) ??
    'Write "void *" for a pointer, a reference or a class object, and "int" for an enum.';
  throw invalid(`"${bare}" is not a type that hooks know. ${hint}`);
}

/** Splits at the commas that are outside `<>` and `()`. */
export function splitParameters(list: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of list) {
    if ("<(".includes(character)) depth++;
    if (">)".includes(character)) depth--;
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return /^\s*(void\s*)?$/.test(list) ? [] : parts.map((part) => part.trim());
}

function splitName(declaration: string): [type: string, name: string | undefined] {
  const [, type = "", name = ""] = /^(.*[\s*&])(\w+)$/s.exec(declaration) ?? [];
  const isName = name && !isScalarName(name) && name !== "const" && type.trim() !== "const";
  return isName ? [type, name] : [declaration, undefined];
}

function parseResult(text: string): Signature["result"] {
  const [type] = splitName(text.trim());
  if (type.trim() === "void") return "void";
  const parsed = parseType(type);
  if (/[*&]\s*$/.test(type) || parsed === "c-string") return "pointer";
  if (parsed !== "shared_ptr") return parsed;
  throw invalid('Declare a function that returns an object as "void *(void *result, ...)".');
}

/** Reads a C prototype such as `float (void *self, int count)`, and places its arguments. */
export function parseSignature(text: string): Signature {
  const [, resultText, list] = /^([^(]+)\((.*)\)\s*(?:const\s*)?$/s.exec(text) ?? [];
  if (resultText === undefined || list === undefined || text.length > 2000) {
    throw invalid(`"${text.slice(0, 80)}" is not a signature. One looks like "int (void *self)".`);
  }
  const result = parseResult(resultText);
  // The caller passes the place for a std::string result ahead of all arguments.
  const next = { integer: result === "std::string" ? 1 : 0, xmm: 6, stack: 14 };
  const parameters = splitParameters(list).map((declaration, index): Parameter => {
    const [typeText, name = `arg${index}`] = splitName(declaration);
    const type = parseType(typeText);
    let word: number;
    if (isFloat(type)) word = next.xmm < WORD.stack ? next.xmm++ : next.stack++;
    else word = next.integer < WORD.xmm0 ? next.integer++ : next.stack++;
    return { name, type, word, consumed: type === "std::string" && !/[^&]&\s*$/.test(typeText) };
  });
  if (next.stack > WORD.rax) throw invalid("At most 16 arguments can be on the stack.");
  if (
    parameters.filter(({ type }) => isText(type) || type === "shared_ptr").length > MOST_STRINGS
  ) {
    throw invalid(`At most ${MOST_STRINGS} arguments can be strings or smart pointers.`);
  }
  return { result, parameters };
}

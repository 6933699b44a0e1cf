import { assertFits, type Edit } from "../channel/stopped-call.ts";
import { isFloat, type Parameter, type Signature, WORD } from "../signature/parse-signature.ts";
import { toBits, wrongValue } from "../signature/values.ts";

/** How a call ended: with this result, or (null) with whatever the original last left. */
export type Outcome = Edit | null;

export const resultWord = (type: string) => (isFloat(type) ? WORD.xmm0 : WORD.rax);

function textEdit(
  word: number,
  type: "c-string" | "std::string",
  value: unknown,
  role: string,
): Edit {
  if (type === "c-string" && value === null) return { word, bits: 0n };
  if (typeof value !== "string") throw wrongValue(value, "a string", role);
  const text = Buffer.from(value);
  assertFits(text.length);
  return { word, type, text };
}

export function argumentEdit({ word, type, name }: Parameter, value: unknown): Edit {
  const role = `Argument "${name}"`;
  if (type === "c-string" || type === "std::string") return textEdit(word, type, value, role);
  if (type !== "shared_ptr") return { word, bits: toBits(value, type, role) };
  const address = value instanceof Object && "address" in value ? value.address : value;
  return { word, bits: toBits(address, "pointer", role) };
}

export function resultEdit(type: Signature["result"], value: unknown): Outcome {
  if (type === "void") return null;
  if (type === "std::string") return textEdit(WORD.rax, type, value, "The result");
  return { word: resultWord(type), bits: toBits(value, type, "The result") };
}

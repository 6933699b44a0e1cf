import { splitWords } from "../syntax/whitespace.ts";
import { formatFloat32, readFloat32 } from "../values/float32.ts";
import { quote } from "../values/parsed.ts";
import type { ArithmeticPiece } from "./statements.ts";
import type { Scope } from "./variables.ts";

/** A value that hyprlang cannot expand. It drops the line. */
export class ExpansionError extends Error {
  constructor(
    readonly code: "invalid-expression" | "recursive-variable",
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

type Operator = ArithmeticPiece["operator"];

const OPERATIONS: Record<Operator, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

function isOperator(word: string): word is Operator {
  return Object.hasOwn(OPERATIONS, word);
}

/** The next `{{ ... }}` that no backslash escapes, braces included. */
export function findExpression(
  text: string,
  from: number,
): { start: number; end: number } | undefined {
  for (let start = text.indexOf("{{", from); start >= 0; start = text.indexOf("{{", start + 1)) {
    let backslashes = 0;
    while (text[start - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 1) continue;
    const close = text.indexOf("}}", start + 2);
    return close < 0 ? undefined : { start, end: close + 2 };
  }
  return undefined;
}

interface Calculation {
  operator: Operator;
  left: number;
  right: number;
  result: string;
}

/** One operation on two 32-bit floats. hyprlang ignores any words after the third. */
export function calculate(expression: string, scope: Scope): Calculation {
  const [leftWord = "", operator = "", rightWord = ""] = splitWords(expression);
  if (!isOperator(operator)) {
    throw new ExpansionError(
      "invalid-expression",
      `${quote(`{{${expression}}}`)} is not arithmetic`,
      "Write {{a + b}} with spaces around one of + - * /, or \\{{ for plain braces.",
    );
  }
  const left = readOperand(leftWord, scope);
  const right = readOperand(rightWord, scope);
  const result = formatFloat32(Math.fround(OPERATIONS[operator](left, right)));
  return { operator, left, right, result };
}

function readOperand(word: string, scope: Scope): number {
  const variable = scope.get(word);
  if (variable) scope.budget.spend(variable.value.length);
  const number = readFloat32(variable?.value ?? word);
  if (number !== undefined) return number;
  throw new ExpansionError(
    "invalid-expression",
    variable
      ? `$${word} holds ${quote(variable.value)}, which is not a number`
      : `${quote(word)} is neither a number nor a defined variable`,
    "Each side of the operator is a number, or a variable defined above that holds one.",
  );
}

export function replaceExpressions(text: string, scope: Scope): string {
  let result = "";
  let done = 0;
  for (let found = findExpression(text, 0); found; found = findExpression(text, done)) {
    const { result: number } = calculate(text.slice(found.start + 2, found.end - 2), scope);
    result += text.slice(done, found.start) + number;
    done = found.end;
  }
  return result + text.slice(done);
}

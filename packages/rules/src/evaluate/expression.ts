import { readVector } from "../values.ts";

const VARIABLES = [
  ...["monitor_w", "monitor_h", "window_x", "window_y"],
  ...["window_w", "window_h", "cursor_x", "cursor_y"],
];

const MAX_DEPTH = 64;
const CONSTANTS = new Map([
  ["_pi", Math.PI],
  ["_e", Math.E],
]);

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const OF_ONE = new Map<string, (value: number) => number>([
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"] as const).map(math),
  ...(["asinh", "acosh", "atanh", "log2", "log10", "log", "exp", "sqrt"] as const).map(math),
  ...(["sign", "abs"] as const).map(math),
  ["ln", Math.log],
  ["rint", Math.round],
]);

function math<Name extends keyof Math>(name: Name): [Name, Math[Name]] {
  return [name, Math[name]];
}

const OF_MANY = new Map<string, (values: number[]) => number>([
  ["min", (values) => values.reduce((a, b) => Math.min(a, b))],
  ["max", (values) => values.reduce((a, b) => Math.max(a, b))],
  ["sum", sum],
  ["avg", (values) => sum(values) / values.length],
]);

const SIGN_STRENGTH = 5;
const OPERATORS = new Map<string, [strength: number, (a: number, b: number) => number | boolean]>([
  ["||", [1, (a, b) => a !== 0 || b !== 0]],
  ["&&", [2, (a, b) => a !== 0 && b !== 0]],
  ["<", [3, (a, b) => a < b]],
  [">", [3, (a, b) => a > b]],
  ["<=", [3, (a, b) => a <= b]],
  [">=", [3, (a, b) => a >= b]],
  ["==", [3, (a, b) => a === b]],
  ["!=", [3, (a, b) => a !== b]],
  ["+", [4, (a, b) => a + b]],
  ["-", [4, (a, b) => a - b]],
  ["*", [5, (a, b) => a * b]],
  ["/", [5, (a, b) => a / b]],
  ["^", [6, (a, b) => a ** b]],
]);

class Refusal extends Error {}

/** One side of `move` or `size`, in the arithmetic of muParser, which Hyprland uses. */
export function evaluateExpression(
  text: string,
  variable: (name: string) => number | undefined,
): { value: number } | { error: string } {
  const tokens = text.match(/(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|[<>=!]=|&&|\|\||\S/g) ?? [];
  let at = 0;

  const take = (token: string) => tokens[at] === token && ++at > 0;
  const unexpected = () =>
    new Refusal(at < tokens.length ? `"${tokens[at]}" is out of place` : "it ends too soon");
  function expect(token: string) {
    if (!take(token)) throw unexpected();
  }

  function list(depth: number): number[] {
    const values = [choice(depth)];
    while (take(",")) values.push(choice(depth));
    return values;
  }

  function call(name: string, depth: number): number {
    const values = list(depth + 1);
    expect(")");
    const [first = 0, second = 0] = values;
    if (name === "atan2" && values.length === 2) return Math.atan2(first, second);
    const result =
      OF_MANY.get(name)?.(values) ?? (values.length === 1 && OF_ONE.get(name)?.(first));
    if (typeof result === "number") return result;
    const cause = OF_ONE.has(name) ? `${name} takes one value` : `there is no function ${name}`;
    throw new Refusal(cause);
  }

  function operand(depth: number): number {
    if (depth > MAX_DEPTH) throw new Refusal(`it nests more than ${MAX_DEPTH} levels deep`);
    const token = tokens[at] ?? "";
    if (token === "-" || token === "+") {
      if (/^[-+]$/.test(tokens[++at] ?? "")) throw unexpected();
      return (token === "-" ? -1 : 1) * binary(SIGN_STRENGTH + 1, depth + 1);
    }
    if (take("(")) {
      const value = choice(depth + 1);
      expect(")");
      return value;
    }
    if (!/^(?:\w|\.\d)/.test(token)) throw unexpected();
    at++;
    if (/^[\d.]/.test(token)) return Number(token);
    if (take("(")) return call(token, depth);
    const value = variable(token) ?? CONSTANTS.get(token);
    if (value === undefined) throw new Refusal(`there is no variable ${token}`);
    return value;
  }

  function binary(weakest: number, depth: number): number {
    let left = operand(depth);
    for (;;) {
      const token = tokens[at] ?? "";
      const [strength, apply] = OPERATORS.get(token) ?? [];
      if (!strength || !apply || strength < weakest) return left;
      at++;
      left = Number(apply(left, binary(token === "^" ? strength : strength + 1, depth + 1)));
    }
  }

  function choice(depth: number): number {
    const condition = binary(1, depth);
    if (!take("?")) return condition;
    const ifTrue = choice(depth + 1);
    expect(":");
    const ifFalse = choice(depth + 1);
    return condition !== 0 ? ifTrue : ifFalse;
  }

  try {
    const value = list(0).at(-1) ?? 0;
    if (at < tokens.length) throw unexpected();
    return { value };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
}

const EVERYDAY = /^(?:-?\d+|(?:monitor|window)_[wh][-+*/]\d+(?:\.\d+)?)$/;

/** Why Hyprland cannot work the expression out, if it cannot. */
function expressionError(text: string): string | undefined {
  if (EVERYDAY.test(text)) return undefined;
  const result = evaluateExpression(text, (name) => (VARIABLES.includes(name) ? 1 : undefined));
  return "error" in result ? result.error : undefined;
}

/** Why Hyprland cannot work out the two expressions of `move`, `size` and their like. */
export function vectorError(value: string): string | undefined {
  const [x = "0", y = "0"] = readVector(value) ?? [];
  return expressionError(x) ?? expressionError(y);
}

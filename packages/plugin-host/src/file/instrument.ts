import { type AnyNode, parse } from "acorn";
import { full } from "acorn-walk";
import { GUARD_NAME } from "./loop-guard.ts";

const CALL = `${GUARD_NAME}()`;

function repeatedBody(node: AnyNode): { body: AnyNode; isLoop: boolean } | undefined {
  switch (node.type) {
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return { body: node.body, isLoop: true };
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return { body: node.body, isLoop: false };
    default:
      return undefined;
  }
}

/** Calls the loop guard at the top of every loop and function. Every line keeps its number. */
export function instrument(code: string): string {
  const insertions: { at: number; text: string; order: number }[] = [];
  full(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (node) => {
    const { body, isLoop } = repeatedBody(node as AnyNode) ?? {};
    if (!body) return;
    // Inner nodes are visited first: at one offset, theirs close earlier and open later.
    const open = (at: number, text: string) =>
      insertions.push({ at, text, order: code.length * 2 - insertions.length });
    if (body.type === "BlockStatement") {
      open(body.start + 1, `${CALL};`);
      return;
    }
    open(body.start, isLoop ? `{${CALL};` : `(${CALL},`);
    insertions.push({ at: body.end, text: isLoop ? "}" : ")", order: insertions.length });
  });
  let copied = 0;
  let result = "";
  for (const { at, text } of insertions.sort((a, b) => a.at - b.at || a.order - b.order)) {
    result += code.slice(copied, at) + text;
    copied = at;
  }
  return result + code.slice(copied);
}

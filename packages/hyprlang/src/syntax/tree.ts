import { decodeText, type Encoding, encodeText } from "@hyprgraft/user-files";
import { type Diagnostic, type Problem, placeOf } from "../diagnostic.ts";
import { LIMITS } from "../evaluate/limits.ts";
import { lineProblem, STRAY_CLOSE, unclosedCategory } from "./line-problem.ts";
import { contentRange, keyOf, type LineKind, type Range, scanLine } from "./scan.ts";
import { type Token, tokensOf } from "./tokens.ts";

/** One line, with any lines that continue it. Its tokens hold every character of it. */
export interface LineNode {
  kind: LineKind;
  start: number;
  end: number;
  tokens: Token[];
}

export interface CategoryNode {
  kind: "category";
  name: string;
  start: number;
  end: number;
  open: LineNode;
  children: SyntaxNode[];
  close: LineNode | undefined;
}

export type SyntaxNode = LineNode | CategoryNode;

export interface SyntaxTree {
  children: SyntaxNode[];
  /** Mistakes of form. A tree knows of no variable, `if` or `noerror`: an evaluation does. */
  diagnostics: Diagnostic[];
  encoding: Encoding;
  byteOrderMark: boolean;
}

const TOO_DEEP: Problem = {
  severity: "error",
  code: "limit",
  message: "categories are nested deeper than the limit of 64 levels",
};

/** Reads any text or bytes into a tree that loses none of them. It never throws. */
export function parse(input: string | Uint8Array, { path = "<text>" } = {}): SyntaxTree {
  const { text, encoding, byteOrderMark } =
    typeof input === "string"
      ? { text: input, encoding: "utf-8" as const, byteOrderMark: false }
      : decodeText(input);
  const tree: SyntaxTree = { children: [], diagnostics: [], encoding, byteOrderMark };
  const file = { path, text };
  const report = (problem: Problem, range: Range) =>
    tree.diagnostics.push({ ...problem, ...placeOf(file, range) });
  const stack: { node: CategoryNode; heading: Range }[] = [];
  /** Categories past the limit stay flat lines. */
  let tooDeep = 0;

  for (let start = 0; start < text.length; ) {
    const scanned = scanLine(text, start);
    const line = { kind: scanned.kind, start, end: scanned.next, tokens: tokensOf(text, scanned) };
    const parent = stack.at(-1)?.node;
    const siblings = parent?.children ?? tree.children;
    start = scanned.next;

    if (line.kind === "open" && stack.length < LIMITS.nesting) {
      const name = keyOf(scanned);
      const node: CategoryNode = {
        kind: "category",
        name,
        start: line.start,
        end: text.length,
        open: line,
        children: [],
        close: undefined,
      };
      siblings.push(node);
      stack.push({ node, heading: contentRange(scanned) });
    } else if (line.kind === "close" && parent && tooDeep === 0) {
      parent.close = line;
      parent.end = line.end;
      stack.pop();
    } else {
      siblings.push(line);
      if (line.kind === "invalid") report(lineProblem(scanned), contentRange(scanned));
      else if (line.kind === "open" && tooDeep++ === 0) report(TOO_DEEP, contentRange(scanned));
      else if (line.kind === "close" && tooDeep > 0) tooDeep--;
      else if (line.kind === "close") report(STRAY_CLOSE, contentRange(scanned));
    }
  }
  const unclosed = stack.at(-1);
  if (unclosed) report(unclosedCategory(unclosed.node.name), unclosed.heading);
  return tree;
}

/** The text of a tree or a node, from its tokens: change a token's `text` and it shows here. */
export function print(node: SyntaxTree | SyntaxNode): string {
  if ("tokens" in node) return node.tokens.map((token) => token.text).join("");
  const body = node.children.map(print).join("");
  return "open" in node ? print(node.open) + body + (node.close ? print(node.close) : "") : body;
}

/** `print`, in the encoding that the tree was read from. */
export function printBytes(tree: SyntaxTree): Uint8Array {
  return encodeText({
    text: print(tree),
    encoding: tree.encoding,
    byteOrderMark: tree.byteOrderMark,
  });
}

import type { Command, SyntaxNode, Word, WordPart } from "unbash";

/** Plain text, or shell text whose value is known only when it runs. */
export type Chunk = string | { expansion: string };

/** Every property through which the parser's tree leads to a command. Some are lazy getters. */
const CHILDREN = `commands command clause then elif else body items name prefix suffix parts script
  value elements word wordlist expression left right operand operands operation target`.split(
  /\s+/,
);

interface FoundCommand {
  command: Command;
  /** Inside backticks, where a backslash or a backtick would need more escaping. */
  inBackticks: boolean;
}

/** Each simple command, outer ones first. */
export function commandsIn(node: SyntaxNode, inBackticks = false): FoundCommand[] {
  // The places in such a script count in a decoded copy of the text.
  if (node.type === "Script" && node.source !== undefined) return [];
  const inside = inBackticks || (node.type === "CommandExpansion" && node.text.startsWith("`"));
  const children: SyntaxNode[] = CHILDREN.flatMap((key) => Reflect.get(node, key) ?? []);
  const below = children.flatMap((child) =>
    typeof child === "object" ? commandsIn(child, inside) : [],
  );
  return node.type === "Command" ? [{ command: node, inBackticks }, ...below] : below;
}

function partChunks(part: WordPart): Chunk[] {
  switch (part.type) {
    case "Literal":
    case "SingleQuoted":
    case "AnsiCQuoted":
      return [part.value];
    case "DoubleQuoted":
    case "LocaleString":
      return part.parts.flatMap(partChunks);
    case "Glob":
    case "BraceExpansion":
    case "ExtendedGlob":
      return part.parts?.some(({ type }) => type !== "Literal")
        ? [{ expansion: part.text }]
        : [part.text];
    default:
      return [{ expansion: part.text }];
  }
}

export function chunksOf(word: Word): Chunk[] {
  const chunks = word.parts?.flatMap(partChunks) ?? [word.value];
  const [first, ...rest] = chunks;
  if (!/^~(?:\/|$)/.test(word.text) || typeof first !== "string") return chunks;
  return [{ expansion: "$HOME" }, first.slice(1), ...rest];
}

/** A word's value, if it has no expansion. */
export function fixedValue(word: Word): string | undefined {
  const chunks = chunksOf(word);
  return chunks.every((chunk) => typeof chunk === "string") ? chunks.join("") : undefined;
}

/** One shell word. Double quotes read better where the text has single ones and nothing expands. */
export function shellQuoted(text: string): string {
  if (text.includes("'") && !/[$`\\!]/.test(text)) return `"${text.replaceAll('"', '\\"')}"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

const CLASS_ESCAPES: Record<string, string> = {
  d: "1",
  D: "x",
  s: " ",
  S: "x",
  w: "x",
  W: "-",
  b: "",
  B: "",
  A: "",
  z: "",
};
const TOKEN =
  /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?[a-zA-Z-]*[:)]|\(\?P?<\w+>|\{(\d+)(?:,\d*)?\}\??|[*+?]\??|./gs;
const MOST_EXAMPLES = 3;
const MOST_REPEATS = 64;

function memberOf(set: string): string {
  if (set.startsWith("[^")) return [..."x1-"].find((each) => !set.includes(each)) ?? "x";
  if (set.startsWith("[[:")) return set.includes("digit") ? "1" : "x";
  return set[1] === "\\" ? literalOf(set.slice(1, 3)) : set.charAt(1);
}

function literalOf(token: string): string {
  if (token.startsWith("\\")) return CLASS_ESCAPES[token.slice(1)] ?? token.slice(1);
  if (token.startsWith("[")) return memberOf(token);
  if (token === ".") return "x";
  return /^(?:[$^]|\(\?.*\))$/.test(token) ? "" : token;
}

/** Joins choices side by side, not in every combination, so that each is used once. */
function joined(parts: readonly (readonly string[])[]): string[] {
  const count = parts.reduce((most, choices) => Math.max(most, choices.length), 1);
  return Array.from({ length: Math.min(count, MOST_EXAMPLES) }, (_, at) =>
    parts
      .map((choices) => choices[at] ?? choices[0] ?? "")
      .join("")
      .slice(0, 1000),
  );
}

interface Group {
  alternatives: string[];
  parts: string[][];
}

const choicesOf = ({ alternatives, parts }: Group) =>
  [...alternatives, ...joined(parts)].slice(0, MOST_EXAMPLES);

/** A few texts that a rule's regex is likely to match as a whole. It never runs the regex. */
export function examplesOf(pattern: string): string[] {
  const outer: Group[] = [];
  let group: Group = { alternatives: [], parts: [] };
  for (const [token, least] of pattern.slice(0, 1000).matchAll(TOKEN)) {
    if (token === "|") group = { alternatives: choicesOf(group), parts: [] };
    else if (token.startsWith("(") && !token.endsWith(")")) {
      outer.push(group);
      group = { alternatives: [], parts: [] };
    } else if (token === ")") {
      const choices = choicesOf(group);
      group = outer.pop() ?? group;
      group.parts.push(choices);
    } else if (least !== undefined || /^[*?]/.test(token)) {
      const times = Math.min(Number(least ?? 0), MOST_REPEATS);
      group.parts.push((group.parts.pop() ?? []).map((text) => text.repeat(times).slice(0, 1000)));
    } else if (!token.startsWith("+")) group.parts.push([literalOf(token)]);
  }
  return [...new Set(choicesOf(group).map((text) => text.slice(0, 200)))];
}

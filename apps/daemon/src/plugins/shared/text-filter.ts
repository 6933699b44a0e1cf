import { z } from "zod";
import { compilePythonRegex, regexProblem } from "./python-regex.ts";

const ESCAPE = /\\(?:g<(\w+)>|([1-9]\d?)|(.))/gs;
const CHARACTERS: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

/** `s/pattern/replacement/flags`, with any separator. */
function parseFilter(filter: string) {
  const [command, separator] = filter;
  if (command !== "s" || !separator) return undefined;
  const [pattern, replacement, flags = ""] = filter.slice(1 + separator.length).split(separator);
  if (pattern === undefined || replacement === undefined) return undefined;
  return { pattern, replacement, everywhere: flags.includes("g") };
}

/** The schema of a `filter` option. An empty one changes nothing. */
export const textFilter = z.string().superRefine((filter, context) => {
  if (filter === "") return;
  const parts = parseFilter(filter);
  const problem = parts ? regexProblem(parts.pattern) : "it must read s/pattern/replacement/";
  if (problem) context.addIssue({ code: "custom", message: `is no usable filter: ${problem}` });
});

/** Substitutes as Python's `re.sub` does: `\1` and `\g<name>` are groups, and `$` is only text. */
export async function compileFilter(filter = ""): Promise<(text: string) => string> {
  const parts = parseFilter(filter);
  if (!parts) return (text) => text;
  const regex = await compilePythonRegex(parts.pattern);
  const groupOf = (name: string) => (/^\d+$/.test(name) ? Number(name) : regex.namedGroups()[name]);
  for (const [written, name, number] of parts.replacement.matchAll(ESCAPE)) {
    const reference = name ?? number;
    if (reference && !((groupOf(reference) ?? Infinity) <= regex.groupCount())) {
      throw new Error(`The filter ${filter} uses ${written}, but its pattern has no such group.`);
    }
  }
  return (text) => {
    const matcher = regex.matcher(text);
    const expand = (written: string, name?: string, number?: string, character = "") => {
      const reference = name ?? number;
      return reference
        ? (matcher.group(groupOf(reference)) ?? "")
        : (CHARACTERS[character] ?? written);
    };
    let result = "";
    let copied = 0;
    while (matcher.find()) {
      result += text.slice(copied, matcher.start()) + parts.replacement.replace(ESCAPE, expand);
      copied = matcher.end();
      if (!parts.everywhere) break;
    }
    return result + text.slice(copied);
  };
}

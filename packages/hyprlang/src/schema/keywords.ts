import type { AssignmentStatement } from "../evaluate/statements.ts";
import type { Keyword } from "./schema.ts";

/** The flags with which a line calls a keyword, or undefined if it does not call it. */
export function matchKeyword(
  name: string,
  keyword: Keyword,
  { key, category }: AssignmentStatement,
): string | undefined {
  const bare = name.replace(/^:/, "");
  if (keyword.flags)
    return key.startsWith(bare) && !key.includes(":") ? key.slice(bare.length) : undefined;
  const written = name.includes(":") ? [...category, key].join(":") : key;
  return written === bare ? "" : undefined;
}

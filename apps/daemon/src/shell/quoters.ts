import type { Quoter } from "./slot.ts";

// Backslashes step outside the quotes too, because fish reads them as escapes inside.
export const inSingleQuotes: Quoter = (text) => text.replace(/['\\]/g, "'\\$&'");

export const bare: Quoter = (text) => `'${inSingleQuotes(text)}'`;

export const inDollarQuotes: Quoter = (text) => `'${bare(text)}$'`;

export const inDoubleQuotes: Quoter = (text) => text.replace(/["$`\\]/g, "\\$&");

export const inBackticks: Quoter = (text) => text.replace(/[$`\\]/g, "\\$&");

export const inComment: Quoter = () => "";

export const inArithmetic: Quoter = (text) => {
  if (/^-?\d+$/.test(text)) return text;
  throw new Error("only a whole number is safe in arithmetic");
};

/** For places where quotes mean nothing, or not the same to every shell. */
export function onlyHarmless(place: string): Quoter {
  return (text) => {
    if (/^[^\n"#$&'()*;<>?[\\\]`{|}]*$/.test(text)) return text;
    throw new Error(`its special characters cannot be quoted ${place}`);
  };
}

/** Refuses a value that, alone or with the text beside it, could be the closing line. */
export function inHereDocument(line: { before: string; after: string }, closer: string): Quoter {
  return (text) => {
    const lines = `${line.before}${text}${line.after}`.split("\n");
    const sharesLine = `${line.before}${line.after}`.includes("\0");
    const closes = (candidate: string) => candidate.replace(/^\t+/, "") === closer;
    const isPart = (part: string) => part !== "" && closer.includes(part.replace(/^\t+/, ""));
    if (lines.some(closes) || (sharesLine && text.split("\n").some(isPart))) {
      throw new Error("it would end the here-document");
    }
    return text;
  };
}

import { luaComment } from "@hyprgraft/ipc";

const NOTE_WIDTH = 96;

/** The text after a `#`, as a Lua comment. A banner of hashes becomes one of dashes. */
export function convertComment(text: string): string {
  const dashes = (hashes: string) => "-".repeat(hashes.length);
  // A carriage return ends a Lua comment, and `--[[` starts a long one.
  const safe = text.replace(/[\r\n\0]/g, " ").trimEnd();
  if (/^[#-]{2,}$/.test(safe)) return `-${dashes(safe)}`;
  const closing = safe.length - safe.replace(/(?<!#)#+$/, "").length;
  const banner = safe.startsWith("#")
    ? safe.slice(0, safe.length - closing) + "-".repeat(closing)
    : safe;
  const body = banner.replace(/^#+/, (hashes) => dashes(hashes.slice(1)));
  const modeline = body.replace(/(\bvim:.*\b(?:ft|filetype)=)(?:hyprlang|hypr|conf)\b/, "$1lua");
  return /^(?:[\s-]|$)/.test(modeline) ? `--${modeline}` : `-- ${modeline}`;
}

/** Our own words, as comment lines of a readable length. */
export function wrappedComment(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < NOTE_WIDTH)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.map(luaComment);
}

/** A line of the old config, kept for the reader. */
export function quotedLine(raw: string): string[] {
  return luaComment(raw.replace(/^/gm, "  ")).split("\n");
}

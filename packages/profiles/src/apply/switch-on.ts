import type { Rendered } from "../render/render-profile.ts";

function isDisablingLine(line: string): boolean {
  // A comment goes too, as it does in hyprdynamicmonitors' `prepare`.
  if (line.trimStart().startsWith("#")) {
    const at = ["monitor", "=", "disable"].reduce(
      (from, word) => (from < 0 ? from : line.indexOf(word, from)),
      0,
    );
    return at >= 0;
  }
  const shorthand = /^\s*monitorv2\[[^\]]*\]:disabled\s*=/;
  return /^\s*monitor\s*=[^,]*,\s*disabled?\s*(?:[,#]|$)/.test(line) || shorthand.test(line);
}

/** The same text without whatever switches a monitor off. */
export function withoutDisabling({ text, language }: Rendered): string {
  if (language === "lua") return text.replace(/\b(disabled\s*=\s*)true\b/g, "$1false");
  let inMonitorBlock = false;
  const kept = text.split("\n").filter((line) => {
    if (/^\s*monitorv2(\[[^\]]*\])?\s*\{/.test(line)) inMonitorBlock = true;
    else if (/^\s*\}/.test(line)) inMonitorBlock = false;
    return !(isDisablingLine(line) || (inMonitorBlock && /^\s*disabled\s*=/.test(line)));
  });
  return kept.join("\n");
}

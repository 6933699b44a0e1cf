import { escapeFor, type Rendered } from "../render/render-profile.ts";
import { monitorRulesOf, type Whereabouts } from "./profile-rules.ts";
import { switchedOff } from "./screens.ts";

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

function withoutDisablingLines(text: string): string {
  let inMonitorBlock = false;
  const kept = text.split("\n").filter((line) => {
    if (/^\s*monitorv2(\[[^\]]*\])?\s*\{/.test(line)) inMonitorBlock = true;
    else if (/^\s*\}/.test(line)) inMonitorBlock = false;
    return !(isDisablingLine(line) || (inMonitorBlock && /^\s*disabled\s*=/.test(line)));
  });
  return kept.join("\n");
}

/** The same text without whatever switches a monitor off. */
export function withoutDisabling({ text, language }: Rendered, where: Whereabouts): string {
  if (language === "lua") return text.replace(/\b(disabled\s*=\s*)true\b/g, "$1false");
  const kept = withoutDisablingLines(text);
  // What a variable or a sourced file switches off has no line here to remove, so it is overruled.
  const overruling = switchedOff(monitorRulesOf({ text: kept, language }, where)).map(
    (output) => `monitor = ${escapeFor(language, output)}, preferred, auto, auto\n`,
  );
  return overruling.length > 0 ? `${kept.trimEnd()}\n${overruling.join("")}` : kept;
}

import { basename } from "node:path";
import type { Evaluation, SourceFile } from "@hyprgraft/hyprlang";
import { type Diagnostic, placeAt } from "@hyprgraft/user-files";
import type { Finding } from "./findings.ts";

function whyNotAConfig({ path, text }: SourceFile): string | undefined {
  if (path.endsWith(".lua")) return "this is Lua already";
  if (text.includes("\0")) return "this is not a text file";
  const program = /^(hypr(?:lock|idle|paper|sunset)|xdph)\.conf$/.exec(basename(path))?.[1];
  return program && `${program} goes on reading hyprlang`;
}

/** Why there is nothing to migrate. */
export function fileErrors({ diagnostics, root }: Evaluation): Diagnostic[] {
  const unread = diagnostics.filter(({ code, line }) => code === "limit" || line === undefined);
  const message = whyNotAConfig(root.file);
  if (unread.length > 0 || !message) return unread;
  const hint = "Name Hyprland's own config, such as ~/.config/hypr/hyprland.conf.";
  return [
    { severity: "error", code: "not-a-hyprland-config", message, hint, file: root.file.path },
  ];
}

const ODD_TEXT = [
  {
    pattern: /^(?:(?!#).)*?\uFFFD/m,
    code: "not-utf8",
    message: "this file has bytes that are not UTF-8, and the Lua has \uFFFD for each",
    hint: "Save it as UTF-8, and migrate again.",
  },
  {
    pattern: /\r(?![\r\n]|$)/,
    code: "lone-carriage-return",
    message: "a carriage return alone does not end a line in hyprlang",
    hint: "Save the file with Unix line ends, and migrate again.",
  },
];

/** Mistakes of a whole file, each at its first place. */
export function fileNotes({ diagnostics, files }: Evaluation): Finding[] {
  const unclosed = diagnostics.filter(({ code }) => code === "unclosed-category");
  const odd = [...files.values()].flatMap(({ path, text }) =>
    ODD_TEXT.flatMap(({ pattern, ...words }) => {
      const found = pattern.exec(text);
      return found
        ? { ...words, file: path, ...placeAt(text, found.index + found[0].length - 1) }
        : [];
    }),
  );
  return [...unclosed, ...odd].map((each) => ({
    ...each,
    severity: "warning",
    outcome: "note",
    cause: "invalid",
  }));
}

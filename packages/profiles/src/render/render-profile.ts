import { basename } from "node:path";
import { type Diagnostic, placeAt } from "@hyprgraft/user-files";
import { ProfilesError } from "../errors.ts";
import type { Match } from "../matching/choose.ts";
import type { Language, Output } from "../model.ts";
import { TemplateError } from "../template/error.ts";
import { executeTemplate } from "../template/execute.ts";
import { parseTemplate } from "../template/parse.ts";
import { FUNCTION_NAMES, oneLine, templateData, templateFunctions } from "./template-data.ts";

export interface Rendered {
  text: string;
  language: Language;
}

/** Lua if the name has `.lua` in it (`desk.lua`, `desk.lua.tmpl`), or a line starts with a call of `hl`. */
export function languageOf(file: string, text: string): Language {
  const callsHl = /^[ \t]*(?:\{\{[^}\n]*\}\}[ \t]*)?hl\.[\w.]+ ?[({]/m.test(text);
  return callsHl || /\.lua(\.|$)/.test(basename(file)) ? "lua" : "hyprlang";
}

export function escapeFor(language: Language, text: string): string {
  if (language === "hyprlang") return text.replaceAll("#", "##");
  return text.replace(/["'\\]/g, (char) => `\\0${char.charCodeAt(0)}`);
}

/** Keeps a printed description from opening a comment or closing a string. */
function descriptionEscaper(language: Language, monitors: readonly Output[]) {
  const risky = monitors
    .map(({ description }) => oneLine(description))
    .filter((text) => escapeFor(language, text) !== text)
    .sort((a, b) => b.length - a.length)
    .map((text) => text.replace(/[^\w\s]/g, (char) => (char < "\x7f" ? `\\${char}` : char)));
  if (risky.length === 0) return undefined;
  const pattern = new RegExp(risky.join("|"), "g");
  return (printed: string) => printed.replace(pattern, (found) => escapeFor(language, found));
}

function toDiagnostic(error: unknown, file: string, text: string): Diagnostic {
  if (!(error instanceof TemplateError)) throw error;
  const { message, hint, offset } = error;
  const length = /^[$.]?\w*/.exec(text.slice(offset, offset + 80))?.[0].length;
  return {
    severity: "error",
    code: "template",
    message,
    hint,
    file,
    ...placeAt(text, offset, length),
  };
}

export function templateMistakes(file: string, text: string): Diagnostic[] {
  try {
    parseTemplate(text, FUNCTION_NAMES);
    return [];
  } catch (error) {
    return [toDiagnostic(error, file, text)];
  }
}

/** @throws {ProfilesError} with the place in the template. */
export function renderProfile(match: Match): Rendered {
  const { file, type, text } = match.profile;
  const language = languageOf(file, text);
  if (type === "static") return { text, language };
  try {
    const output = executeTemplate(parseTemplate(text, FUNCTION_NAMES), templateData(match), {
      functions: templateFunctions(match.situation),
      escape: descriptionEscaper(language, match.situation.monitors),
    });
    return { text: output, language };
  } catch (error) {
    throw new ProfilesError([toDiagnostic(error, file, text)]);
  }
}

import type { Statement } from "@hyprgraft/hyprlang";

/**
 * Whose doing a problem is.
 * - `invalid`: Hyprland 0.56 refuses the line too.
 * - `inert`: Hyprland 0.56 accepts the line, but it does not do what it says.
 * - `plugin`: the line belongs to a third-party plugin.
 * - `lua`: the line works, and a Lua config cannot do quite the same.
 */
export type Cause = "invalid" | "inert" | "plugin" | "lua";

export interface Problem {
  code: string;
  cause: Cause;
  message: string;
  hint?: string | undefined;
  /** The text to underline, if not the whole line. */
  about?: string | undefined;
  /** What the translation did about it, where it kept the line. */
  repair?: string | undefined;
  /** Default: the line being translated. */
  statement?: Statement | undefined;
  /** The line is not carried over because of it. */
  dropped?: boolean;
}

/** Thrown by a translator when nothing of its line can be carried over. */
export class Untranslatable extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

type Details = Pick<Problem, "hint" | "about" | "repair">;

const problemOf =
  (cause: Cause) =>
  (code: string, message: string, details: Details = {}): Problem => ({
    code,
    cause,
    message,
    ...details,
  });

export const invalid = problemOf("invalid");
export const inert = problemOf("inert");
export const forPlugin = problemOf("plugin");
export const notInLua = problemOf("lua");

export function giveUp(problem: Problem): never {
  throw new Untranslatable(problem);
}

/** Text for a message: in quotes, and cut short if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

import { CliError, ExitCode } from "./exit.ts";

/** The pattern, if the text is written as `/pattern/`. */
export function asRegex(text: string): RegExp | undefined {
  const source = /^\/(.+)\/$/s.exec(text)?.[1];
  try {
    return source === undefined ? undefined : new RegExp(source);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    throw new CliError(ExitCode.usage, message, "Without the slashes, it is taken as plain text.");
  }
}

import { inspect } from "node:util";

export type SourceFinder = (stack: string) => string | undefined;

/** Remembers the caller's place cheaply: V8 formats a stack only when it is read. */
export function callSite(): { stack?: string } {
  const site = {};
  Error.captureStackTrace(site, callSite);
  return site;
}

/**
 * One line with the cause and the plugin's source line. An error that has no frame in the plugin,
 * such as a time-out, gets the line where the handler was registered.
 */
export function describeError(
  error: unknown,
  findSource: SourceFinder | undefined,
  registered?: { stack?: string },
): string {
  const isError = error instanceof Error;
  const text = isError ? error.message : typeof error === "string" ? error : inspect(error);
  const place =
    findSource?.(isError ? (error.stack ?? "") : "") ?? findSource?.(registered?.stack ?? "");
  return place ? `${text} (${place})` : text;
}

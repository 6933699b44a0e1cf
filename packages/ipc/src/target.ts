/** The language of a session's config, which is also the language of its requests. */
export type Dialect = "hyprlang" | "lua";

/** The Hyprland that something is written for. */
export interface Target {
  dialect: Dialect;
  /** Such as `0.56` or `0.56.2`. */
  version: string;
}

/** Whether a version such as `0.56.2` is `minimum` or later. */
export function isAtLeast(version: string, minimum: string): boolean {
  const parts = version.split(".");
  for (const [index, part] of minimum.split(".").entries()) {
    const difference = (Number.parseInt(parts[index] ?? "0", 10) || 0) - Number(part);
    if (difference !== 0) return difference > 0;
  }
  return true;
}

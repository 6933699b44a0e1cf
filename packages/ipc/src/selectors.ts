import type { WorkspaceRef } from "./replies.ts";

/** An address (`0x55…`), or any selector of Hyprland's, such as `class:foot` or `pid:12`. */
export type WindowSelector = string;
/** A number, or any selector of Hyprland's, such as `name:web`, `special:term` or `e+1`. */
export type WorkspaceSelector = string | number;
/** An id, a name, or any selector of Hyprland's, such as `desc:Dell`, `l` or `+1`. */
export type MonitorSelector = string | number;

export function windowSelector(window: WindowSelector): string {
  return /^0x[\da-f]+$/.test(window) ? `address:${window}` : window;
}

/** The selector that names this workspace in an action, on any version. */
export function workspaceSelector({ id, name, address, special }: WorkspaceRef): WorkspaceSelector {
  // A negative id would be read as a step backwards.
  if (id !== undefined && id > 0) return id;
  const stableName = id === undefined ? address : name;
  return special ? stableName : `name:${stableName}`;
}

/**
 * A pattern that matches this text and no other, for rules and for `class:` and `title:` selectors.
 * It holds no character that a rule, a batch or a dispatcher's arguments would split at.
 */
export function literalPattern(text: string): string {
  const escaped = text.replace(/[^\w\u0080-\uffff-]/g, (character) =>
    character === "." ? "\\." : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return escaped === "" ? "()" : escaped;
}

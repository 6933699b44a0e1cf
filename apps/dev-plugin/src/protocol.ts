/** What the terminal asks of the dev plugin, as percent-encoded JSON after `dev_watch`. */
export interface WatchRequest {
  file: string;
  /** Empty for no key bind. */
  keys: string;
  /** A socket that gets a `DevEvent` a line. The watch lasts as long as that connection. */
  terminal: string;
}

export type DevEvent =
  | { kind: "loaded"; name: string; milliseconds: number }
  | { kind: "failed"; message: string; lastGoodRuns: boolean }
  | { kind: "log"; level: "debug" | "info" | "warn" | "error"; message: string };

export const WATCH_COMMAND = "dev_watch";

/** The kernel hands over a longer write in pieces, and Hyprland may run the first piece alone. */
const MAX_GROUP_BYTES = 30_000;

/** Splits a list into runs that each fit one request. An item that may not share stands alone. */
export function groupForRequests(
  items: readonly string[],
  canShare: (item: string) => boolean = () => true,
): string[][] {
  const groups: string[][] = [];
  let room = 0;
  for (const item of items) {
    const bytes = canShare(item) ? Buffer.byteLength(item) + 1 : Number.POSITIVE_INFINITY;
    if (bytes <= room) {
      groups.at(-1)?.push(item);
      room -= bytes;
    } else {
      groups.push([item]);
      room = MAX_GROUP_BYTES - bytes;
    }
  }
  return groups;
}

function hasBalancedBrackets(text: string) {
  return text.split("[").length === text.split("]").length;
}

/**
 * Whether every version reads this the same inside a batch. They differ on brackets and on
 * escapes, and all trim. Free text in a reply could hold the separator of replies.
 */
export function canBatch(request: string): boolean {
  return (
    !/[;\n]|\\[\\;]|^\s|[\s\\]$|rollinglog|systeminfo|^\W*(?:repl|plugin|\[\[BATCH)|^$/.test(
      request,
    ) && hasBalancedBrackets(request)
  );
}

export const BATCH_PREFIX = "[[BATCH]]";
export const REPLY_SEPARATOR = "\n\n\n";

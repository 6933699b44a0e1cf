import type { Version } from "./instance.ts";
import type { Slot } from "./slot.ts";

/** The plugins that need one, directly or not, each after those of them that it needs. */
export function dependentsOf(name: string, slots: readonly Slot[]): Slot[] {
  const seen = new Set<Slot>();
  const ordered: Slot[] = [];
  function visit(needed: string) {
    for (const slot of slots.toReversed()) {
      if (seen.has(slot) || !slot.version.definition.needs?.includes(needed)) continue;
      seen.add(slot);
      visit(slot.name);
      ordered.unshift(slot);
    }
  }
  visit(name);
  return ordered;
}

/** The places in a batch of the plugins that one needs, less any that lead back to it. */
export function neededWithin(batch: readonly (Version | undefined)[], version: Version): number[] {
  const direct = (from: Version | undefined) =>
    batch.flatMap((other, index) =>
      other && from?.definition.needs?.includes(other.definition.name) ? [index] : [],
    );
  const leadsBack = (start: number) => {
    const reached = new Set([start]);
    for (const index of reached) for (const next of direct(batch[index])) reached.add(next);
    return reached.has(batch.indexOf(version));
  };
  return direct(version).filter((index) => !leadsBack(index));
}

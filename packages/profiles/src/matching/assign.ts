import type { Output, RequiredMonitor } from "../model.ts";

export function fits(rule: RequiredMonitor, monitor: Output): boolean {
  return (
    (rule.name?.matches(monitor.name) ?? true) &&
    (rule.description?.matches(monitor.description) ?? true)
  );
}

const kindOf = ({ make, model, description }: Output) => (model ? `${make} ${model}` : description);

/** So that DP-9 comes before DP-10. */
const sortKey = ({ description, name }: Output) =>
  `${description}\0${name.replace(/\d+/g, (digits) => digits.padStart(10, "0"))}`;

/**
 * The compositor's order, but with twins (one make and model) sorted by serial and then by port.
 * The compositor lists them as they woke up, whereas a dock that renumbers its ports keeps their
 * order.
 */
export function inStableOrder(monitors: readonly Output[]): Output[] {
  const waiting = monitors.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  return monitors.flatMap((monitor) => {
    const first = waiting.findIndex((other) => kindOf(other) === kindOf(monitor));
    return waiting.splice(first, 1);
  });
}

/** Whether each list can get a monitor of its own, by augmenting paths. */
function canAllBeServed(choices: readonly Output[][], taken: readonly Output[]): boolean {
  const holders = new Map<Output, Output[]>();
  const serve = (wanted: Output[], seen: Set<Output>): boolean =>
    wanted.some((monitor) => {
      if (seen.has(monitor)) return false;
      seen.add(monitor);
      const holder = holders.get(monitor);
      if (holder && !serve(holder, seen)) return false;
      holders.set(monitor, wanted);
      return true;
    });
  return choices.every((wanted) => serve(wanted, new Set(taken)));
}

/**
 * One monitor for each rule, in the rules' order, or nothing if that cannot be done. A rule takes
 * the first monitor that fits and that no later rule needs.
 */
export function assignMonitors(
  rules: readonly RequiredMonitor[],
  monitors: readonly Output[],
): Output[] | undefined {
  if (rules.length > monitors.length) return undefined;
  const ordered = inStableOrder(monitors);
  const choices = rules.map((rule) => ordered.filter((monitor) => fits(rule, monitor)));
  const taken: Output[] = [];
  for (const [index, wanted] of choices.entries()) {
    const later = choices.slice(index + 1);
    const pick = wanted.find(
      (one) => !taken.includes(one) && canAllBeServed(later, [...taken, one]),
    );
    if (!pick) return undefined;
    taken.push(pick);
  }
  return taken;
}

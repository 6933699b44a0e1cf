import { CommandError, type Context } from "../../api.ts";
import type { Draft } from "./draft.ts";
import type { KnownPad } from "./matching.ts";
import { DETACHED, enrol, isShown, membersOf, release } from "./membership.ts";
import { Outcome } from "./outcome.ts";
import type { Scratchpads } from "./scratchpads.ts";

const namesOf = (pads: readonly KnownPad[]) => pads.map(({ name }) => name);

/** One that cannot be shown does not keep the others from showing. */
function showAll(scratchpads: Scratchpads, draft: Draft, pads: readonly KnownPad[]) {
  const failures: unknown[] = [];
  for (const pad of pads) {
    try {
      scratchpads.show(draft, pad, namesOf(pads));
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

function attach(scratchpads: Scratchpads, draft: Draft) {
  const window = draft.focused;
  const running = [...scratchpads.pads.values()].flatMap((pad) => {
    const members = membersOf(draft, pad.name);
    return members && members.main.focusHistoryID >= 0 ? { pad, ...members } : [];
  });
  const [last] = running.sort((a, b) => a.main.focusHistoryID - b.main.focusHistoryID);
  if (!last) throw new CommandError("No scratchpad is running. Show one first.");
  if (!window) throw new CommandError("No window has the focus.");
  if (window === last.main) {
    throw new CommandError(`This is "${last.pad.name}" itself. Focus the window to attach to it.`);
  }

  if (!isShown(last)) scratchpads.show(draft, last.pad);
  if (last.all.includes(window)) {
    release(draft, window);
    draft.tag(window, DETACHED, true);
  } else {
    enrol(draft, last.pad.name, window, "attached");
    draft.send(window, last.main.workspace);
    draft.pin(window, last.main.pinned);
  }
}

export function addCommands(ctx: Context, scratchpads: Scratchpads) {
  const complete = () => [...scratchpads.pads.keys()];
  const waiting = new Set<Outcome>();
  ctx.onDispose(() => {
    for (const outcome of waiting) outcome.fail(new CommandError("scratchpads was unloaded."));
  });

  function padsNamed(names: readonly string[], all?: () => KnownPad[]) {
    const choices = `The config has: ${complete().join(", ") || "none"}.`;
    if (names.length === 0) throw new CommandError(`Name a scratchpad. ${choices}`);
    if (all && names.includes("*")) return all();
    // A name may hold spaces, which the protocol cannot quote.
    const spaced = scratchpads.pads.get(names.join(" "));
    if (spaced) return [spaced];
    return [...new Set(names)].map((name) => {
      const pad = scratchpads.pads.get(name);
      if (!pad) throw new CommandError(`Scratchpad "${name}" not found. ${choices}`);
      return pad;
    });
  }

  /**
   * Decides in the queue, and waits for launches and slides outside it: a slow program must hold
   * up neither the other scratchpads nor the event that tells of its window.
   */
  const handler = (decide: (draft: Draft, args: string[]) => KnownPad[]) => (args: string[]) => {
    const outcome = new Outcome();
    waiting.add(outcome);
    ctx.enqueue(async () => {
      let pads: KnownPad[] = [];
      try {
        await scratchpads.change((draft) => {
          pads = decide(draft, args);
        });
        Promise.all(scratchpads.whenSettled(namesOf(pads))).then(outcome.succeed, outcome.fail);
      } catch (error) {
        // These commands come from key binds, where nobody sees the reply.
        if (error instanceof CommandError) void ctx.notify(error.message, { level: "error" });
        outcome.fail(error);
      }
    });
    return outcome.promise.then(() => undefined).finally(() => waiting.delete(outcome));
  };
  const options = (usage: string, description: string) => ({
    usage,
    description,
    complete,
    concurrent: true,
  });

  ctx.command(
    "toggle",
    options("<name> [name...]", "Show a scratchpad, or hide it. Of several, the first decides."),
    handler((draft, args) => {
      const pads = padsNamed(args);
      if (!pads[0] || !scratchpads.isAtHand(draft, pads[0])) showAll(scratchpads, draft, pads);
      else for (const pad of pads) scratchpads.hide(draft, pad);
      return pads;
    }),
  );

  ctx.command(
    "show",
    options("<name|*>", "Show a scratchpad, or all of them."),
    handler((draft, args) => {
      const canShow = (pad: KnownPad) => {
        const members = membersOf(draft, pad.name);
        if (members) return !isShown(members);
        return pad.command !== "" || draft.windows.some(pad.hasProperty);
      };
      const pads = padsNamed(args, () => [...scratchpads.pads.values()].filter(canShow));
      showAll(scratchpads, draft, pads);
      return pads;
    }),
  );

  ctx.command(
    "hide",
    options("<name|*>", "Hide a scratchpad, or all of them."),
    handler((draft, args) => {
      const pads = padsNamed(args, () => [...scratchpads.pads.values()]);
      if (args.includes("*"))
        for (const { name } of pads) scratchpads.memoryOf(name).displaced = [];
      for (const pad of pads) scratchpads.hide(draft, pad);
      // There is nothing to wait for in one that is still starting, and will stay hidden.
      return pads.filter(({ name }) => membersOf(draft, name));
    }),
  );

  ctx.command(
    "attach",
    {
      description:
        "Attach the focused window to the scratchpad that was focused last, or detach it.",
      concurrent: true,
    },
    handler((draft) => {
      attach(scratchpads, draft);
      return [];
    }),
  );
}

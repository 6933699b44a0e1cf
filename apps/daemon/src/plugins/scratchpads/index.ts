import { type Context, definePlugin, type z } from "../../api.ts";
import { addCommands } from "./commands.ts";
import { padsOf, scratchpadsConfig } from "./config.ts";
import { followMonitors, followWindows, hideOnUnfocus, putAllAway } from "./events.ts";
import { identify, type ProcessId, terminate } from "./lineage.ts";
import { withTests } from "./matching.ts";
import { memberTagOf, release, STARTED } from "./membership.ts";
import { Scratchpads } from "./scratchpads.ts";

/** Takes up the config, the windows of an earlier daemon, and the scratchpads that are not lazy. */
async function configure(
  ctx: Context<z.output<typeof scratchpadsConfig>>,
  scratchpads: Scratchpads,
) {
  const before = scratchpads.pads;
  const pads = await Promise.all(padsOf(ctx.config).map(withTests));
  scratchpads.pads = new Map(pads.map((pad) => [pad.name, pad]));
  await scratchpads.change((draft) => {
    putAllAway(scratchpads, draft);
    const eager = pads.filter(({ name, lazy }) => !lazy && before.get(name)?.lazy !== false);
    for (const pad of eager) scratchpads.prepare(draft, pad);
  });
}

/** Ends the programs that scratchpads started, and hands back the windows that they borrowed. */
async function closeDown(scratchpads: Scratchpads) {
  const processes: ProcessId[] = [];
  await scratchpads.change((draft) => {
    const members = draft.windows.filter(memberTagOf);
    const pids = members.filter(({ tags }) => tags.includes(STARTED)).map(({ pid }) => pid);
    processes.push(...pids.flatMap((pid) => identify(pid) ?? []));
    for (const window of members) if (!pids.includes(window.pid)) release(draft, window);
  });
  // One that has left the config is an ordinary window by now, and may hold the user's work.
  const configured = [...scratchpads.pads.keys()];
  await Promise.all([scratchpads.launches.stop(configured), ...processes.map(terminate)]);
}

function leave(ctx: Context, scratchpads: Scratchpads) {
  if (ctx.stopReason === "compositor") return undefined;
  if (ctx.stopReason === "exit") return closeDown(scratchpads);
  const willReturn = ctx.stopReason || ctx.plugins.list().some(({ name }) => name === ctx.name);
  // With no config, every window is handed back.
  if (!willReturn) scratchpads.pads = new Map();
  return scratchpads.change((draft) => putAllAway(scratchpads, draft));
}

export default definePlugin({
  name: "scratchpads",
  description: "Turns programs into drop-downs and pop-ups that a key shows and hides.",
  compositors: ["hyprland"],
  config: scratchpadsConfig,
  programs: (tables) => padsOf(tables).map(({ command }) => command || undefined),
  setup(ctx) {
    const scratchpads = new Scratchpads(ctx);
    ctx.enqueue(() => configure(ctx, scratchpads));
    ctx.onConfigChange(() => configure(ctx, scratchpads));
    addCommands(ctx, scratchpads);
    followWindows(ctx, scratchpads);
    followMonitors(ctx, scratchpads);
    hideOnUnfocus(ctx, scratchpads);
    ctx.onDispose(() => leave(ctx, scratchpads));
  },
});

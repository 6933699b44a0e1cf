import {
  type Action,
  definePlugin,
  type Monitor,
  type Workspace,
  workspaceSelector,
  z,
} from "../api.ts";
import { isShown, readStep, runWhatCanRun, when } from "./shared/desktop.ts";
import { createAlarm } from "./shared/timers.ts";

/** A pointer that only crosses a monitor should not drag every workspace along. */
const SETTLE_MS = 100;

interface Layout {
  workspaces: readonly Workspace[];
  monitors: readonly Monitor[];
  focused: Monitor;
}

function fetchHidden({ workspaces, monitors, focused: { name: monitor } }: Layout): Action[] {
  return workspaces
    .filter((one) => !one.special && one.monitor !== monitor && !isShown(one, monitors))
    .map((one) => ({ type: "moveWorkspaceToMonitor", workspace: workspaceSelector(one), monitor }));
}

function stepWorkspace({ workspaces, monitors, focused }: Layout, step: number, count: number) {
  const taken = monitors.filter((one) => one !== focused).map((one) => one.activeWorkspace.id);
  const free = Array.from({ length: count }, (_, index) => index + 1).filter(
    (id) => !taken.includes(id),
  );
  const current = focused.activeWorkspace.id ?? 0;
  const index = free.indexOf(current);
  const workspace = index < 0 ? free.at(step > 0 ? 0 : -1) : free.at((index + step) % free.length);
  // With `workspace_back_and_forth`, asking for the current one would leave it.
  if (step === 0 || workspace === undefined || workspace === current) return [];
  const isElsewhere = workspaces.some(
    (one) => one.id === workspace && one.monitor !== focused.name,
  );
  return [
    ...when(isElsewhere, { type: "moveWorkspaceToMonitor", workspace, monitor: focused.name }),
    { type: "focusWorkspace", workspace },
  ] satisfies Action[];
}

export default definePlugin({
  name: "workspaces_follow_focus",
  description: "Keeps every hidden workspace on the focused monitor.",
  compositors: ["hyprland"],
  config: z.object({
    max_workspaces: z
      .int()
      .min(1)
      .max(10_000)
      .default(10)
      .describe("`change_workspace` goes round from 1 to this number."),
  }),
  setup(ctx) {
    async function act(plan: (layout: Layout) => Action[]) {
      const [workspaces, monitors] = await ctx.hyprland.queryAll("workspaces", "monitors");
      const focused = monitors.find((monitor) => monitor.focused);
      if (focused) await runWhatCanRun(ctx, plan({ workspaces, monitors, focused }));
    }

    const settled = createAlarm(ctx, () => act(fetchHidden));
    ctx.on("focusedmon", () => settled.set(SETTLE_MS));
    ctx.command(
      "change_workspace",
      {
        description: "Steps through the workspaces, past those that other monitors show.",
        usage: "<step>",
        complete: ["+1", "-1"],
      },
      (args) => {
        const step = readStep("change_workspace", args);
        return act((layout) => stepWorkspace(layout, step, ctx.config.max_workspaces));
      },
    );
  },
});

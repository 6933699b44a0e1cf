import { type Action, CommandError, definePlugin, type KeptSettings } from "../../api.ts";
import { type Desktop, onLeavingDesktop, readDesktop } from "../shared/desktop.ts";
import { Config, knownAction } from "./config.ts";
import {
  afterClosing,
  afterOpening,
  centredOn,
  cycle,
  focusedWorkspace,
  isCentred,
  recaptureFocus,
  releaseAll,
  toggle,
} from "./plan.ts";

const STEPS = ["next", "prev", "next2", "prev2"] as const;

export default definePlugin({
  name: "layout_center",
  description: "A layout with one large window in the centre, and the others tiled behind it.",
  compositors: ["hyprland"],
  config: Config,
  async setup(ctx) {
    const { hyprland } = ctx;
    // Each centred window's workspace: Hyprland cannot say once the window has closed.
    let centres = new Map<string, string>();

    function remember({ windows }: Desktop) {
      centres = new Map(
        windows.filter(isCentred).map((one) => [one.address, one.workspace.address]),
      );
    }

    async function act(plan: (desktop: Desktop) => Action[]) {
      const actions = plan(await readDesktop(ctx));
      if (actions.length === 0) return;
      try {
        await hyprland.run(...actions);
      } finally {
        remember(await readDesktop(ctx));
      }
    }

    async function step(name: (typeof STEPS)[number]) {
      let isOn = false;
      await act((desktop) => {
        const centred = centredOn(focusedWorkspace(desktop), desktop);
        isOn = centred !== undefined;
        return centred ? cycle(centred, name.startsWith("next") ? 1 : -1, desktop, ctx.config) : [];
      });
      const fallback = ctx.config[name];
      if (isOn || !fallback) return;
      const action = knownAction(fallback);
      await (action ? hyprland.run(action) : hyprland.command(`dispatch ${fallback}`));
    }

    let keptStyle: KeptSettings | undefined;
    async function applyStyle() {
      if (!keptStyle && ctx.config.style.length === 0) return;
      const { rules, problems } = (await import("./style.ts")).styleRules(ctx.config.style);
      for (const problem of problems) ctx.log.warn(problem);
      keptStyle ??= await hyprland.keep();
      await keptStyle.update(...rules);
    }

    ctx.command(
      "layout_center",
      {
        description: "Turns the centred layout on or off, or centres another window.",
        usage: `<toggle|${STEPS.join("|")}>`,
        complete: ["toggle", ...STEPS],
      },
      (args) => {
        const word = args.join(" ");
        if (word === "toggle") return act((desktop) => toggle(desktop, ctx.config));
        const name = STEPS.find((one) => one === word);
        if (name) return step(name);
        throw new CommandError(`layout_center takes one of: toggle, ${STEPS.join(", ")}.`);
      },
    );

    // While the layout is off everywhere, no event costs a request.
    ctx.on("openwindow", ({ address }) => {
      return centres.size > 0 && act((desktop) => afterOpening(address, desktop, ctx.config));
    });
    ctx.on("closewindow", ({ address }) => {
      if (centres.size === 0) return;
      const centredIn = centres.get(address);
      centres.delete(address);
      return act((desktop) => afterClosing({ address, centredIn }, desktop, ctx.config));
    });
    ctx.on("movewindowv2", ({ address, workspaceAddress }) => {
      if (centres.has(address)) centres.set(address, workspaceAddress);
    });
    ctx.on("changefloatingmode", ({ address, floating }) => {
      if (floating || !centres.has(address)) return;
      return act((desktop) => releaseAll(desktop, (window) => !window.floating));
    });
    ctx.on("activewindowv2", ({ address = "" }) => {
      const mayEscape = ctx.config.captive_focus && centres.size > 0 && !centres.has(address);
      return mayEscape && act(recaptureFocus);
    });
    ctx.onConfigChange(applyStyle);
    onLeavingDesktop(ctx, releaseAll);

    ctx.enqueue(applyStyle);
    // A daemon that was killed may have left the layout on.
    if ([...hyprland.state.windows.values()].some(({ floating }) => floating)) {
      remember(await readDesktop(ctx));
    }
  },
});

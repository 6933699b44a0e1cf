import { type Child, type Context, fillShellTemplate } from "../../api.ts";
import { listLayers, terminate } from "../shared/layers.ts";
import { showsOwnPicture } from "../shared/screen.ts";
import { createAlarm } from "../shared/timers.ts";
import { listScreens } from "../shared/watch-screens.ts";
import { afterExit, chooseMonitor } from "./policy.ts";

/** A launcher that exits at once has this long to make its bar appear. */
const DETACH_GRACE_MS = 2000;
/** Niri has no event for layers. */
const NIRI_CHECK_MS = 10_000;

type BarContext = Context<{ command: string; monitors: string[] }>;

interface Run {
  child: Child;
  monitor: string;
  startedAt: number;
  /** The processes of bars that were there before, and so are not ours to stop. */
  strangers: (number | undefined)[];
  /** Its launcher has exited, and its layer lives on. */
  detached: boolean;
}

/** Keeps one bar running on the best monitor. Call it from the plugin's queue. */
export class Bar {
  /** False once the user has stopped it. */
  wanted = false;
  #run: Run | undefined;
  #quickExits = 0;
  readonly #relaunch;
  readonly #recheck;

  constructor(private readonly ctx: BarContext) {
    this.#relaunch = createAlarm(ctx, () => this.#launch());
    this.#recheck = createAlarm(ctx, () => this.#checkAfterExit());
    if (ctx.compositor === "hyprland")
      ctx.on("closelayer", () => this.#run?.detached && this.#checkAfterExit());
    ctx.onDispose(() => this.stop());
  }

  async restart() {
    await this.stop();
    this.wanted = true;
    this.#quickExits = 0;
    await this.#launch();
  }

  async stop() {
    this.wanted = false;
    await this.#end();
  }

  async followMonitors() {
    if (this.wanted && (await this.#bestMonitor()) !== this.#run?.monitor) await this.restart();
  }

  async #bestMonitor() {
    const on = (await listScreens(this.ctx)).filter(showsOwnPicture).map(({ name }) => name);
    return chooseMonitor(this.ctx.config.monitors, on, this.#run?.monitor);
  }

  async #launch() {
    const { ctx } = this;
    const monitor = await this.#bestMonitor();
    if (monitor === undefined) return;
    const { command, monitors } = ctx.config;
    if (monitors.length > 0 && !monitors.includes(monitor) && this.#quickExits === 0) {
      void ctx.notify(
        `${ctx.name}: none of ${monitors.join(", ")} is on, so the bar goes on ${monitor}.`,
      );
    }
    const strangers = await this.#barLayerPids();
    const child = ctx.spawn(fillShellTemplate(command, { monitor }, ctx.variables));
    const run = { child, monitor, strangers, startedAt: performance.now(), detached: false };
    this.#run = run;
    void child.exited.then(({ code, missing }) =>
      ctx.enqueue(() => {
        if (this.#run !== run) return undefined;
        // The user has been told, and trying again would not find it either.
        if (missing) return this.stop();
        return this.#recheck.set(code === 0 ? DETACH_GRACE_MS : 0);
      }),
    );
  }

  async #checkAfterExit() {
    const run = this.#run;
    if (!run) return;
    run.detached = (await this.#barLayerPids()).length > 0;
    if (run.detached) {
      if (this.ctx.compositor === "niri") this.#recheck.set(NIRI_CHECK_MS);
      return;
    }
    await this.#end();
    const { quickExits, delaySeconds } = afterExit(
      this.#quickExits,
      performance.now() - run.startedAt,
    );
    this.#quickExits = quickExits;
    const text = `The bar has exited, and starts again ${delaySeconds > 0 ? `in ${delaySeconds} s` : "now"}.`;
    this.ctx.log.warn(text);
    if (delaySeconds > 0) void this.ctx.notify(text);
    this.#relaunch.set(delaySeconds * 1000);
  }

  async #end() {
    const run = this.#run;
    this.#run = undefined;
    this.#relaunch.cancel();
    this.#recheck.cancel();
    if (!run) return;
    const launcherLeft = !run.child.running;
    await run.child.stop();
    if (!launcherLeft || this.ctx.stopReason === "compositor") return;
    for (const pid of await this.#barLayerPids()) {
      if (!run.strangers.includes(pid)) terminate(pid);
    }
  }

  /** One for each layer that calls itself a bar. Niri does not say whose it is. */
  async #barLayerPids() {
    const layers = await listLayers(this.ctx);
    return layers.filter(({ namespace }) => namespace.startsWith("bar-")).map(({ pid }) => pid);
  }
}

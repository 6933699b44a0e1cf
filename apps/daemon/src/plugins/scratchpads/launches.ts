import {
  type Child,
  type Client,
  CommandError,
  type Context,
  type Exit,
  fillShellTemplate,
  type KeptSettings,
  type Monitor,
} from "../../api.ts";
import type { Draft } from "./draft.ts";
import { carriesToken, descendsFrom, LAUNCH_VARIABLE } from "./lineage.ts";
import { type KnownPad, launchRule } from "./matching.ts";
import { isFree } from "./membership.ts";
import { Outcome } from "./outcome.ts";

const PATIENCE_S = 20;

/** A scratchpad whose command runs, and whose window has not come yet. */
interface Launch {
  readonly pad: KnownPad;
  readonly token: string;
  readonly outcome: Outcome;
  /** The windows that have opened since. */
  readonly opened: Set<string>;
  /** Whether to show it when it comes, and if so which others it must not exclude. */
  showWith: readonly string[] | undefined;
  child?: Child;
  rule?: KeptSettings | undefined;
  deadline?: Disposable;
}

const comesFrom = ({ child, token }: Launch, { pid }: Client) =>
  (child?.pid !== undefined && descendsFrom(pid, child.pid)) || carriesToken(pid, token);

function failureOf({ code, signal, missing }: Exit) {
  if (missing) return `${missing} was not found`;
  return code === null
    ? `its command was ended by ${signal}`
    : `its command failed with code ${code}`;
}

/** Starts scratchpads' commands, and tells which window each of them has opened. */
export class Launches {
  readonly pending = new Map<string, Launch>();
  readonly #ctx: Context;
  readonly #lookAgain: () => Promise<unknown>;
  /** By scratchpad, the last launch that was given up on. Its window may still come. */
  readonly #overdue = new Map<string, Launch>();
  readonly #children = new Map<string, Child>();

  constructor(ctx: Context, lookAgain: () => Promise<unknown>) {
    this.#ctx = ctx;
    this.#lookAgain = lookAgain;
  }

  /** The launch of this scratchpad. A new one runs at the next `startNew`. */
  request(pad: KnownPad): Launch {
    const token = Math.random().toString(36).slice(2);
    const fresh = { pad, token, outcome: new Outcome(), opened: new Set<string>() };
    const launch = this.pending.get(pad.name) ?? { ...fresh, showWith: undefined };
    this.pending.set(pad.name, launch);
    return launch;
  }

  async startNew(monitorFor: (pad: KnownPad) => Monitor | undefined) {
    for (const launch of this.pending.values()) {
      if (launch.child) continue;
      const started = this.#start(launch, monitorFor(launch.pad));
      await started.catch((error: Error) => this.#giveUp(launch, error.message));
    }
  }

  /** The window that a launch was for, if it is there, and whether its process is the launch's. */
  windowOf(launch: Launch, draft: Draft) {
    const { pad, opened, child } = launch;
    const others = [...this.pending.values()].filter((other) => other !== launch);
    const byPid = pad.match_by === "pid";
    const looksRight = byPid ? pad.hasClass : pad.hasProperty;
    // A program that runs only once may do no more than point at the window that it has.
    const takesOld = !byPid && child?.running === false;
    const windows = draft.windows.filter((w) => isFree(w) && (takesOld || opened.has(w.address)));
    const own = windows.filter((window) => comesFrom(launch, window));
    const started = own.find(looksRight) ?? (byPid ? own[0] : undefined);
    const handedOver = windows
      .filter((window) => looksRight(window) && !others.some((other) => comesFrom(other, window)))
      .sort((a, b) => Number(opened.has(b.address)) - Number(opened.has(a.address)));
    const window = started ?? handedOver[0];
    return window && { window, started: window === started };
  }

  lateWindowOf({ name, match_by }: KnownPad, draft: Draft) {
    const launch = match_by === "pid" ? this.#overdue.get(name) : undefined;
    const window =
      launch && draft.windows.find((w) => isFree(w) && carriesToken(w.pid, launch.token));
    if (window) this.#overdue.delete(name);
    return window;
  }

  /** Ends the wait. The outcome is the caller's to settle. */
  finish(launch: Launch) {
    this.pending.delete(launch.pad.name);
    launch.deadline?.[Symbol.dispose]();
    this.#ctx.enqueue(() => launch.rule?.dispose());
  }

  /** Switches off a rule that a daemon may have left on by being killed during a launch. */
  async clearOldRules(pad: KnownPad, monitors: readonly Monitor[]) {
    const rules = monitors.flatMap((monitor) => launchRule(pad, monitor) ?? []);
    if (rules.length === 0 || this.pending.has(pad.name)) return;
    await (await this.#ctx.hyprland.keep(...rules)).dispose();
  }

  /** Ends the commands that were started for these scratchpads, with their children. */
  stop(names: readonly string[]) {
    return Promise.all(names.map((name) => this.#children.get(name)?.stop()));
  }

  async #start(launch: Launch, monitor: Monitor | undefined) {
    const ctx = this.#ctx;
    const { pad, token } = launch;
    const command = fillShellTemplate(pad.command, {}, ctx.variables);
    const rule = launchRule(pad, monitor);
    try {
      launch.rule = rule && (await ctx.hyprland.keep(rule));
    } catch (error) {
      ctx.log.warn(`${pad.name} opens with no window rule:`, error);
    }
    const child = ctx.launch(command, { env: { [LAUNCH_VARIABLE]: token } });
    launch.child = child;
    this.#children.set(pad.name, child);
    launch.deadline = ctx.after(PATIENCE_S * 1000, () => {
      const hint = child.running ? "Check `class` and `match_by`" : "Is it running already?";
      this.#giveUp(launch, `no window of its came in ${PATIENCE_S} s. ${hint}`);
    });
    void child.exited.then((exit) =>
      ctx.enqueue(async () => {
        if (this.pending.get(pad.name) !== launch) return;
        await this.#lookAgain();
        // A clean exit may only mean that the program has gone into the background.
        if (exit.missing || (exit.code !== 0 && pad.process_tracking)) {
          this.#giveUp(launch, failureOf(exit), exit.missing !== undefined);
        }
      }),
    );
  }

  #giveUp(launch: Launch, reason: string, userKnows = false) {
    const { name } = launch.pad;
    if (this.pending.get(name) !== launch) return;
    this.finish(launch);
    this.#overdue.set(name, launch);
    const message = `Scratchpad "${name}" did not start: ${reason.replace(/[^?.]$/, "$&.")}`;
    this.#ctx.log.warn(message);
    if (!userKnows) void this.#ctx.notify(message, { level: "error" });
    launch.outcome.fail(new CommandError(message));
    // The rule may have caught a window that did not match.
    this.#ctx.enqueue(this.#lookAgain);
  }
}

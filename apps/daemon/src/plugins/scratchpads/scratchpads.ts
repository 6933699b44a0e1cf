import { setTimeout as delay } from "node:timers/promises";
import { type Client, CommandError, type Context } from "../../api.ts";
import { namesIn, onMonitor, type Pad } from "./config.ts";
import { Draft } from "./draft.ts";
import { Launches } from "./launches.ts";
import { identify, isRunning, type ProcessId } from "./lineage.ts";
import type { Described, KnownPad } from "./matching.ts";
import {
  gather,
  HIDDEN,
  isFree,
  isHidingPlace,
  isShown,
  type Members,
  makeMain,
  membersOf,
  memberTag,
  memberTagOf,
  release,
  STARTED,
} from "./membership.ts";
import { Outcome } from "./outcome.ts";
import * as transitions from "./transitions.ts";

const FRAME_MS = 20;

/** What the tags do not say. Losing it costs only a convenience. */
interface Memory {
  /** The process behind its windows, if its command started that. */
  process?: ProcessId | undefined;
  spot?: transitions.Spot | undefined;
  /** The window that had the focus when it showed. */
  cameFrom?: string | undefined;
  /** The scratchpads that it excluded, to be restored. */
  displaced: string[];
  /** By `process.uptime`: the first use of `performance` would slow the first show. */
  shownAt: number;
}

/** How a scratchpad was at the last look. It only tells which events are worth another. */
interface Sighting {
  /** With its monitor's options. */
  pad: Pad;
  addresses: string[];
  shownOn: string | undefined;
}

/** Every change is one query, decisions on a `Draft`, and one batch of actions. */
export class Scratchpads {
  pads: ReadonlyMap<string, KnownPad> = new Map();
  sightings: readonly Sighting[] = [];
  readonly launches: Launches;
  readonly #ctx: Context;
  readonly #memories: Map<string, Memory>;
  readonly #slides = new Map<string, { timer: Disposable; outcome: Outcome }>();
  /** Settled once the present change has been sent. */
  #arrivals: Outcome[] = [];

  constructor(ctx: Context) {
    this.#ctx = ctx;
    this.#memories = ctx.state("memories", () => new Map());
    this.launches = new Launches(ctx, () => this.change());
  }

  /** Call it only from the plugin's queue. */
  async change(decide?: (draft: Draft) => void) {
    const { hyprland } = this.#ctx;
    const [clients, monitors, active] = await hyprland.queryAll(
      "clients",
      "monitors",
      "activewindow",
    );
    const draft = new Draft(clients, monitors, active?.address);
    try {
      this.#catchUp(draft);
      decide?.(draft);
    } finally {
      await this.#carryOut(draft);
    }
  }

  /** Settles when these scratchpads have finished starting or sliding. */
  whenSettled(names: readonly string[]) {
    const waits = names.flatMap(
      (name) => this.launches.pending.get(name) ?? this.#slides.get(name) ?? [],
    );
    return waits.map(({ outcome }) => outcome.promise);
  }

  memoryOf(name: string) {
    const memory = this.#memories.get(name) ?? { displaced: [], shownAt: 0 };
    this.#memories.set(name, memory);
    return memory;
  }

  matches(pad: KnownPad, window: Described) {
    if (pad.match_by !== "pid") return pad.hasProperty(window);
    const { process } = this.memoryOf(pad.name);
    return process?.pid === window.pid && isRunning(process);
  }

  isAtHand(draft: Draft, pad: KnownPad) {
    const members = membersOf(draft, pad.name);
    if (members) return transitions.isAtHand(draft, pad, members);
    return this.launches.pending.get(pad.name)?.showWith !== undefined;
  }

  /** `company` are shown with it, and so are not excluded. */
  show(draft: Draft, known: KnownPad, company: readonly string[] = []) {
    const monitor = transitions.targetMonitor(draft, known);
    if (!monitor) throw new CommandError(`There is no monitor to show "${known.name}" on.`);
    const members = this.#find(draft, known);
    if (!members) {
      this.#launch(known).showWith = company;
      return;
    }
    const pad = onMonitor(known, monitor);
    const memory = this.memoryOf(pad.name);
    const { main, all } = members;
    if (!draft.focused || !all.includes(draft.focused)) memory.cameFrom = draft.focused?.address;
    if (isShown(members)) memory.spot = transitions.spotOf(draft, main);
    this.#endSlide(pad.name)?.succeed();
    this.#exclude(draft, pad, company);
    transitions.show(draft, pad, members, monitor, memory.spot);
    main.monitor = monitor.id;
    memory.shownAt = process.uptime();
    if (pad.position) this.#holdPosition(pad.name, main);
  }

  /** `quietly` leaves the focus and the excluded scratchpads as they are. */
  hide(draft: Draft, known: KnownPad, { quietly = false } = {}) {
    const launch = this.launches.pending.get(known.name);
    if (launch) launch.showWith = undefined;
    const members = membersOf(draft, known.name);
    if (!members || !isShown(members)) return;
    const pad = onMonitor(known, draft.monitorOf(members.main));
    const memory = this.memoryOf(pad.name);
    const hadFocus = members.all.some((window) => window === draft.focused);
    memory.spot = transitions.spotOf(draft, members.main) ?? memory.spot;

    if (pad.close_on_hide) {
      for (const { address } of members.all) draft.add({ type: "closeWindow", window: address });
    } else if (transitions.slideOut(draft, pad, members)) {
      this.#putAwayLater(pad);
    } else {
      transitions.putAway(draft, pad, members, memory.spot);
    }
    if (quietly) return;
    if (pad.smart_focus && hadFocus) this.#returnFocus(draft, memory.cameFrom);
    const displaced = memory.displaced.splice(0);
    for (const other of displaced.flatMap((name) => this.pads.get(name) ?? [])) {
      this.show(draft, other, displaced);
    }
  }

  /** Has it running and hidden, ready for its first show. */
  prepare(draft: Draft, pad: KnownPad) {
    if (membersOf(draft, pad.name)) return;
    if (this.#find(draft, pad)) this.putAway(draft, pad.name);
    else this.#launch(pad);
  }

  /** Completes a hide that is under way, was cut short, or was undone by a monitor change. */
  putAway(draft: Draft, name: string) {
    const slide = this.#endSlide(name);
    if (slide) this.#arrivals.push(slide);
    const [pad, members] = [this.pads.get(name), membersOf(draft, name)];
    if (!pad || !members?.main.tags.includes(HIDDEN)) return;
    if (members.all.every((window) => isHidingPlace(window.workspace.name))) return;
    const local = onMonitor(pad, draft.monitorOf(members.main));
    transitions.putAway(draft, local, members, this.memoryOf(name).spot);
  }

  /** Catches up with windows that have opened and closed, and scratchpads that have gone. */
  #catchUp(draft: Draft) {
    const tags = [...this.pads.keys()].map(memberTag);
    for (const window of draft.windows) {
      const tag = memberTagOf(window);
      if (tag && !tags.includes(tag)) release(draft, window);
    }
    this.#claimLaunched(draft);
    for (const pad of this.pads.values()) {
      if (this.launches.pending.has(pad.name)) continue;
      const main = membersOf(draft, pad.name)?.main;
      const memory = this.memoryOf(pad.name);
      if (main?.tags.includes(STARTED)) memory.process ??= identify(main.pid);
      const { strays, joined } = gather(draft, pad, (window) => this.matches(pad, window));
      if (strays.length > 0)
        this.#ctx.enqueue(() => this.launches.clearOldRules(pad, draft.monitors));
      const members = membersOf(draft, pad.name);
      if (!members) continue;
      draft.tag(members.main, STARTED, members.main.pid === memory.process?.pid);
      const beside = joined.filter((w) => w.workspace.name === members.main.workspace.name);
      if (members.main.pinned) for (const window of beside) draft.pin(window, true);
    }
  }

  #claimLaunched(draft: Draft) {
    for (const launch of this.launches.pending.values()) {
      const pad = this.pads.get(launch.pad.name);
      const found = pad && this.launches.windowOf(launch, draft);
      if (pad && !found) continue;
      this.launches.finish(launch);
      this.#arrivals.push(launch.outcome);
      if (!found) continue;
      this.#adopt(draft, pad, found.window, found.started);
      gather(draft, pad, (window) => this.matches(pad, window));
      if (launch.showWith && draft.focusedMonitor) this.show(draft, pad, launch.showWith);
      else this.putAway(draft, pad.name);
    }
  }

  /** Its windows, adopting one that is open already if that spares a launch. */
  #find(draft: Draft, pad: KnownPad): Members | undefined {
    const members = membersOf(draft, pad.name);
    if (members || this.launches.pending.has(pad.name)) return members;
    const wantsItsOwn = pad.command && pad.process_tracking && !pad.multi && pad.match_by !== "pid";
    const late = this.launches.lateWindowOf(pad, draft);
    const window = late ?? draft.windows.find((w) => isFree(w) && this.matches(pad, w));
    if (!window || wantsItsOwn) return undefined;
    this.#adopt(draft, pad, window, window === late);
    gather(draft, pad, (other) => this.matches(pad, other));
    return membersOf(draft, pad.name);
  }

  #adopt(draft: Draft, pad: KnownPad, window: Client, started: boolean) {
    const memory = this.memoryOf(pad.name);
    memory.spot = undefined;
    if (started) memory.process = identify(window.pid);
    makeMain(draft, pad, window);
    draft.tag(window, STARTED, window.pid === memory.process?.pid);
    draft.tag(window, HIDDEN, true);
  }

  #launch(pad: KnownPad) {
    if (pad.command || pad.match_by === "pid") return this.launches.request(pad);
    const wanted = `the ${pad.match_by} ${JSON.stringify(pad[pad.match_by])}`;
    throw new CommandError(`Scratchpad "${pad.name}" has no command, and no window has ${wanted}.`);
  }

  #exclude(draft: Draft, pad: Pad, company: readonly string[]) {
    const names = namesIn(pad.excludes);
    const { displaced } = this.memoryOf(pad.name);
    for (const other of this.pads.values()) {
      if (other.name === pad.name || company.includes(other.name)) continue;
      if (!names.includes("*") && !names.includes(other.name)) continue;
      const members = membersOf(draft, other.name);
      if (!members || !isShown(members) || !members.main.floating) continue;
      this.hide(draft, other, { quietly: true });
      if (pad.restore_excluded && !displaced.includes(other.name)) displaced.push(other.name);
    }
  }

  #returnFocus(draft: Draft, address: string | undefined) {
    const window = draft.windows.find((candidate) => candidate.address === address);
    const here = draft.focusedMonitor?.activeWorkspace.name;
    if (window && window.workspace.name === here && !window.tags.includes(HIDDEN))
      draft.focus(window);
  }

  /** A program that resizes itself on being shown has Hyprland shift it. */
  #holdPosition(name: string, { address, at, floating }: Client) {
    const { shownAt } = this.memoryOf(name);
    if (!floating) return;
    this.#ctx.after(FRAME_MS, async () => {
      const isStillShown = this.sightings.some((s) => s.shownOn && s.addresses[0] === address);
      if (!isStillShown || this.memoryOf(name).shownAt !== shownAt) return;
      const move = { type: "moveWindow", window: address, x: at[0], y: at[1] } as const;
      await this.#ctx.hyprland.run(move).catch((error) => this.#ctx.log.debug(error));
    });
  }

  #putAwayLater({ name, hide_delay }: Pad) {
    const outcome = new Outcome();
    const finish = () => this.change((draft) => this.putAway(draft, name)).finally(outcome.succeed);
    this.#slides.set(name, { outcome, timer: this.#ctx.after(hide_delay * 1000, finish) });
  }

  #endSlide(name: string) {
    const slide = this.#slides.get(name);
    this.#slides.delete(name);
    slide?.timer[Symbol.dispose]();
    return slide?.outcome;
  }

  async #carryOut(draft: Draft) {
    const arrivals = this.#arrivals.splice(0);
    this.sightings = [...this.pads.values()].flatMap((pad) => {
      const members = membersOf(draft, pad.name);
      if (!members) return [];
      const monitor = draft.monitorOf(members.main);
      const shownOn = isShown(members) ? (monitor?.name ?? "none") : undefined;
      return {
        pad: onMonitor(pad, monitor),
        addresses: members.all.map((w) => w.address),
        shownOn,
      };
    });

    const failures: unknown[] = [];
    for (const [index, actions] of draft.batches.entries()) {
      if (index > 0) await delay(FRAME_MS);
      if (actions.length > 0)
        await this.#ctx.hyprland.run(...actions).catch((e) => failures.push(e));
    }
    await this.launches.startNew((pad) => transitions.targetMonitor(draft, pad));
    const failure = failures.length > 0 && !(await this.#lostWindow()) ? failures[0] : undefined;
    for (const outcome of arrivals) failure ? outcome.fail(failure) : outcome.succeed();
    if (failure) throw failure;
  }

  /** A window may close between the query and the actions, which is nobody's fault. */
  async #lostWindow() {
    const open = (await this.#ctx.hyprland.query("clients")).map(({ address }) => address);
    return this.sightings.some(({ addresses }) => addresses.some((one) => !open.includes(one)));
  }
}

import type { Rule, RuleField } from "../model.ts";
import type { RegexEngine } from "../regex.ts";
import { words } from "../values.ts";
import type { Desktop, NewWindow, Pair, WindowFacts } from "./facts.ts";
import { limitedSize, offeredSize, openingBox, tileToSplit } from "./geometry.ts";
import type { PropValue } from "./props.ts";
import { StaticEffects } from "./static-effects.ts";
import { WindowState } from "./window-state.ts";
import { findMonitor, monitorUnderCursor, resolveWorkspace, workspaceNamed } from "./workspaces.ts";

export interface WindowResult extends WindowFacts {
  readonly monitor: string;
  /** For a floating window that is not full screen. A layout decides for the others. */
  readonly position?: Pair;
  readonly size?: Pair;
  /** What rules and `setprop` have set, by the names that `getprop` uses. */
  readonly props: Readonly<Record<string, PropValue>>;
  /** What it is drawn with: the rule's value, times the option's unless it overrides that. */
  readonly opacity: number;
  readonly suppressedEvents: readonly string[];
}

const DEFAULT_SIZE: Pair = [640, 400];

function factsBeforeOpening(window: NewWindow): WindowFacts {
  const { xwayland = false, modal = false, content = "none", xdgTag } = window;
  return {
    ...{ class: window.class, title: window.earlyTitle ?? window.title ?? "" },
    ...{ initialClass: "", initialTitle: "", xwayland, modal, content, xdgTag },
    ...{ floating: false, pinned: false, focused: false, grouped: false },
    ...{ fullscreen: 0, fullscreenClient: 0, workspace: undefined, tags: [] },
  };
}

/** A window that has been opened, by the steps and passes over the rules that Hyprland takes. */
export class WindowRun extends WindowState {
  /** The window as the first pass of static effects found it. */
  readonly factsAtOpening: WindowFacts;
  /** The window once it was open, before any change. */
  readonly opened: WindowFacts;
  readonly matchedAtOpening = new Set<Rule>();
  readonly statics = new StaticEffects();
  /** What the first pass asks for stays, even if the second turns it off. */
  #fullscreenMode = 0;

  constructor(
    rules: () => readonly Rule[],
    regex: RegexEngine,
    desktop: Desktop,
    window: NewWindow,
    execRule?: Rule,
  ) {
    super(rules, regex, desktop, factsBeforeOpening(window), execRule);
    const { title = "" } = window;
    const offered = window.xwayland ? undefined : this.#trialPass(window);
    this.update({
      title,
      initialClass: this.facts.class,
      initialTitle: title,
      floating: window.floating ?? false,
      workspace: this.#shownWorkspace,
    });
    this.factsAtOpening = this.facts;
    this.#open(offered ?? window.size ?? DEFAULT_SIZE);
    this.opened = this.facts;
  }

  get #shownWorkspace() {
    return this.monitor.special ?? this.monitor.workspace;
  }

  get #neighbours() {
    return workspaceNamed(this.desktop, this.facts.workspace ?? this.#shownWorkspace, "").windows;
  }

  /**
   * A Wayland window gets a pass before it opens, whose dynamic effects stay. Unless that pass
   * floats it, it is offered the size of a tile, which this returns.
   */
  #trialPass(window: NewWindow): Pair | undefined {
    const trial = new StaticEffects();
    this.#openingPass(trial);
    this.matchedAtOpening.clear();
    if (trial.floating || window.floating) return undefined;
    return offeredSize(this.#neighbours, this.monitor);
  }

  #openingPass(statics: StaticEffects) {
    for (const rule of [...this.rules(), ...(this.execRule ? [this.execRule] : [])]) {
      if (rule !== this.execRule && !this.matches(rule)) continue;
      this.matchedAtOpening.add(rule);
      statics.add(rule);
      this.applyDynamic(rule);
    }
  }

  /** Only rules that match on a tag or on the content type get a second chance. */
  #secondPass(tagsChanged: boolean) {
    const contentMayDiffer = this.statics.content !== "none";
    if (!tagsChanged && !contentMayDiffer) return;
    const isRechecked = ({ name }: RuleField) =>
      (name === "tag" && tagsChanged) || (name === "content" && contentMayDiffer);
    for (const rule of this.rules()) {
      if (!rule.match.some(isRechecked) || !this.matches(rule)) continue;
      this.matchedAtOpening.add(rule);
      this.statics.add(rule);
    }
    if (this.execRule) this.statics.add(this.execRule);
    this.#takeStatics();
  }

  #takeStatics() {
    const { statics, facts } = this;
    const selector = statics.value("monitor")?.replace(/ silent$/, "");
    const monitor = selector === undefined ? undefined : findMonitor(this.desktop, selector);
    this.monitor = monitor ?? this.monitor;
    if (statics.isOn("fullscreen")) this.#fullscreenMode = 2;
    if (statics.isOn("maximize")) this.#fullscreenMode = 1;
    this.update({
      workspace: this.#shownWorkspace,
      floating: statics.floating ?? facts.floating,
      pinned: statics.isOn("pin") ?? facts.pinned,
      content: statics.content ?? facts.content,
    });
  }

  /** Returns whether the window goes there without taking the focus along. */
  #moveToRequestedWorkspace(): boolean {
    const request = words(this.statics.value("workspace") ?? "");
    const here = workspaceNamed(this.desktop, this.#shownWorkspace, this.monitor.name);
    if ([undefined, "unset", here.name, `name:${here.name}`].includes(request[0])) return false;
    const silent = request.includes("silent");
    const name = resolveWorkspace(
      this.desktop,
      request.slice(0, silent ? -1 : undefined).join(" "),
      here,
    );
    if (name === undefined) return false;
    this.enter(name);
    return silent || (this.monitor.special !== undefined && !name.startsWith("special:"));
  }

  #open(askedSize: Pair) {
    const { statics } = this;
    this.#openingPass(statics);
    const tagsChanged = [...this.matchedAtOpening].some(
      (rule) => rule !== this.execRule && rule.effects.some(({ name }) => name === "tag"),
    );
    this.#takeStatics();
    this.#secondPass(tagsChanged);
    this.update({ pinned: this.facts.pinned && this.facts.floating });
    const silent =
      this.#moveToRequestedWorkspace() || statics.value("monitor")?.endsWith(" silent");

    this.#place(askedSize);
    if (statics.startsGroup) this.update({ grouped: true });

    const insistsOnInput = this.prop("allows_input") === true;
    const wantsFocus = insistsOnInput || !statics.isOn("no_initial_focus");
    if (wantsFocus && !silent && (insistsOnInput || this.prop("no_focus") !== true)) {
      // Focus brings a pinned window out of a special workspace, to the one under the cursor.
      if (this.facts.pinned && this.facts.workspace?.startsWith("special:")) {
        this.update({ workspace: (monitorUnderCursor(this.desktop) ?? this.monitor).workspace });
      }
      this.change({ focused: true });
    }
    if (wantsFocus) this.#enterFullscreen();
    this.recheck();
    this.recheck(["workspace"]);
  }

  #limit(effect: string): Pair | undefined {
    const [width, height] = String(this.prop(effect)).split(" ").map(Number);
    return width && height ? [width, height] : undefined;
  }

  #place(askedSize: Pair) {
    this.placed = true;
    const [most, tile] = [this.#limit("max_size"), tileToSplit(this.#neighbours, this.monitor)];
    // The layout floats a window that may not fill its tile.
    if (most && (most[0] < tile[0] || most[1] < tile[1])) this.change({ floating: true });
    if (this.facts.floating) {
      const asked = ["min_size", "max_size"].reduce((size, effect) => {
        const limit = this.#limit(effect);
        return limit ? limitedSize(size, effect, limit) : size;
      }, askedSize);
      const effects = { size: this.statics.value("size"), move: this.statics.value("move") };
      this.box = openingBox(asked, effects, this.stage);
    }
    this.recheck(["workspace"]);
  }

  #enterFullscreen() {
    const { statics } = this;
    const mode = this.#fullscreenMode;
    const synced = this.prop("sync_fullscreen") !== false;
    const [fullscreen, fullscreenClient] = statics.fullscreenState ?? [mode, synced ? mode : 0];
    if (!this.facts.pinned) this.change({ fullscreen, fullscreenClient });
    else if (statics.fullscreenState) this.change({ fullscreenClient });
  }

  result(): WindowResult {
    const { facts } = this;
    const state = facts.fullscreen === 2 ? "fullscreen" : facts.focused ? "active" : "inactive";
    const alpha = state === "active" ? "opacity" : `opacity_${state}`;
    const base = this.desktop.options[`decoration:${state}_opacity`] ?? 1;
    const ruled = Array.from(this.dynamics.props, ([name, { value }]) => [name, value]);
    return {
      ...facts,
      monitor: this.monitor.name,
      ...(facts.floating && facts.fullscreen === 0 && this.box),
      props: Object.fromEntries([...ruled, ...this.overrides]),
      opacity: Number(this.prop(alpha) ?? 1) * (this.prop(`${alpha}_override`) ? 1 : base),
      suppressedEvents: [...this.statics.suppressedEvents],
    };
  }
}

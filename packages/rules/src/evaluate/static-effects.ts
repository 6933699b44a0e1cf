import type { Rule } from "../model.ts";
import { CONTENT_TYPES, effectInfo } from "../table.ts";
import { isOn, words } from "../values.ts";
import { slotOf } from "../write/rounds.ts";
import type { Source } from "./dynamic-effects.ts";

/** What the rules ask of a window as it opens. The last word on each matter stands. */
export class StaticEffects {
  readonly winners = new Map<string, Source>();
  readonly suppressedEvents = new Set<string>();
  #clientFullscreen = 0;

  add(rule: Rule): void {
    for (const effect of rule.effects) {
      if (!effectInfo("window", effect.name)?.static) continue;
      this.winners.set(slotOf(effect.name), { rule, effect });
      if (effect.name === "suppress_event") {
        for (const event of words(effect.value)) this.suppressedEvents.add(event);
      }
      const client = effect.name === "fullscreen_state" && effect.value.split(/\s/)[1];
      if (client) this.#clientFullscreen = Number(client);
    }
  }

  value(name: string): string | undefined {
    const effect = this.winners.get(slotOf(name))?.effect;
    return effect?.name === name ? effect.value : undefined;
  }

  isOn(name: string): boolean | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : isOn(value);
  }

  get floating(): boolean | undefined {
    const tile = this.isOn("tile");
    return tile === undefined ? this.isOn("float") : !tile;
  }

  get content(): string | undefined {
    const value = this.value("content");
    if (value === undefined || CONTENT_TYPES.includes(value)) return value;
    return CONTENT_TYPES[Number(value)] ?? "none";
  }

  get startsGroup(): boolean {
    let starts = false;
    for (const word of words(this.value("group") ?? "")) {
      if (word === "unset") return false;
      if (word === "override") starts = false;
      if (word === "set" || word === "new") starts = true;
    }
    return starts;
  }

  /** The states for the compositor and for the window, when `fullscreen_state` names them. */
  get fullscreenState(): [internal: number, client: number] | undefined {
    const value = this.value("fullscreen_state");
    return value === undefined ? undefined : [Number(words(value)[0]), this.#clientFullscreen];
  }
}

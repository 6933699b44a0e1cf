import type { Source } from "../evaluate/dynamic-effects.ts";
import { vectorError } from "../evaluate/expression.ts";
import { propMatches } from "../evaluate/match.ts";
import { propsOf } from "../evaluate/props.ts";
import type { WindowRun } from "../evaluate/window-run.ts";
import type { Rule, RuleField } from "../model.ts";
import { hasOldGeometry } from "../parse/old-geometry.ts";
import { effectInfo } from "../table.ts";
import { isOn } from "../values.ts";
import { slotOf } from "../write/rounds.ts";
import type { EffectOutcome, RulePlace } from "./explanation.ts";
import { describeLateness } from "./misses.ts";

type Outcome = Omit<EffectOutcome, "name" | "value">;
export type PlaceOf = (rule: Rule) => RulePlace | undefined;

const APPLIED: Outcome = { status: "applied" };
const ignored = (reason: string): Outcome => ({ status: "ignored", reason });

export const overriddenBy = ({ rule, effect }: Source, placeOf: PlaceOf): Outcome => ({
  status: "overridden",
  by: { ...effect, ...placeOf(rule) },
});

function vectorTrouble({ name, value }: RuleField): string | undefined {
  if (effectInfo("window", name)?.type !== "vector") return undefined;
  const cause = vectorError(value);
  if (cause === undefined) return undefined;
  return hasOldGeometry(value) ? "Hyprland has not read this spelling since 0.53" : cause;
}

/** Why a static effect that had the last word did nothing all the same. */
function idleReason({ name, value }: RuleField, run: WindowRun): string | undefined {
  const { statics, opened } = run;
  const needsFloating = name === "move" || (/^(?:center|pin)$/.test(name) && isOn(value));
  if (!opened.floating && (needsFloating || (name === "size" && !statics.isOn("pseudo")))) {
    return "it works only on a window that opens floating";
  }
  if (!/^(?:fullscreen|maximize)$/.test(name) || !isOn(value)) return undefined;
  if (statics.fullscreenState) return "fullscreen_state comes before it";
  if (name === "fullscreen" && statics.isOn("maximize")) return "maximize comes before it";
  if (opened.fullscreen !== 0) return undefined;
  return opened.pinned ? "the window is pinned" : "no_initial_focus keeps it from applying";
}

function staticOutcome(source: Source, run: WindowRun, placeOf: PlaceOf): Outcome {
  const { rule, effect } = source;
  if (!run.matchedAtOpening.has(rule)) {
    const around = { ...run.surroundings, placed: false };
    const late = rule.match.find((prop) => !propMatches(prop, run.factsAtOpening, around));
    return { status: "too-late", ...describeLateness(late?.name ?? "tag", run.factsAtOpening) };
  }
  const winner = run.statics.winners.get(slotOf(effect.name));
  if (winner && winner.effect !== effect && effect.name !== "suppress_event") {
    return overriddenBy(winner, placeOf);
  }
  const reason = vectorTrouble(effect) ?? idleReason(effect, run);
  return reason ? ignored(reason) : APPLIED;
}

function tagOutcome({ effect }: Source, run: WindowRun): Outcome {
  const tag = effect.value.replace(/^[-+]|\*$/g, "");
  const isSet = run.facts.tags.includes(`${tag}*`);
  if (isSet !== effect.value.startsWith("-")) return APPLIED;
  return { status: "overridden", reason: `another rule ${isSet ? "sets" : "clears"} the tag` };
}

function dynamicOutcome(source: Source, run: WindowRun, placeOf: PlaceOf): Outcome {
  const { rule, effect } = source;
  const stillMatches = run.matches(rule);
  // Up to 0.56 Hyprland never takes back a tag that was set with a plus.
  const outlastsRule = effect.value.startsWith("+") && run.surroundings.desktop.version < "0.57";
  if (effect.name === "tag" && (stillMatches || outlastsRule)) return tagOutcome(source, run);
  const winners = propsOf("window", effect).flatMap(([prop]) => run.dynamics.props.get(prop) ?? []);
  if (winners.some((winner) => winner.effect === effect)) return APPLIED;
  if (!stillMatches) return { status: "expired", reason: "the rule no longer matches" };
  const trouble = vectorTrouble(effect);
  if (trouble) return ignored(trouble);
  if (winners[0]) return overriddenBy(winners[0], placeOf);
  return ignored("Hyprland has not looked at the rule since it began to match");
}

/** What became of each effect of a rule that matches the window, or did as it opened. */
export function effectOutcomes(rule: Rule, run: WindowRun, placeOf: PlaceOf): EffectOutcome[] {
  return rule.effects.map((effect) => {
    const outcome = effectInfo("window", effect.name)?.static ? staticOutcome : dynamicOutcome;
    return { ...effect, ...outcome({ rule, effect }, run, placeOf) };
  });
}

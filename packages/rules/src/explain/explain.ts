import type { ConfigRule, ConfigRules } from "../config/config-rules.ts";
import {
  type Desktop,
  EMPTY_DESKTOP,
  type NewWindow,
  type Pair,
  type WindowFacts,
} from "../evaluate/facts.ts";
import { matchesLayer, propMatches } from "../evaluate/match.ts";
import type { PropValue } from "../evaluate/props.ts";
import { WindowRun } from "../evaluate/window-run.ts";
import type { Rule, RuleKind } from "../model.ts";
import { loadRegexEngine } from "../regex.ts";
import { formatRuleValue } from "../write/text.ts";
import type {
  EffectOutcome,
  Explanation,
  Miss,
  RuleVerdict,
  Surprise,
  WindowExplanation,
} from "./explanation.ts";
import { describeMiss, whyPatternMisses } from "./misses.ts";
import { effectOutcomes, overriddenBy, type PlaceOf } from "./outcomes.ts";

export interface WindowQuestion {
  /** The window as it opened. */
  readonly window: NewWindow;
  /** What has changed since. */
  readonly now?: Partial<WindowFacts>;
  /** Where it is now, which stands in the result in place of where it would open. */
  readonly box?: { readonly position: Pair; readonly size: Pair };
  readonly desktop?: Partial<Desktop>;
  /** Asks the running Hyprland for a prop, to find those that something else has set. */
  readonly actualProp?: (name: string) => Promise<PropValue | undefined>;
}

interface Judge {
  misses(rule: Rule): Miss[];
  /** Nothing if the rule never matched. */
  outcomes(rule: Rule): EffectOutcome[] | undefined;
}

const NAMING_PROPS = /class|title/;

/** Near if each miss is, or if the rule names this very window and only its state differs. */
function isNear(rule: Rule, misses: readonly Miss[]): boolean {
  if (misses.length === 0) return false;
  if (misses.every(({ near }) => near)) return true;
  const namesIt = rule.match.some(
    ({ name, value }) =>
      NAMING_PROPS.test(name) &&
      /^(?!negative:).*\w/.test(value) &&
      !misses.some(({ prop }) => prop === name),
  );
  return namesIt && misses.length === 1;
}

function verdictOn(entry: ConfigRule, judge: Judge): RuleVerdict {
  const { rule, file, line, problems } = entry;
  const name = rule?.name === undefined ? {} : { name: rule.name };
  const base = {
    file,
    line,
    ...name,
    text: rule ? formatRuleValue(rule) : "",
    problems,
    effects: [],
  };
  if (!rule) return { ...base, status: "refused", misses: [] };
  const misses = judge.misses(rule);
  if (!entry.loads || !rule.enabled) {
    const wouldMatch = misses.length === 0 && rule.match.length > 0;
    return { ...base, status: entry.loads ? "disabled" : "refused", wouldMatch, misses };
  }
  const effects = judge.outcomes(rule);
  if (!effects) return { ...base, status: isNear(rule, misses) ? "near-miss" : "missed", misses };
  const isAllLate = effects.length > 0 && effects.every(({ status }) => status === "too-late");
  return { ...base, status: isAllLate ? "near-miss" : "matched", misses, effects };
}

function prepare(config: ConfigRules, kind: RuleKind) {
  const entries = config.rules.filter((entry) => entry.kind === kind);
  const places = new Map(entries.map(({ rule, file, line }) => [rule, { file, line }]));
  const placeOf: PlaceOf = (rule) => places.get(rule);
  const held = entries.flatMap(({ rule, loads }) => (loads && rule ? [rule] : []));
  function explain(judge: Judge): Explanation {
    const rules = entries.map((entry) => verdictOn(entry, judge));
    const effects = rules.flatMap(({ file, line, effects }) =>
      effects
        .filter(({ status }) => status === "applied")
        .map(({ name, value }) => ({ name, value, file, line })),
    );
    return { rules, effects };
  }
  return { held, placeOf, explain };
}

async function findSurprises(
  props: Readonly<Record<string, PropValue>>,
  actualProp: WindowQuestion["actualProp"],
): Promise<Surprise[]> {
  const surprises: Surprise[] = [];
  for (const [prop, expected] of Object.entries(props)) {
    // Hyprland prints colours, sizes and modes in forms of its own.
    const actual = typeof expected === "string" ? undefined : await actualProp?.(prop);
    if (actual !== undefined && Math.abs(Number(actual) - Number(expected)) > 0.001) {
      surprises.push({ prop, expected, actual });
    }
  }
  return surprises;
}

/** Says of each window rule of a config whether it applies to a window, and why. */
export async function explainWindow(
  config: ConfigRules,
  { window, now = {}, box, desktop: given, actualProp }: WindowQuestion,
): Promise<WindowExplanation> {
  const regex = await loadRegexEngine();
  const { held, placeOf, explain } = prepare(config, "window");
  const desktop = { ...EMPTY_DESKTOP, version: config.target, options: config.options, ...given };
  let run = new WindowRun(() => held, regex, desktop, window);
  // Hyprland does not tell how a window came. One that floats with no rule for it is a dialog.
  if (
    now.floating &&
    window.floating === undefined &&
    !run.opened.floating &&
    run.statics.floating === undefined
  ) {
    run = new WindowRun(() => held, regex, desktop, { ...window, floating: true });
  }
  const { tags, ...others } = now;
  run.change(others);
  if (tags && tags.join() !== run.facts.tags.join()) run.change({ tags });

  const explanation = explain({
    misses: (rule) =>
      rule.match
        .filter((prop) => !propMatches(prop, run.facts, run.surroundings))
        .map((prop) => describeMiss(prop, run.facts, regex)),
    outcomes: (rule) =>
      run.matchedAtOpening.has(rule) || run.matches(rule)
        ? effectOutcomes(rule, run, placeOf)
        : undefined,
  });
  const result = run.result();
  return {
    window: { ...result, ...(result.size && box) },
    ...explanation,
    surprises: await findSurprises(result.props, actualProp),
  };
}

/** The same for the layer rules, and a bar, launcher or other layer with this namespace. */
export async function explainLayer(config: ConfigRules, namespace: string): Promise<Explanation> {
  const regex = await loadRegexEngine();
  const { held, placeOf, explain } = prepare(config, "layer");
  const matches = (rule: Rule) => matchesLayer(rule, namespace, regex);
  const winners = new Map(
    held
      .filter(matches)
      .flatMap((rule) => rule.effects.map((effect) => [effect.name, { rule, effect }] as const)),
  );
  return explain({
    misses: (rule) =>
      rule.match
        .filter((prop) => !matches({ ...rule, enabled: true, match: [prop] }))
        .map(({ name, value }) => ({
          prop: name,
          wanted: value,
          ...whyPatternMisses(regex, value, name, namespace),
        })),
    outcomes(rule) {
      if (!matches(rule)) return undefined;
      return rule.effects.map((effect) => {
        const winner = winners.get(effect.name);
        const hasWon = !winner || winner.effect === effect;
        return { ...effect, ...(hasWon ? { status: "applied" } : overriddenBy(winner, placeOf)) };
      });
    },
  });
}

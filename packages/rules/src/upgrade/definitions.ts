import type { Evaluation, Statement, VariableStatement } from "@hyprgraft/hyprlang";
import type { Site } from "../config/hyprlang-sites.ts";
import type { RuleKind, RuleProblem } from "../model.ts";
import { convertOldEffect } from "../parse/old-effects.ts";
import { convertMove, convertSize } from "../parse/old-geometry.ts";
import { convertOldProps, startsWithOldProp } from "../parse/old-props.ts";
import { formatRuleValue } from "../write/text.ts";
import { type Convert, keepVariables, usesIn } from "./keep-variables.ts";
import { rewriteLine } from "./rewrite-line.ts";

const asProps: Convert = (value) => {
  const match = startsWithOldProp(value) ? convertOldProps(value, []) : undefined;
  return match && formatRuleValue({ match, effects: [] });
};

const asEffects =
  (kind: RuleKind): Convert =>
  (value) => {
    const problems: RuleProblem[] = [];
    const pieces = value.split(",");
    const effects = pieces.flatMap((piece) => convertOldEffect(kind, piece.trim(), problems) ?? []);
    return effects.length === pieces.length ? formatRuleValue({ match: [], effects }) : undefined;
  };

/** What an old variable can hold: `class:calc`, `size 80% 60%`, or `80% 60%`. */
const READINGS: readonly Convert[] = [
  asProps,
  asEffects("window"),
  asEffects("layer"),
  (value) => convertSize(value)?.value.replaceAll(",", "\\,"),
  (value) => convertMove(value)?.value.replaceAll(",", "\\,"),
];

/** The statements that use each variable, or nothing for one that has several definitions. */
function usersOfVariables({ statements }: Evaluation): Map<string, Set<Statement> | undefined> {
  const users = new Map<string, Set<Statement> | undefined>();
  for (const statement of statements) {
    if (statement.kind !== "variable") continue;
    users.set(statement.name, users.has(statement.name) ? undefined : new Set());
  }
  for (const statement of statements) {
    if (!("pieces" in statement)) continue;
    for (const { piece } of usesIn(statement)) {
      if (piece.kind === "variable") users.get(piece.name)?.add(statement);
    }
  }
  return users;
}

interface Redefinitions {
  /** What each variable will expand to. */
  readonly values: Map<VariableStatement, string>;
  /** What to write after its `=`. */
  readonly texts: Map<VariableStatement, string>;
}

/** Rewrites each variable that holds old rule syntax, if only the given lines use it. */
export function redefineVariables(evaluation: Evaluation, lines: readonly Site[]): Redefinitions {
  const siteOf = new Map<Statement, Site>(lines.map((site) => [site.statement, site]));
  const lostIn = (site: Site | undefined, values?: Redefinitions["values"]) => {
    const rule = site?.parsed.repaired ?? site?.parsed.rule;
    const uses = site && rule && rewriteLine(site, rule, values).spelledOut;
    return uses?.flatMap(({ piece }) => (piece.kind === "variable" ? piece.definition : []));
  };
  const result: Redefinitions = { values: new Map(), texts: new Map() };
  const lost = new Set(lines.flatMap((site) => lostIn(site) ?? []));
  const users = lost.size > 0 ? usersOfVariables(evaluation) : undefined;

  for (const definition of lost) {
    const statements = users?.get(definition.name);
    // Escapes in a definition are resolved only on use, so its value is not what lines see.
    if (!statements || /\\[\\{}]/.test(definition.value)) continue;
    for (const convert of READINGS) {
      const value = convert(definition.value);
      if (value === undefined) continue;
      const trial = new Map([[definition, value]]);
      const fits = (user: Statement) =>
        lostIn(siteOf.get(user), trial)?.includes(definition) === false;
      if (![...statements].every(fits)) continue;
      const { text, spelledOut } = keepVariables({ statement: definition, result: value, convert });
      if (spelledOut.length > 0) continue;
      result.values.set(definition, value);
      result.texts.set(definition, text);
      break;
    }
  }
  return result;
}

import type { Diagnostic, Evaluation } from "@hyprgraft/hyprlang";
import {
  blockSites,
  execRulesRange,
  lineSites,
  type Site,
  toDiagnostic,
} from "../config/hyprlang-sites.ts";
import type { RuleProblem } from "../model.ts";
import { parseExecRules } from "../parse/exec.ts";
import { error } from "../problems.ts";
import { loadRegexEngine } from "../regex.ts";
import { rewriteLine } from "../upgrade/rewrite-line.ts";
import { checkEffects } from "./effects.ts";
import { findOverridden } from "./overridden.ts";
import { checkProps, hasDoubtfulPattern } from "./props.ts";

const LAST_READ_BY = { v1: "0.47", v2: "0.52" };

/** Names the generation of a line that Hyprland refuses, and gives the line to write instead. */
function oldSyntax(site: Site): RuleProblem[] {
  const { syntax, loads, rule, unset, kind } = site.parsed;
  if (loads || (!rule && !unset)) return [];
  const last =
    syntax === "v1" || syntax === "v2" ? LAST_READ_BY[kind === "layer" ? "v2" : syntax] : "";
  const message = last
    ? `this is the rule syntax of Hyprland ${last} and older, which today's refuses`
    : "Hyprland refuses this rule as it is written";
  const rewrite = rule && `Write: ${kind}rule = ${rewriteLine(site, rule).text}\n`;
  const hint = `${rewrite ?? ""}"hyprgraft rules upgrade FILE" rewrites all such lines.`;
  return [error("old-rule-syntax", message, { hint })];
}

/** Hyprland finds out about these only when it runs the command, so its config check passes. */
function lintExecRules({ assignments }: Evaluation): Diagnostic[] {
  return assignments
    .filter(({ value }) => value.includes("["))
    .flatMap((statement) => {
      const range = execRulesRange(statement);
      if (!range) return [];
      const brackets = statement.value.slice(...range);
      const problems: readonly RuleProblem[] = /^\[[[\s]+["$!-]/.test(brackets)
        ? [
            error("rule-syntax", "Hyprland takes a leading [ ] for window rules, and cuts it off", {
              hint: 'Write the shell test with "test", or put the command in a script.',
            }),
          ]
        : parseExecRules(brackets).problems;
      return problems.map((problem) =>
        toDiagnostic({ statement }, { ...problem, severity: "warning", about: brackets }),
      );
    });
}

/**
 * All that is wrong with the window and layer rules of a hyprland.conf. An error is something that
 * Hyprland refuses too; a warning is something that it loads, and that will not do what it says.
 */
export async function lintRules(evaluation: Evaluation): Promise<Diagnostic[]> {
  const blocks = blockSites(evaluation);
  const sites = [...blocks.sites, ...lineSites(evaluation.assignments)];
  const needsEngine = sites.some(({ parsed }) => parsed.rule && hasDoubtfulPattern(parsed.rule));
  const regex = needsEngine ? await loadRegexEngine() : undefined;
  const overridden = findOverridden(sites.map(({ parsed }) => parsed));

  const { diagnostics } = blocks;
  for (const site of sites) {
    const { parsed } = site;
    const rule = parsed.repaired ?? parsed.rule;
    const problems = oldSyntax(site).concat(
      parsed.problems,
      rule?.enabled ? checkProps(rule, regex) : [],
      rule?.enabled ? checkEffects(rule) : [],
      overridden.get(parsed) ?? [],
    );
    for (const problem of problems) {
      if (problem.severity !== "error" || !site.statement.noError)
        diagnostics.push(toDiagnostic(site, problem));
    }
  }
  return diagnostics.concat(lintExecRules(evaluation));
}

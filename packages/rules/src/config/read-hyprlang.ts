import type { Evaluation } from "@hyprgraft/hyprlang";
import { RULE_OPTIONS } from "../evaluate/props.ts";
import type { ConfigRules } from "./config-rules.ts";
import { blockSites, lineSites } from "./hyprlang-sites.ts";

/** The rules of an evaluated hyprland.conf: named blocks first, and then lines. */
export function readHyprlangRules(evaluation: Evaluation): ConfigRules {
  const blocks = blockSites(evaluation);
  const options = evaluation.assignments
    .filter(({ path }) => RULE_OPTIONS.includes(path))
    .map(({ path, value }) => [path, Number.parseFloat(value)] as const)
    .filter(([, value]) => Number.isFinite(value));
  return {
    target: "0.56",
    rules: [...blocks.sites, ...lineSites(evaluation.assignments)].map(({ parsed }) => parsed),
    options: Object.fromEntries(options),
    diagnostics: [...evaluation.diagnostics, ...blocks.diagnostics],
  };
}

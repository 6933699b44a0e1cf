import type { Evaluation, Statement } from "@hyprgraft/hyprlang";
import { type ConfigRule, formatRule, type Rule, readHyprlangRules } from "@hyprgraft/rules";
import { examplesOf } from "./examples.ts";

/** A window to open under both configs. */
export interface Probe {
  class: string;
  title: string;
  /** The rules that it was made from. */
  lines: Statement[];
}

const MOST_PROBES = 100;
const PLAIN = "hyprgraft-probe";

function namesFor({ match }: Rule, prop: string): string[] {
  const pattern = match.find(({ name }) => name === prop || name === `initial_${prop}`)?.value;
  return pattern === undefined || pattern.startsWith("negative:") ? [PLAIN] : examplesOf(pattern);
}

function windowRules(old: Evaluation): ConfigRule[] {
  return readHyprlangRules(old).rules.filter(({ kind }) => kind === "window");
}

export const probeName = (probe: Probe) => `class "${probe.class}", title "${probe.title}"`;

/** Windows that the rules name, and one that none does. Every rule gets one before any gets two. */
export function probesFor(old: Evaluation): { probes: Probe[]; leftOut: number } {
  const statements = new Map(
    old.assignments.map((line) => [`${line.file.path}:${line.line}`, line]),
  );
  const wanted = windowRules(old).flatMap(({ rule, file, line }) => {
    if (!rule) return [];
    const [classes, titles] = [namesFor(rule, "class"), namesFor(rule, "title")];
    const first = statements.get(`${file}:${line}`);
    const lines = first?.block?.name === "windowrule" ? first.block.body : first ? [first] : [];
    return Array.from({ length: Math.max(classes.length, titles.length) }, (_, rank) => {
      const names = {
        class: classes[rank] ?? classes[0] ?? "",
        title: titles[rank] ?? titles[0] ?? "",
      };
      return { rank, ...names, lines };
    });
  });
  const probes = new Map<string, Probe>();
  const plain = { rank: 0, class: PLAIN, title: PLAIN, lines: [] };
  for (const { rank: _, lines, ...names } of [plain, ...wanted].sort((a, b) => a.rank - b.rank)) {
    const id = JSON.stringify(names);
    probes.set(id, { ...names, lines: [...(probes.get(id)?.lines ?? []), ...lines] });
  }
  return {
    probes: [...probes.values()].slice(0, MOST_PROBES),
    leftOut: Math.max(0, probes.size - MOST_PROBES),
  };
}

const togglesTag = ({ effects }: Rule) =>
  effects.some(({ name, value }) => name === "tag" && !/^[+-]/.test(value));

/**
 * Hyprland 0.56 refuses rules in an older syntax, which leaves nothing to compare theirs with. These
 * lines, after the config, say them in its own. The rules that it took come again, to keep the order.
 */
export function restatedRules(old: Evaluation): { lines: string[]; refused: number } {
  const rules = windowRules(old);
  const isRefused = ({ loads, rule }: ConfigRule) =>
    !loads && rule !== undefined && rule.name === undefined;
  const first = rules.findIndex(isRefused);
  const lines = rules.slice(first < 0 ? rules.length : first).flatMap(({ rule, loads }) => {
    const isRepeatable = rule && rule.name === undefined && !(loads && togglesTag(rule));
    return isRepeatable ? formatRule(rule) : [];
  });
  return { lines, refused: rules.filter(isRefused).length };
}

import type { Evaluation } from "@hyprgraft/hyprlang";
import { type Comparison, compareNamed, type Named, type Traits } from "./comparison.ts";
import { both, type Compositor, type Pair, query } from "./compositor.ts";
import { firstField, keywordLines } from "./old-config.ts";
import type { Side } from "./side.ts";

interface Animation {
  name: string;
  overridden: boolean;
  enabled: boolean;
  bezier: string;
  speed: number;
  style: string;
}

async function readAnimations(box: Compositor): Promise<Named> {
  const [animations, curves] = await query<[Animation[], Traits[]]>(box, "animations");
  const points = new Map(curves.map(({ name, ...rest }) => [name, Object.values(rest)]));
  return animations
    .filter(({ overridden }) => overridden)
    .map(({ name, enabled, bezier, speed, style }) => [
      name,
      enabled ? { enabled, speed, style, curve: points.get(bezier) ?? bezier } : { enabled },
    ]);
}

export async function compareAnimations(pair: Pair<Compositor>, old: Evaluation) {
  const [before, after] = await both(pair, readAnimations);
  const written = new Set(keywordLines(old, /^animation$/).map(firstField));
  const inBoth = (name: string) =>
    [before, after].every((side) => side.some(([other]) => other === name));
  // Hyprland sets a few itself.
  const isOurs = ([name]: Named[number]) =>
    written.has(name) || !(inBoth(name) || name.startsWith("__"));
  return compareNamed([before.filter(isOurs), after.filter(isOurs)], (name) => {
    const lines = keywordLines(old, /^animation$/).filter((line) => firstField(line) === name);
    const curves = keywordLines(old, /^bezier$/).filter((curve) =>
      lines.some(({ value }) => value.includes(firstField(curve))),
    );
    return [...curves, ...lines];
  });
}

interface WorkspaceRule extends Traits {
  workspaceString: string;
  onCreatedEmpty?: string;
}

async function readWorkspaceRules({ box, command }: Side): Promise<Named> {
  const rules = await query<WorkspaceRule[]>(box, "workspacerules");
  return rules.map(({ workspaceString, onCreatedEmpty, ...rule }) => [
    workspaceString,
    onCreatedEmpty ? { ...rule, onCreatedEmpty: command(onCreatedEmpty) } : rule,
  ]);
}

export async function compareWorkspaceRules(
  sides: Pair<Side>,
  old: Evaluation,
): Promise<Comparison> {
  return compareNamed(await both(sides, readWorkspaceRules), (name) =>
    keywordLines(old, /^workspace$/).filter((line) => firstField(line) === name),
  );
}

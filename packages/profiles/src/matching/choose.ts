import type {
  Output,
  Profile,
  ProfilesConfig,
  RequiredMonitor,
  Situation,
  TextCondition,
  Weights,
} from "../model.ts";
import { assignMonitors, fits } from "./assign.ts";

/** A profile, and the monitor that each of its rules got. */
export interface Match {
  profile: Profile;
  situation: Situation;
  assigned: readonly Output[];
}

export interface Verdict {
  profile: Profile;
  /** Absent when its conditions do not hold, and for the fallback. */
  score?: number;
  /** Why it lost. Empty for the winner. */
  reasons: string[];
}

export interface Choice {
  match?: Match;
  verdicts: Verdict[];
}

const describeCondition = ({ text, isRegex }: TextCondition) =>
  isRegex ? `/${text}/` : `"${text}"`;

function describeRule({ name, description }: RequiredMonitor): string {
  const named = name && `name ${describeCondition(name)}`;
  const described = description && `description ${describeCondition(description)}`;
  return [named, described].filter(Boolean).join(" and ");
}

function whyUnassigned(rules: readonly RequiredMonitor[], monitors: readonly Output[]): string[] {
  const unmet = rules.filter((rule) => !monitors.some((monitor) => fits(rule, monitor)));
  if (unmet.length > 0) return unmet.map((rule) => `no monitor has ${describeRule(rule)}`);
  return [`its ${rules.length} rules cannot each get a monitor of their own`];
}

function scoreOf({ requiredMonitors, power, lid }: Profile, weights: Weights): number {
  const named = requiredMonitors.filter((rule) => rule.name).length;
  const described = requiredMonitors.filter((rule) => rule.description).length;
  const states = (power ? weights.power : 0) + (lid ? weights.lid : 0);
  return named * weights.name + described * weights.description + states;
}

function judge(profile: Profile, situation: Situation, weights: Weights) {
  const { requiredMonitors, power, lid } = profile;
  const assigned = assignMonitors(requiredMonitors, situation.monitors);
  const reasons = assigned ? [] : whyUnassigned(requiredMonitors, situation.monitors);
  if (power && power !== situation.power) reasons.push(`needs power ${power}`);
  if (lid && lid !== situation.lid) reasons.push(`needs the lid ${lid}`);
  const score = reasons.length === 0 ? scoreOf(profile, weights) : undefined;
  return { profile, assigned: assigned ?? [], reasons, score };
}

/** The highest score wins, a tie goes to the profile that is last in the file, else the fallback. */
export function chooseProfile(
  { profiles, fallback, weights }: Pick<ProfilesConfig, "profiles" | "fallback" | "weights">,
  situation: Situation,
): Choice {
  const judged = profiles.map((profile) => judge(profile, situation, weights));
  const best = judged.reduce((highest, { score = 0 }) => Math.max(highest, score), 0);
  const winner = judged.findLast(({ score }) => score === best);
  const verdicts = judged.map(({ profile, score, reasons }): Verdict => {
    if (!winner || score === undefined || profile === winner.profile) {
      return { profile, score, reasons };
    }
    const how = score === best ? "ties with it and comes later in the file" : "scores higher";
    return { profile, score, reasons: [`${winner.profile.name} ${how}`] };
  });
  if (fallback) verdicts.push({ profile: fallback, reasons: winner ? ["a profile matches"] : [] });
  const profile = winner?.profile ?? fallback;
  return { match: profile && { profile, situation, assigned: winner?.assigned ?? [] }, verdicts };
}

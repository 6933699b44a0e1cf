import type { Hyprland } from "@hyprgraft/ipc";
import { listInstances } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { describeSession, type Session } from "../session.ts";
import { type Finding, findingsOn } from "./finding.ts";

const session = findingsOn("session");
const dialect = findingsOn("dialect");

function howToReach(env: Environment): string {
  const [running] = listInstances(env);
  return running
    ? `One is running: export HYPRLAND_INSTANCE_SIGNATURE=${running.signature}`
    : "Run this in a terminal inside Hyprland, or try things in `hyprgraft sandbox`.";
}

export function checkSession(found: Session | Error, env: Environment): Finding {
  if (found instanceof Error) return session.error(found.message, howToReach(env));
  return found.compositor === "none"
    ? session.warning("no compositor, so only plugins that need none can run", howToReach(env))
    : session.ok(describeSession(found));
}

export async function checkDialect(parts: {
  hyprland: Hyprland | undefined;
  hyprlandConf: string | undefined;
  hasBridge: boolean;
}): Promise<Finding[]> {
  const { hyprland, hyprlandConf, hasBridge } = parts;
  const findings: Finding[] = [];
  if (hyprlandConf) {
    const fix = "hyprgraft migrate FILE --out DIR --verify writes it as Lua, and compares the two.";
    findings.push(dialect.warning(`${hyprlandConf} is hyprlang, which 0.57 cannot read`, fix));
  } else if (hyprland?.dialect === "lua") {
    const fix =
      'If a bar or script still sends `dispatch workspace 4`, add "legacy_hyprctl" to plugins.';
    findings.push(
      hasBridge ? dialect.ok("Lua, with old requests translated") : dialect.ok("Lua", fix),
    );
  }
  const [first, ...more] = ((await hyprland?.query("configerrors")) ?? []).filter(Boolean);
  if (first) {
    const others = more.length > 0 ? ` (and ${more.length} more)` : "";
    const fix = hyprlandConf
      ? "hyprgraft check FILE explains each."
      : "hyprctl configerrors lists them.";
    findings.push(dialect.warning(`Hyprland reports: ${first}${others}`, fix));
  }
  return findings;
}

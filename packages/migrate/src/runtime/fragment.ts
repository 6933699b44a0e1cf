import { type Evaluation, evaluateFile, evaluateText } from "@hyprgraft/hyprlang";
import { type LuaCall, luaCall, luaFunction, toLua } from "@hyprgraft/ipc";
import type { Diagnostic, Environment } from "@hyprgraft/user-files";
import { toDiagnostic } from "../diagnostics.ts";
import { hyprlandEnvironment } from "../hyprland-environment.ts";
import type { MonitorSummary } from "../keywords/monitor.ts";
import type { SessionOptions } from "../session.ts";
import type { RewriteShell } from "../shell/types.ts";
import { immediateCall, type Step } from "../step.ts";
import type { Target } from "../target.ts";
import { translate } from "../translate.ts";

export interface FragmentOptions {
  target: Target;
  /** The name in diagnostics, and where a relative `source` starts. */
  file?: string;
  /** Default: that of this process. */
  env?: Environment;
  /** hyprlang variables that are defined before the text, by name without the `$`. */
  variables?: Readonly<Record<string, string>>;
  /** From `loadShellRewriter`. Without it, an old `hyprctl` call in a command is only reported. */
  rewriteShell?: RewriteShell;
}

export interface Fragment {
  /** One chunk for `eval`, a statement on each line. It may be sent any number of times. */
  lua: string;
  /** In order, with `transform` lines folded into the rule that they adjust. */
  monitors: MonitorSummary[];
  /** An error is a line that is not in `lua`. */
  diagnostics: Diagnostic[];
}

/** A step as a running session does it. As on a reload, what runs only at start is left out. */
function liveCalls(step: Step): LuaCall[] {
  const call = immediateCall(step);
  if (step.kind === "option") return [call];
  if (step.when === "start") return [];
  if (step.when === "shutdown") return [luaCall("hl.on", "hyprland.shutdown", luaFunction(call))];
  if (!step.submap) return [call];
  const { name, next } = step.submap;
  return [luaCall("hl.define_submap", name, ...(next ? [next] : []), luaFunction(call))];
}

export function translateLive(
  evaluation: Evaluation,
  { target, rewriteShell, standIns, monitorFields }: SessionOptions,
) {
  const options = { target, rewriteShell, standIns, monitorFields, live: true, skipInactive: true };
  const { outcomes, session } = translate(evaluation, options);
  const diagnostics = [...evaluation.diagnostics];
  for (const { line, problems } of outcomes.values()) {
    for (const problem of problems) {
      diagnostics.push(toDiagnostic(problem, line, problem.dropped ? "error" : "warning"));
    }
  }
  const calls = [...outcomes.values()].flatMap(({ steps }) => steps.flatMap(liveCalls));
  return { calls, monitors: session.monitors, diagnostics };
}

/** Turns some lines of hyprlang into Lua that does the same to a running session. */
export function translateFragment(text: string, options: FragmentOptions): Fragment {
  const { file: path, env, variables } = options;
  const { calls, ...rest } = translateLive(evaluateText(text, { path, env, variables }), options);
  return { lua: calls.map((call) => `${toLua(call)}\n`).join(""), ...rest };
}

/** Every file that a hyprlang config reads, itself included. */
export function sourcedFiles(
  file: string,
  { env = process.env }: { env?: Environment } = {},
): string[] {
  return [...evaluateFile(file, { env: hyprlandEnvironment(env) }).files.keys()];
}

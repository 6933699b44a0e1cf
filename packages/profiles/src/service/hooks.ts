import type { Target } from "@hyprgraft/ipc";
import { targetFor } from "@hyprgraft/migrate/runtime";
import type { Environment } from "@hyprgraft/user-files";
import { shellRewriterFor } from "../apply/plan.ts";
import { describeError } from "../errors.ts";
import type { Log } from "../model.ts";
import { runHook } from "./run-hook.ts";

interface HookOptions {
  hyprland: Target;
  env: Environment;
  log: Log;
  dryRun: boolean;
  signal: AbortSignal;
}

/** Under a Lua config, `hyprctl dispatch` and `hyprctl keyword` no longer take their old words. */
async function forSession(command: string, { hyprland, log }: HookOptions): Promise<string> {
  const rewrite = hyprland.dialect === "lua" ? await shellRewriterFor(command) : undefined;
  if (!rewrite) return command;
  const rewritten = rewrite(command, targetFor(hyprland.version));
  for (const { start, end, reason } of rewritten.calls) {
    if (reason) log.warn(`\`${command.slice(start, end)}\` may fail on a Lua config: ${reason}`);
  }
  return rewritten.command;
}

/** Runs a pre- or post-apply command. Its failure is only logged. */
export function hookRunner(options: HookOptions) {
  const { env, log, dryRun, signal } = options;
  return async (key: string, written: string, timeoutMs: number): Promise<void> => {
    try {
      const command = await forSession(written, options);
      if (dryRun) return log.info(`[DRY RUN] Would run ${key}: ${command}`);
      log.debug(`Running ${key}: ${command}`);
      await runHook(command, { env, timeoutMs, signal });
    } catch (error) {
      log.warn(`${key} failed: ${describeError(error)}`);
    }
  };
}

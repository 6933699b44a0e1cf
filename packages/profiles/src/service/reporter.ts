import type { Hyprland } from "@hyprgraft/ipc";
import { type Environment, printable } from "@hyprgraft/user-files";
import { describeError, ProfilesError } from "../errors.ts";
import type { Log, ProfilesConfig } from "../model.ts";
import { Queue } from "./queue.ts";

interface ReporterOptions {
  hyprland: Hyprland;
  env: Environment;
  log: Log;
  dryRun: boolean;
}

/** What the user gets to see on the screen. Nothing waits for it. */
export class Reporter {
  readonly #queue = new Queue();
  #lastFailure: string | undefined;

  constructor(private readonly options: ReporterOptions) {}

  applied(profile: string, { notifications, destination }: ProfilesConfig): void {
    if (!notifications.enabled) return;
    const { env, log, dryRun } = this.options;
    const summary = `Monitor profile \`${profile}\` applied`;
    if (dryRun) {
      log.info(`[DRY RUN] Would notify: ${summary}`);
      return;
    }
    const message = { summary, body: `Updated ${destination}`, timeoutMs: notifications.timeoutMs };
    this.#queue
      .run(async () => (await import("../dbus/notify.ts")).notifyDesktop(message, env))
      .catch((error) => log.warn(`Cannot send a notification: ${describeError(error)}`));
  }

  warn(problem: string): void {
    this.options.log.warn(problem);
    this.#show(problem, "warning");
  }

  /** The same failure is shown once, until `recovered`. */
  fail(error: unknown, activeProfile: string | undefined): void {
    const problem = describeError(error);
    const keeps = error instanceof ProfilesError && activeProfile !== undefined;
    const outcome = keeps ? `Keeping profile "${activeProfile}".` : "";
    this.options.log.error(`${problem}\n${outcome}`.trimEnd());
    if (problem === this.#lastFailure) return;
    this.#lastFailure = problem;
    const headline = problem.split("\n").find((line) => line.includes("error: ")) ?? problem;
    this.#show(`${headline} ${outcome}`.trimEnd(), "error");
  }

  recovered(): void {
    this.#lastFailure = undefined;
  }

  idle(): Promise<void> {
    return this.#queue.idle();
  }

  /** Hyprland's own notification needs no notification daemon. */
  #show(text: string, icon: "warning" | "error"): void {
    const { hyprland, dryRun } = this.options;
    if (dryRun) return;
    const line = `Monitor profiles: ${printable(text)}`;
    // Should this fail, the log has it.
    this.#queue.run(() => hyprland.notify(line, { icon, durationMs: 10_000 })).catch(() => {});
  }
}

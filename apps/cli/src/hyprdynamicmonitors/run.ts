import { constants } from "node:os";
import { connectHyprland } from "@hyprgraft/ipc";
import { type Log, ProfileService } from "@hyprgraft/profiles";
import type { Invocation } from "./arguments.ts";

/** Resolves to the exit code: 130 after SIGINT, 143 after SIGTERM, 1 once Hyprland is gone. */
export async function runService(
  file: string,
  { switches }: Invocation,
  log: Log,
): Promise<number> {
  const once = switches.get("run-once") ?? false;
  const powerDisabled = switches.get("disable-power-events");
  let service: ProfileService | undefined;
  const onSignal = (act: (service: ProfileService) => Promise<void>) => () => {
    if (service) act(service).catch((error) => service?.report(error));
  };
  process.on(
    "SIGHUP",
    onSignal((running) => running.reload()),
  );
  process.on(
    "SIGUSR1",
    onSignal((running) => running.reapply()),
  );
  const interrupted = new Promise<number>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      process.once(signal, () => resolve(128 + constants.signals[signal]));
    }
  });

  await using hyprland = await connectHyprland({ onWarning: log.warn });
  await using profiles = new ProfileService({
    file,
    hyprland,
    log,
    dryRun: switches.get("dry-run"),
    watch: !once && !switches.get("disable-auto-hot-reload"),
    powerEvents: powerDisabled === undefined ? undefined : !powerDisabled,
    lidEvents: switches.get("enable-lid-events"),
    sessionBus: switches.get("connect-to-session-bus"),
  });
  service = profiles;
  const exited = new Promise<void>((resolve) => hyprland.events.exited.connect(() => resolve()));

  async function work(): Promise<number> {
    let code = 0;
    await profiles.start().catch((error) => {
      profiles.report(error);
      code = 1;
    });
    if (once || !profiles.config) {
      await profiles.idle();
      return code;
    }
    await exited;
    log.error("Hyprland has exited");
    return 1;
  }
  return await Promise.race([work(), interrupted]);
}

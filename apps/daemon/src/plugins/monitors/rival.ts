import { type Context, defineService } from "../../api.ts";

const PROFILES = defineService<{ activeProfile(): string | undefined }>("profiles");

/**
 * Tells the user, once for each profile, when it and `placement` manage the same monitors.
 * Call the result with whether `placement` names any that is connected.
 */
export function watchForRivalProfile(ctx: Context) {
  let managing = false;
  let told: string | undefined;

  function check() {
    const profile = managing ? ctx.service(PROFILES)?.activeProfile() : undefined;
    if (profile !== undefined && profile !== told) {
      const text = `Both [monitors.placement] and the monitor profile "${profile}" manage this layout, and each undoes the other. Keep these monitors in only one of them.`;
      ctx.log.warn(text);
      void ctx.notify(text, { level: "warning", durationMs: 15_000 });
    }
    told = profile;
  }

  // A profile may take effect after our layout has, and its log is the only sign of that.
  ctx.plugins.onLog(({ plugin }) => plugin === PROFILES.name && ctx.enqueue(check));
  return (now: boolean) => {
    managing = now;
    check();
  };
}

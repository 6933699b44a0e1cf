import { type Child, definePlugin } from "../../api.ts";
import { onReconfigure } from "../shared/timers.ts";
import { notifierConfig } from "./config.ts";
import { BUILT_IN_PARSERS, compileRules, createFloodGate } from "./rules.ts";

const MOST_IN_A_SECOND = 20;

export default definePlugin({
  name: "system_notifier",
  description: "Turns lines of a log, or of any command, into notifications.",
  config: notifierConfig,
  programs: ({ sources, use_notify_send }) => [
    ...sources.map(({ command }) => command),
    use_notify_send ? "notify-send" : undefined,
  ],
  async setup(ctx) {
    const admits = createFloodGate(MOST_IN_A_SECOND, 1000);
    let children: Child[] = [];

    function follow(command: string, match: Awaited<ReturnType<typeof compileRules>>) {
      const child = ctx.spawn(command, {
        onLine(line) {
          for (const { text, ...look } of line.trim() ? match(line.trim()) : []) {
            const notifySend = ctx.config.use_notify_send;
            if (admits(performance.now()))
              void ctx.notify(text, { ...look, level: "plain", notifySend });
            else ctx.log.debug(`too many notifications at once; dropped: ${text}`);
          }
        },
      });
      void child.exited.then(({ code, missing }) => {
        if (!code || missing || !children.includes(child) || ctx.signal.aborted) return;
        void ctx.notify(`system_notifier: "${command}" ended with status ${code}.`, {
          level: "error",
        });
      });
      return child;
    }

    async function start() {
      const { sources, default_color } = ctx.config;
      const parsers = { ...BUILT_IN_PARSERS, ...ctx.config.parsers };
      // First, so that a pattern that fails to compile leaves the running sources alone.
      const ready = await Promise.all(
        sources.map(async ({ command, parser }) => {
          const rules = [parser].flat().flatMap((name) => parsers[name] ?? []);
          return { command, match: await compileRules(rules, default_color) };
        }),
      );
      await Promise.all(children.splice(0).map((child) => child.stop()));
      children = ready.map(({ command, match }) => follow(command, match));
    }

    onReconfigure(ctx, start);
    await start();
  },
});

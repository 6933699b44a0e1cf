import { DEFAULT_KEYS, type DevEvent, develop } from "@hyprgraft/dev-plugin";
import { printable, readUserBytes } from "@hyprgraft/user-files";
import type { Command } from "commander";
import { askDaemon } from "../ask-daemon.ts";
import { CliError, ExitCode } from "../exit.ts";
import { addExamples } from "../help.ts";
import { colorsFor, print } from "../output.ts";

function show(event: DevEvent): void {
  const { green, red, yellow, dim } = colorsFor();
  const text = printable("message" in event ? event.message : "", { keepLines: true });
  if (event.kind === "loaded")
    print(`${green("loaded")} ${event.name} ${dim(`in ${event.milliseconds} ms`)}`);
  else if (event.kind === "log")
    print(
      `${{ debug: dim, info: dim, warn: yellow, error: red }[event.level](event.level)} ${text}`,
    );
  else
    print(
      `${red("failed")} ${text}${event.lastGoodRuns ? "\nThe last good version keeps running." : ""}`,
    );
}

async function startInSandbox() {
  const sandbox = await (await import("@hyprgraft/sandbox")).startSandbox();
  const daemon = await (await import("../sandboxed-daemon.ts")).startDaemonIn(sandbox);
  const names = ["XDG_RUNTIME_DIR", "HYPRLAND_INSTANCE_SIGNATURE", "WAYLAND_DISPLAY"];
  print(`Hyprland ${sandbox.version} runs in a sandbox. To reach it from another terminal:`);
  print(`  export ${names.map((name) => `${name}=${sandbox.env[name]}`).join(" ")}`);
  return { send: (words: string[]) => daemon.pypr(...words), stop: () => sandbox.stop() };
}

async function run(file: string, { sandbox, keys }: { sandbox?: boolean; keys: string }) {
  readUserBytes(file);
  const interrupted = new AbortController();
  const target = sandbox ? await startInSandbox() : { send: askDaemon, stop() {} };
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.abort());
  try {
    let first = true;
    for await (const event of develop(file, {
      send: target.send,
      keys,
      signal: interrupted.signal,
    })) {
      if (first) print(`Save to reload${keys && `, or press ${printable(keys)}`}. Ctrl+C ends.`);
      first = false;
      show(event);
    }
    if (!interrupted.signal.aborted) {
      throw new CliError(
        ExitCode.noDaemon,
        "the daemon has stopped",
        "Start it again with `hyprgraft daemon`.",
      );
    }
  } finally {
    await target.stop();
  }
}

export function define(command: Command): void {
  command
    .description(
      "Load a plugin into the running daemon, and reload it on every save of it or its imports.",
    )
    .argument("<file>", "the plugin")
    .option("--sandbox", "use a throw-away Hyprland and daemon instead of your own")
    .option("--keys <combination>", 'reload on these keys too; "" for none', DEFAULT_KEYS)
    .action(run);
  addExamples(command, "hyprgraft dev counter.ts", "hyprgraft dev counter.ts --sandbox");
}

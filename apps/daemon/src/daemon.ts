import { serve } from "@hyprgraft/pypr-protocol";
import { formatDiagnostic } from "@hyprgraft/user-files";
import { createAnswerer } from "./answer.ts";
import { type ConfigOptions, type LoadedConfig, loadConfig } from "./config/load.ts";
import { configCandidates, findHyprlandConf } from "./config/locations.ts";
import { createReloader } from "./config/reloader.ts";
import { type DaemonParts, extendContext } from "./context/extend.ts";
import type { StopReason } from "./context/types.ts";
import { createCore } from "./core/index.ts";
import { ConfigError } from "./errors.ts";
import { DAEMON, Log, type LogOptions } from "./log.ts";
import { NativeRuntime } from "./native/runtime.ts";
import { createNotify, failureNotifier, type Notify } from "./notify.ts";
import { PluginManager } from "./plugin-manager.ts";
import { connectSession, describeSession, eventForwarder } from "./session.ts";

export interface DaemonOptions extends ConfigOptions {
  log?: LogOptions;
  /** What `pypr version` reports. */
  version?: string;
}

export interface Daemon extends AsyncDisposable {
  /** Settles after `stop`, `pypr exit`, or the compositor's end. */
  readonly stopped: Promise<void>;
  reload(): Promise<void>;
  /** Unloads every plugin and removes the socket. */
  stop(): Promise<void>;
  /** Logs an error that no handler caught, under the plugin that threw it if that can be told. */
  blame(error: unknown): void;
}

const API_VERSION = 1;
const pluginModules = () => import("./plugin-modules.ts");

/** Started by a session, the daemon has no terminal, so the desktop is told too. */
async function refuseToStart({ diagnostics }: LoadedConfig, notify?: Notify): Promise<never> {
  const [first] = diagnostics.map((one) => formatDiagnostic({ ...one, sourceLine: undefined }));
  await notify?.(`${DAEMON} did not start: ${first}`, { level: "error", durationMs: 15_000 });
  throw new ConfigError(diagnostics);
}

/** Resolves once it answers commands. Throws a `ConfigError`, an `IpcError` or a `ProtocolError`. */
export async function startDaemon(options: DaemonOptions = {}): Promise<Daemon> {
  const { env = process.env, version = "unknown" } = options;
  const log = new Log(options.log);
  let stopReason: StopReason | undefined;
  let requestStop: (reason: StopReason) => void = () => {};
  const stopRequested = new Promise<StopReason>((resolve) => {
    requestStop = resolve;
  });
  const session = await connectSession(env, log, () => requestStop("compositor"));
  const disconnect = () => (session.hyprland ?? session.niri)?.dispose();
  const read = () => loadConfig(options, findHyprlandConf(env, session.hyprland));
  const config = await read();

  const notify = createNotify({
    session,
    env,
    log,
    prefersNotifySend: () => core.options.notification_type === "notify-send",
  });
  const native = new NativeRuntime(session.hyprland, env, log);
  const parts: DaemonParts = {
    native,
    env,
    session,
    log,
    notify,
    stopReason: () => stopReason,
    variables: () => core.options.variables,
    forward: eventForwarder(session, (event, payload) => host.emit(event, payload)),
    plugins: {
      list: () => host.list(),
      load: (pathOrName) => manager.load(pathOrName),
      reload: (name) => host.reload(name),
      unload: (name) => manager.unload(name),
      sourcesOf: (file) => host.sourcesOf(file),
    },
  };
  const manager: PluginManager = new PluginManager(
    config,
    {
      env,
      apiVersion: API_VERSION,
      modules: pluginModules,
      extend: (ctx, definition, describe) => extendContext(ctx, definition, parts, describe),
      dropRepeats: ["activewindow", "activewindowv2"],
    },
    log,
  );
  const { host } = manager;
  const core = createCore({
    native,
    manager,
    version,
    reload,
    requestStop: () => requestStop("exit"),
  });

  async function reload(): Promise<string[]> {
    const problems = await reloader.reload();
    host.emit("reload");
    return problems;
  }

  const serving = config.readable
    ? serve((line) => answer(line), { env })
    : refuseToStart(config, session.hyprland && notify);
  const server = await serving.catch(async (error: unknown) => {
    await disconnect();
    throw error;
  });

  log.follow(failureNotifier(notify));
  manager.report(config.diagnostics);
  const started = host.load(core.plugin).then(() => manager.loadListed());
  const reloader = createReloader(read, { manager, log, started });
  const { ready, answer } = createAnswerer(host, notify, started);
  await ready;
  void started
    .then(() => native.settled())
    .then(() =>
      log.say("info", `running on ${describeSession(session)} with ${config.file ?? "no config"}`),
    );
  if (config.sources.length === 0 && !config.file) {
    log.say("info", `to load plugins, list them in ${configCandidates(env)[0]}`);
  }

  const stopped = stopRequested.then(async (reason) => {
    stopReason = reason;
    reloader[Symbol.dispose]();
    await host[Symbol.asyncDispose]();
    // Only now, so that a daemon started next does not meet this one's clean-up.
    await Promise.all([server.close(), disconnect()]);
  });
  const stop = () => {
    requestStop("signal");
    return stopped;
  };
  return {
    stopped,
    stop,
    [Symbol.asyncDispose]: stop,
    reload: async () => void (await reload()),
    blame(error) {
      if (host.blame(error)) return;
      log.say(
        "error",
        `an error was not handled: ${error instanceof Error ? error.message : error}`,
      );
      if (error instanceof Error) log.say("debug", error.stack ?? "");
    },
  };
}

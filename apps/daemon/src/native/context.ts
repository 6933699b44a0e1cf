import { dirname, join } from "node:path";
import type { Memory } from "@hyprgraft/hooks-native";
import type { PluginContext } from "@hyprgraft/plugin-host";
import { formatDiagnostic, watchFiles } from "@hyprgraft/user-files";
import type { AgentSession } from "./agent-session.ts";
import type { EntryKind, Installing } from "./entry.ts";
import { observeFrames, observeWindowFrames, replaceFrames } from "./frames.ts";
import { PluginHooks } from "./plugin-hooks.ts";
import type { NativeRuntime } from "./runtime.ts";
import { DeclaredSetting, readSettingsFile, SETTING_ID } from "./settings-file.ts";
import type { Named, Native, NativeHook } from "./types.ts";

export interface NativeServices {
  runtime: NativeRuntime;
  /** An error's text, with the plugin's source line. */
  describe(error: unknown, site?: { stack?: string }): string;
  /** Logs a failure and shows it to the user. */
  fail(message: string): void;
}

let registered = 0;

/** Breaks ties by registration, so that switching a hook off and on keeps its place in the chain. */
function inLine<Options extends { order?: number }>(options: Options): Options {
  return { ...options, order: (options.order ?? 0) + ++registered / 2 ** 32 };
}

function memoryOf(agent: AgentSession): Memory {
  const memory = () => {
    if (agent.target) return agent.target.memory;
    throw new Error(
      "The agent is not loaded. Use memory in a handler, or after ctx.native.attach().",
    );
  };
  return {
    read: (address, type) => memory().read(address, type),
    write: (address, type, value) => memory().write(address, type, value),
    readBytes: (address, length) => memory().readBytes(address, length),
    writeBytes: (address, bytes) => memory().writeBytes(address, bytes),
  };
}

/** A file with mistakes leaves the last good settings in force. */
function followSettingsFile(ctx: PluginContext, hooks: PluginHooks, fail: NativeServices["fail"]) {
  if (!ctx.file) return;
  const file = join(dirname(ctx.file), "config.toml");
  const lastGood = ctx.state("hyprgraft:settings", () => ({ settings: [] as DeclaredSetting[] }));
  const read = () => {
    const { settings = lastGood.settings, diagnostics } = readSettingsFile(file);
    for (const diagnostic of diagnostics) {
      (diagnostic.severity === "error" ? fail : ctx.log.warn)(formatDiagnostic(diagnostic));
    }
    lastGood.settings = settings;
    hooks.setFileSettings(settings);
  };
  ctx.onDispose(watchFiles([file], read, { onError: ctx.log.warn }));
  read();
}

export function createNative(ctx: PluginContext, services: NativeServices): Native {
  const { runtime, describe, fail } = services;
  const { agent } = runtime;
  const hooks = new PluginHooks(ctx.name, agent, runtime.choices.values);
  runtime.plugins.add(hooks);
  ctx.onDispose(() => runtime.plugins.delete(hooks));
  followSettingsFile(ctx, hooks, fail);

  function register(kind: EntryKind, named: Named, install: (to: Installing) => void): NativeHook {
    const { name, setting } = named;
    if (typeof name !== "string" || !SETTING_ID.test(name)) {
      throw new TypeError(`A hook or patch needs a "name" of letters, digits and _ . : - only.`);
    }
    const id = `${kind === "patch" ? "patch" : "hook"}::${name}`;
    const site = {};
    Error.captureStackTrace(site);
    const entry = hooks.add({
      id,
      kind,
      setting,
      report: (error) => fail(`${id} failed: ${describe(error, site)}`),
      install(installing) {
        const unknown = setting === undefined ? undefined : hooks.unknownSetting(setting);
        if (unknown) throw unknown;
        install(installing);
      },
    });
    const dispose = ctx.onDispose(() => hooks.remove(entry))[Symbol.dispose];
    return {
      id,
      get state() {
        return entry.state;
      },
      get error() {
        return entry.error;
      },
      stats: () => entry.stats(),
      async ready() {
        await entry.settled;
        if (entry.state === "failed") throw entry.error;
      },
      setEnabled(enabled) {
        if (hooks.entries.get(id) === entry) hooks.choose(id, enabled);
      },
      dispose,
      [Symbol.dispose]: dispose,
    };
  }

  function withName({ name, setting }: Partial<Named>, stem: string): Named {
    let free = stem;
    for (let count = 2; hooks.entries.has(`hook::${free}`); count++) free = `${stem}-${count}`;
    return { name: name ?? free, setting };
  }

  function liveState() {
    if (!runtime.hyprland) throw new Error("Frames need Hyprland, and this session has none.");
    return runtime.hyprland.state;
  }

  return {
    observe: (options, observer) =>
      register("observe", options, ({ target, keep, onError }) =>
        keep(target.observe({ ...options, onError }, observer)),
      ),
    replace(options, handler) {
      const placed = inLine(options);
      return register("replace", options, ({ target, keep, onError }) =>
        keep(target.replace({ ...placed, onError }, handler)),
      );
    },
    constant(options, value) {
      const placed = inLine(options);
      return register("constant", options, ({ target, keep }) =>
        keep(target.constant(placed, value)),
      );
    },
    patch: (options) =>
      register("patch", options, ({ target, keep }) => keep(target.patch(options))),

    onFrame: (options, callback) =>
      register("frame", withName(options, "frame"), (to) =>
        observeFrames(to, liveState(), options, callback),
      ),
    onWindowFrame: (options, callback) =>
      register("window-frame", withName(options, "window-frame"), (to) =>
        observeWindowFrames(to, liveState(), options, callback),
      ),
    replaceFrame(options, handler) {
      const placed = inLine(options);
      return register("replace", withName(options, "frame"), (to) =>
        replaceFrames(to, liveState(), placed, handler),
      );
    },
    onReset: (callback) => ctx.on("configreloaded", () => callback()),

    setting(declaration) {
      const id = typeof declaration === "string" ? declaration : declaration.id;
      if (typeof declaration !== "string") {
        const { data, error } = DeclaredSetting.safeParse(declaration);
        const [issue] = error?.issues ?? [];
        if (!data) throw new TypeError(`A setting's ${issue?.path.join()}: ${issue?.message}.`);
        hooks.declare(data);
      }
      const unknown = hooks.unknownSetting(id);
      if (unknown) throw unknown;
      return {
        id,
        get value() {
          return hooks.valueOf(id);
        },
        set: (value) => void hooks.choose(id, value),
      };
    },
    onSettingChange(callback) {
      const listener = (id: string, value: boolean) => ctx.enqueue(() => callback(id, value));
      hooks.listeners.add(listener);
      return ctx.onDispose(() => hooks.listeners.delete(listener));
    },

    memory: memoryOf(agent),
    async attach() {
      const release = ctx.onDispose(agent.hold())[Symbol.dispose];
      const { pid, memory, symbols, scan, locate, describe } = await agent.attach();
      return { pid, memory, symbols, scan, locate, describe, [Symbol.dispose]: release };
    },
  };
}

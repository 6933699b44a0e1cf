import { type CommandTable, type HeldQueues, STALE } from "./commands.ts";
import { callSite } from "./describe-error.ts";
import { CommandError, PluginError } from "./errors.ts";
import { CONFIG_CHANGED, type Instance } from "./instance.ts";
import type { PluginContext, Service } from "./plugin.ts";

export interface Provider {
  plugin: string;
  create(user: PluginContext): unknown;
}

/** What outlives one run of a plugin. */
export interface Shared {
  commands: CommandTable;
  providers: Map<string, Provider>;
  state: Map<string, unknown>;
  /** Settles when no load or reload of this plugin is under way. */
  settled(): Promise<unknown>;
}

const serviceName = (service: Service<unknown> | string) =>
  typeof service === "string" ? service : service.name;

function commandScheduler(instance: Instance, shared: Shared, command: string, concurrent = false) {
  const site = callSite();
  const { queue, scope } = instance;
  return async (held: HeldQueues, call: (held: HeldQueues) => unknown): Promise<unknown> => {
    try {
      if (concurrent || held.includes(queue)) return await call(held);
      const output = await new Promise((done, failed) => {
        queue.push({ run: () => (scope.open ? call([...held, queue]) : STALE), done, failed });
      });
      if (output === STALE) await shared.settled();
      return output;
    } catch (cause) {
      if (cause instanceof CommandError || (cause instanceof PluginError && cause.command))
        throw cause;
      instance.fail(`the command ${command}`, cause, site);
      throw new PluginError(instance.name, instance.describe(cause, site), { command, cause });
    }
  };
}

function startTimer(
  instance: Instance,
  milliseconds: number,
  task: () => unknown,
  repeat: boolean,
) {
  const site = callSite();
  let timer: NodeJS.Timeout | undefined;
  let cancelled = false;
  const registration = instance.scope.add(() => {
    cancelled = true;
    clearTimeout(timer);
  });
  const wait = (left = milliseconds) => {
    if (cancelled) return;
    // Node fires a longer timer at once.
    const step = Math.min(left, 2 ** 31 - 1);
    timer = setTimeout(() => (left > step ? wait(left - step) : fire()), step);
  };
  const next = () => (repeat ? wait() : registration[Symbol.dispose]());
  const fire = () => instance.enqueue("a timer", site, () => cancelled || task(), next);
  wait();
  return registration;
}

export function createContext(instance: Instance, shared: Shared): PluginContext {
  const { name: plugin, scope } = instance;
  const services = new WeakMap<Provider, unknown>();

  const ctx: PluginContext = {
    name: plugin,
    file: instance.version.file,
    log: instance.log,
    get config() {
      return instance.config;
    },
    get signal() {
      return scope.signal;
    },
    state<Value>(key: string, create: () => Value) {
      if (!shared.state.has(key)) shared.state.set(key, create());
      return shared.state.get(key) as Value;
    },
    on: (event, handler) => instance.listen(event, { handler, site: callSite() }),
    onConfigChange: (handler) => instance.listen(CONFIG_CHANGED, { handler, site: callSite() }),
    onDispose: (cleanup) => scope.add(cleanup),
    command(name, options, handler) {
      if (typeof handler !== "function") {
        throw new TypeError("ctx.command takes a name, { description } and a handler");
      }
      const schedule = commandScheduler(instance, shared, name, options.concurrent);
      return scope.add(shared.commands.add({ name, plugin, options, handler, schedule }));
    },
    wrapCommand(name, handler) {
      const schedule = commandScheduler(instance, shared, name);
      return scope.add(shared.commands.wrap({ name, plugin, handler, schedule }));
    },
    enqueue: (task) => instance.enqueue("a task", callSite(), task),
    after: (milliseconds, task) => startTimer(instance, milliseconds, task, false),
    every: (milliseconds, task) => startTimer(instance, milliseconds, task, true),
    untimed: (waiting) => instance.queue.untimed(waiting),
    provide: (service, api) => ctx.provideEach(service, () => api),
    provideEach(service, create) {
      const name = serviceName(service);
      const other = shared.providers.get(name);
      if (other) throw new Error(`the service "${name}" is already provided by ${other.plugin}`);
      shared.providers.set(name, { plugin, create });
      return scope.add(() => shared.providers.delete(name));
    },
    service<Api>(service: Service<Api> | string) {
      const provider = shared.providers.get(serviceName(service));
      if (!provider) return undefined;
      if (!services.has(provider)) services.set(provider, provider.create(ctx));
      return services.get(provider) as Api;
    },
  };
  return ctx;
}

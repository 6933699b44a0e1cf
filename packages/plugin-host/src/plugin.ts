import type { output, ZodType } from "zod";
import type { Logger } from "./log.ts";

export type Cleanup = (() => unknown) | Disposable | AsyncDisposable;

/** Text is printed as it is, nothing prints nothing, and any other value prints as JSON. */
export type CommandOutput = unknown;
export type CommandHandler = (args: string[]) => CommandOutput;
export type CommandWrapper = (
  original: (args?: string[]) => Promise<string>,
  args: string[],
) => CommandOutput;

export interface CommandOptions {
  description: string;
  /** The arguments, for help: `<name> [name...]`. */
  usage?: string;
  /** The words that the first argument may be, for shell completion. */
  complete?: readonly string[] | (() => readonly string[]);
  /** Leaves the command out of help and completions. */
  hidden?: boolean;
  /** Runs at once and with no time limit, instead of in the plugin's queue. */
  concurrent?: boolean;
}

/** The name of something that one plugin offers to others, with its type. */
export interface Service<Api> {
  readonly name: string;
  /** Never set; it carries the type. */
  readonly api?: Api;
}

/** Everything registered here is undone when the plugin unloads, in reverse order. */
export interface PluginContext<Config = unknown, Events = Record<string, unknown>> {
  readonly name: string;
  /** The plugin's source file, if it came from one. */
  readonly file: string | undefined;
  /** Always the current value, with defaults. */
  readonly config: Config;
  readonly log: Logger;
  /** Aborted when the plugin starts to unload. */
  readonly signal: AbortSignal;

  /** A value that is made once, and survives reloads. */
  state<Value>(key: string, create: () => Value): Value;
  on<Name extends keyof Events & string>(
    event: Name,
    handler: (payload: Events[Name]) => unknown,
  ): Disposable;
  onConfigChange(handler: (config: Config, previous: Config) => unknown): Disposable;
  /** Disposing the result runs the clean-up early. It runs once either way. */
  onDispose(cleanup: Cleanup): Disposable;

  /** In a name, a space, `-` and `_` are the same: `wall next` is `wall_next`. */
  command(name: string, options: CommandOptions, handler: CommandHandler): Disposable;
  /** Runs around any plugin's command. The wrapper that was added last is outermost. */
  wrapCommand(name: string, wrapper: CommandWrapper): Disposable;

  /** Runs a task in the plugin's queue, after what waits there. Failures are logged. */
  enqueue(task: () => unknown): void;
  after(milliseconds: number, task: () => unknown): Disposable;
  /** The pause starts when the task has finished, so runs never pile up. */
  every(milliseconds: number, task: () => unknown): Disposable;
  /** Stops the running handler's time limit while it waits for a person. */
  untimed<Value>(waiting: Promise<Value>): Promise<Value>;

  provide<Api>(service: Service<Api> | string, api: Api): Disposable;
  /** Makes the API once for each user, so that what it registers on `user` ends with that user. */
  provideEach<Api>(
    service: Service<Api> | string,
    create: (user: PluginContext<unknown, Events>) => Api,
  ): Disposable;
  service<Api = unknown>(service: Service<Api> | string): Api | undefined;
}

export type ConfigOf<Schema> = Schema extends ZodType ? output<Schema> : Record<string, unknown>;

export interface PluginDefinition<
  Schema extends ZodType | undefined = ZodType | undefined,
  Context = PluginContext<ConfigOf<Schema>>,
> {
  /** Also the name of its config section. */
  name: string;
  description?: string;
  /** The lowest version of the host's API that the plugin works with. */
  apiVersion?: number;
  /** Plugins that must run before this one. It restarts when one of them reloads. */
  needs?: readonly string[];
  config?: Schema;
  setup(ctx: Context): unknown;
}

/** Gives `ctx.config` the type of the schema. */
export function definePlugin<Schema extends ZodType | undefined = undefined>(
  definition: PluginDefinition<Schema>,
): PluginDefinition<Schema> {
  return definition;
}

export function defineService<Api>(name: string): Service<Api> {
  return { name };
}

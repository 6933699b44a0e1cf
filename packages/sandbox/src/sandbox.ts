import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { SandboxError } from "./errors.ts";
import { wtypeArguments } from "./keys.ts";
import type { Dialect, MonitorOptions } from "./options.ts";
import { outputOf, type ProgramResult, resultOf, runningChildren } from "./programs.ts";
import { request } from "./request.ts";
import { until } from "./until.ts";
import type { Guarded } from "./warden.ts";
import { openWindow, type SandboxWindow, type WindowOptions } from "./window.ts";

interface Session {
  env: Record<string, string>;
  version: string;
  dialect: Dialect;
  runtimeDir: string;
  instanceDir: string;
  home: string;
  configPath: string;
  logPath: string;
  commandLog: string | undefined;
  draws: boolean;
  guarded: Guarded;
}

/** A running, throw-away Hyprland. */
export class Sandbox implements AsyncDisposable {
  /** The whole environment for a program inside. One started with it is killed on `stop`. */
  readonly env: Readonly<Record<string, string>>;
  readonly pid: number;
  /** Major and minor, such as `0.56`. */
  readonly version: string;
  readonly dialect: Dialect;
  /** XDG_RUNTIME_DIR. It is removed on `stop`, with whatever was put there. */
  readonly runtimeDir: string;
  /** The folder that holds Hyprland's sockets. */
  readonly instanceDir: string;
  readonly home: string;
  readonly configPath: string;
  /** What Hyprland printed. */
  readonly logPath: string;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
    this.env = session.env;
    this.pid = session.guarded.pid;
    this.version = session.version;
    this.dialect = session.dialect;
    this.runtimeDir = session.runtimeDir;
    this.instanceDir = session.instanceDir;
    this.home = session.home;
    this.configPath = session.configPath;
    this.logPath = session.logPath;
  }

  /** Sends raw text to the command socket, and returns the raw reply. */
  request(text: string): Promise<string> {
    return request(join(this.instanceDir, ".socket.sock"), text);
  }

  /** The parsed reply to a query such as `clients` or `monitors all`. */
  async query<Reply = unknown>(name: string): Promise<Reply> {
    const reply = await this.request(`j/${name}`);
    try {
      return JSON.parse(reply);
    } catch (cause) {
      throw new SandboxError("failed", `Hyprland answered "${name}" with: ${reply}`, { cause });
    }
  }

  /** Starts a program inside. `options.env` adds to the sandbox's. */
  spawn(program: string, args: readonly string[] = [], options: SpawnOptions = {}): ChildProcess {
    return spawn(program, args, { ...options, env: { ...this.env, ...options.env } });
  }

  /** Runs a program inside to its end, whatever its exit code. */
  run(program: string, args: readonly string[] = [], options: SpawnOptions = {}) {
    const child = this.spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
    return resultOf(child) satisfies Promise<ProgramResult>;
  }

  /** Opens a terminal, and waits until Hyprland has mapped it. */
  openWindow(options: WindowOptions = {}): Promise<SandboxWindow> {
    return openWindow(this, options);
  }

  async plugMonitor({ name, make = "Sandbox", model = name, serial = "" }: MonitorOptions) {
    if (!/^[\w.-]+$/.test(name) || `${make}${model}${serial}`.includes("\n")) {
      const rule = 'A monitor needs a name like "DP-1", and one line each for the rest.';
      throw new SandboxError("invalid-option", rule);
    }
    await writeFile(join(this.runtimeDir, "outputs", name), `${make}\n${model}\n${serial}\n`);
    await this.#command(`output create headless ${name}`);
    await until(`${name} is connected`, () => this.#hasMonitor(name));
  }

  /** Disconnects a monitor, whether it is enabled or not. */
  async unplugMonitor(name: string) {
    // Also what keeps the shim from following a pointer to an output that has gone.
    if (!(await this.#hasMonitor(name))) {
      throw new SandboxError("invalid-option", `No monitor named ${name} is connected.`);
    }
    await this.#command(`output create headless unplug:${name}`);
    await until(`${name} is gone`, async () => !(await this.#hasMonitor(name)));
  }

  /** Presses and releases each chord in turn: `pressKeys("SUPER + Return", "Escape")`. */
  async pressKeys(...chords: string[]) {
    await outputOf("wtype", chords.flatMap(wtypeArguments), { env: this.env });
  }

  /** Saves a PNG of one monitor, or of all. */
  async screenshot(path: string, { monitor }: { monitor?: string } = {}) {
    if (!this.#session.draws) {
      throw new SandboxError("invalid-option", "A screenshot needs the option draw: true.");
    }
    const only = monitor ? ["-o", monitor] : [];
    await outputOf("grim", [...only, resolve(path)], { env: this.env });
  }

  /**
   * Every command that Hyprland would have run so far, in order, as shell lines.
   * Ask for `latin1` to get each byte of a command that is not UTF-8.
   */
  async loggedCommands(encoding: BufferEncoding = "utf8"): Promise<string[]> {
    const { commandLog, guarded } = this.#session;
    if (!commandLog) {
      throw new SandboxError("invalid-option", "A log needs the option logCommands: true.");
    }
    // A command is logged by the child that Hyprland forked for it, which may be an orphan by now.
    await until("the commands are logged", () =>
      [this.pid, guarded.wardenPid].flatMap(runningChildren).every((pid) => pid === this.pid),
    );
    const log = existsSync(commandLog) ? await readFile(commandLog, "latin1") : "";
    return [...log.matchAll(/(\d+) ([^\0]*)\0/g)]
      .sort((a, b) => Number(a[1]) - Number(b[1]))
      .map(([, , bytes = ""]) => Buffer.from(bytes, "latin1").toString(encoding));
  }

  /** Kills Hyprland and every process inside, and removes `runtimeDir`. */
  stop(): Promise<void> {
    return this.#session.guarded.stop();
  }

  [Symbol.asyncDispose]() {
    return this.stop();
  }

  async #command(text: string) {
    const reply = await this.request(text);
    if (reply !== "ok") throw new SandboxError("failed", `Hyprland refused "${text}": ${reply}`);
  }

  async #hasMonitor(name: string) {
    const monitors = await this.query<{ name: string }[]>("monitors all");
    return monitors.some((monitor) => monitor.name === name);
  }
}

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { shimPath } from "./assets.ts";
import { compositorEnvironment, isolatedEnvironment, withoutUnset } from "./environment.ts";
import { SandboxError } from "./errors.ts";
import { type Installation, installHyprland } from "./install.ts";
import { MINIMAL_CONFIG } from "./minimal-config.ts";
import type { Dialect, SandboxOptions } from "./options.ts";
import { Sandbox } from "./sandbox.ts";
import { until } from "./until.ts";
import { type Guarded, startGuarded } from "./warden.ts";

const LAPTOP_PANEL = { name: "eDP-1", make: "BOE", model: "0x0BCA", serial: "0001" };

function chooseDialect({ config, extraConfig, dialect, home }: SandboxOptions): Dialect {
  const refuse = (message: string) => new SandboxError("invalid-option", message);
  const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
  if (home !== undefined && !stat(home)?.isDirectory()) throw refuse(`${home} is not a folder.`);
  if (config === undefined) return dialect ?? "lua";
  if (extraConfig !== undefined) throw refuse("Give either config or extraConfig, not both.");
  if (!stat(config)?.isFile()) throw refuse(`${config} is not a file.`);
  const byName = config.endsWith(".lua") ? "lua" : "hyprlang";
  if (dialect && dialect !== byName) {
    throw refuse(`Hyprland goes by the extension, and would read ${config} as ${byName}.`);
  }
  return byName;
}

function findInstance(runtimeDir: string) {
  const instances = join(runtimeDir, "hypr");
  const [signature] = existsSync(instances) ? readdirSync(instances) : [];
  if (!signature) return undefined;
  const lock = join(instances, signature, "hyprland.lock");
  if (!existsSync(lock) || !existsSync(join(instances, signature, ".socket.sock")))
    return undefined;
  const display = /^\d+\n(.+)\n/.exec(readFileSync(lock, "utf8"))?.[1];
  if (!display) return undefined;
  return { HYPRLAND_INSTANCE_SIGNATURE: signature, WAYLAND_DISPLAY: display };
}

async function prepare(
  runtimeDir: string,
  installation: Installation,
  options: SandboxOptions & { dialect: Dialect },
) {
  const { dialect, extraConfig = "" } = options;
  const home = resolve(options.home ?? join(runtimeDir, "home"));
  await mkdir(home, { recursive: true });
  await mkdir(join(runtimeDir, "outputs"));
  const ownConfig = join(runtimeDir, dialect === "lua" ? "hyprland.lua" : "hyprland.conf");
  if (!options.config) await writeFile(ownConfig, `${MINIMAL_CONFIG[dialect]}${extraConfig}\n`);
  const configPath = resolve(options.config ?? ownConfig);
  // LD_PRELOAD cannot hold a path with a space or a colon, and the package's may have one.
  const shim = join(runtimeDir, "shim.so");
  await symlink(shimPath(), shim);

  const commandLog = options.logCommands ? join(runtimeDir, "commands.log") : undefined;
  const isolated = isolatedEnvironment(runtimeDir, home, installation.path);
  const env = withoutUnset({ ...isolated, ...options.env });
  const compositorEnv = withoutUnset({
    ...env,
    ...compositorEnvironment(runtimeDir),
    HYPRGRAFT_SANDBOX: undefined,
    HYPRGRAFT_SANDBOX_DRAW: options.draw ? "1" : undefined,
    HYPRGRAFT_SANDBOX_COMMAND_LOG: commandLog,
  });
  const asRoot = process.geteuid?.() === 0 ? ["--i-am-really-stupid"] : [];
  const hyprland = [installation.hyprland, ...asRoot, "--config", configPath];
  const command = ["/bin/sh", "-c", 'LD_PRELOAD="$0" exec "$@"', shim, ...hyprland];
  return { home, configPath, commandLog, env, compositorEnv, command };
}

/** Starts a real Hyprland that shares nothing with the user's session. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const dialect = chooseDialect(options);
  const installation = await installHyprland({ ...options, dialect });
  // Short, whatever TMPDIR is: a socket's path holds 107 bytes, and Hyprland's part takes 83.
  const runtimeDir = await mkdtemp("/tmp/hg");
  const logPath = join(runtimeDir, "compositor.log");
  let guarded: Guarded | undefined;
  try {
    const plan = await prepare(runtimeDir, installation, { ...options, dialect });
    const place = { folder: runtimeDir, cwd: plan.home, logPath, env: plan.compositorEnv };
    guarded = await startGuarded(plan.command, place);
    const instance = await until("Hyprland listens", () => {
      if (!guarded?.hasEnded()) return findInstance(runtimeDir);
      const lastLines = readFileSync(logPath, "utf8").trimEnd().split("\n").slice(-20).join("\n");
      throw new SandboxError("failed", `Hyprland ended as it started:\n${lastLines}`);
    });
    const sandbox = new Sandbox({
      ...plan,
      env: { ...plan.env, ...instance, HYPRGRAFT_SANDBOX: runtimeDir },
      instanceDir: join(runtimeDir, "hypr", instance.HYPRLAND_INSTANCE_SIGNATURE),
      version: installation.version,
      draws: options.draw ?? false,
      dialect,
      runtimeDir,
      logPath,
      guarded,
    });
    await sandbox.request("version");
    for (const monitor of options.monitors ?? [LAPTOP_PANEL]) await sandbox.plugMonitor(monitor);
    return sandbox;
  } catch (error) {
    await guarded?.stop();
    await rm(runtimeDir, { recursive: true, force: true });
    throw error;
  }
}

// `hyprgraft/testing`: what a plugin's author needs to test it on a real Hyprland.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Sandbox, type SandboxOptions, startSandbox } from "@hyprgraft/sandbox";
import { type SandboxedDaemon, startDaemonIn } from "./sandboxed-daemon.ts";

export interface PluginTest extends SandboxedDaemon {
  sandbox: Sandbox;
  /** Ends the daemon and the sandbox. */
  stop(): Promise<void>;
}

export interface PluginTestOptions extends SandboxOptions {
  /** The plugin's options, as TOML: `"[counter]\nstep = 2"`. */
  options?: string;
}

/** Starts a sandbox and a daemon with this plugin. Rejects with the reason if it does not load. */
export async function startPlugin(
  file: string | URL,
  { options = "", ...sandboxOptions }: PluginTestOptions = {},
): Promise<PluginTest> {
  const path = file instanceof URL ? fileURLToPath(file) : resolve(file);
  const sandbox = await startSandbox(sandboxOptions);
  try {
    const config = join(sandbox.runtimeDir, "hyprgraft.toml");
    writeFileSync(config, `[pyprland]\nplugins = []\n${options}\n`);
    const daemon = await startDaemonIn(sandbox, ["--config", config]);
    await daemon.pypr("plugin", "load", encodeURIComponent(path));
    return { ...daemon, sandbox, stop: () => sandbox.stop() };
  } catch (error) {
    await sandbox.stop();
    throw error;
  }
}

/** Repeats a check until it no longer throws, since events reach a plugin a moment after their cause. */
export async function eventually<Value>(
  check: () => Value,
  { timeoutMs = 10_000 } = {},
): Promise<Awaited<Value>> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await delay(20);
    }
  }
}

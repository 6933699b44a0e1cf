import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ConnectOptions, Instance } from "./api.ts";
import { IpcError } from "./errors.ts";

type Environment = NonNullable<ConnectOptions["env"]>;

const instancesFolder = (env: Environment) =>
  join(env.XDG_RUNTIME_DIR || `/run/user/${process.getuid?.()}`, "hypr");

function readInstance(folder: string, signature: string): Instance {
  const directory = join(folder, signature);
  let lock: string[] = [];
  try {
    lock = readFileSync(join(directory, "hyprland.lock"), "utf8").split("\n");
  } catch {
    // It is written a moment after the sockets, and removed on exit.
  }
  return {
    signature,
    directory,
    pid: Number(lock[0]) || undefined,
    waylandDisplay: lock[1] || undefined,
  };
}

function isRunning({ pid, directory }: Instance) {
  return (
    pid !== undefined && existsSync(`/proc/${pid}`) && existsSync(join(directory, ".socket.sock"))
  );
}

/** This user's running Hyprlands. The folders that dead ones leave behind are skipped. */
export function listInstances(env: Environment = process.env): Instance[] {
  const folder = instancesFolder(env);
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .map((signature) => readInstance(folder, signature))
    .filter(isRunning);
}

/** The one that the environment names, or else the only one that runs. */
export function findInstance(env: Environment = process.env): Instance {
  const folder = instancesFolder(env);
  const signature = env.HYPRLAND_INSTANCE_SIGNATURE;
  if (signature) return readInstance(folder, signature);

  const [only, ...others] = listInstances(env);
  if (only && others.length === 0) return only;
  throw new IpcError(
    "no-instance",
    only
      ? `Several Hyprlands are running. Set HYPRLAND_INSTANCE_SIGNATURE to one of: ${[only, ...others].map((instance) => instance.signature).join(", ")}`
      : `Hyprland is not running: HYPRLAND_INSTANCE_SIGNATURE is not set, and ${folder} holds no live session`,
  );
}

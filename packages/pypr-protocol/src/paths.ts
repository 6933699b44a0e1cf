import { closeSync, existsSync, openSync } from "node:fs";
import { basename, dirname } from "node:path";
import { ProtocolError } from "./errors.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const MAX_ADDRESS_BYTES = 107;
const LONGEST_INSTANCE_FOLDER = 91;

function controlFolder(env: Environment) {
  const { HYPRLAND_INSTANCE_SIGNATURE: signature, XDG_RUNTIME_DIR: runtimeDir } = env;
  if (signature) {
    const instance = `${runtimeDir}/hypr/${signature}`;
    const folder = runtimeDir && existsSync(instance) ? instance : `/tmp/hypr/${signature}`;
    return Buffer.byteLength(folder) > LONGEST_INSTANCE_FOLDER ? `/tmp/.pypr-${signature}` : folder;
  }
  if (env.NIRI_SOCKET) return dirname(env.NIRI_SOCKET);
  if (env.XDG_DATA_HOME) return env.XDG_DATA_HOME;
  if (env.HOME) return `${env.HOME}/.local/share`;
  throw new ProtocolError("no-socket-path", "Cannot determine socket path. HOME not set.");
}

/** Where pyprland's clients look for the daemon: beside Hyprland, beside Niri, or at home. */
export function controlSocketPath(env: Environment = process.env) {
  return `${controlFolder(env)}/.pyprland.sock`;
}

/** A name for the socket that fits an address, which Node would otherwise cut short in silence. */
export function shortAddress(path: string): { address: string; release(): void } {
  if (Buffer.byteLength(path) <= MAX_ADDRESS_BYTES) return { address: path, release() {} };
  const folder = openSync(dirname(path), "r");
  return { address: `/proc/self/fd/${folder}/${basename(path)}`, release: () => closeSync(folder) };
}

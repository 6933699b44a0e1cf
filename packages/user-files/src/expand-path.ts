import { homedir } from "node:os";
import { join, resolve } from "node:path";

export type Environment = Readonly<Record<string, string | undefined>>;

export function homeFolder(env: Environment = process.env): string {
  return env.HOME || homedir();
}

export function configHome(env: Environment = process.env): string {
  return env.XDG_CONFIG_HOME || join(homeFolder(env), ".config");
}

/** Where hyprgraft keeps what it must remember between runs. */
export function stateFolder(env: Environment = process.env): string {
  return join(env.XDG_STATE_HOME || join(homeFolder(env), ".local/state"), "hyprgraft");
}

/**
 * Expands a leading `~`, `$NAME` and `${NAME}`, and makes the path absolute against `base`.
 * An unset name stays as written, so that the error for the missing file shows it.
 */
export function expandPath(path: string, options: { env?: Environment; base?: string } = {}) {
  const { env = process.env, base = "." } = options;
  const expanded = path.replace(
    /^~(?=\/|$)|\$(\w+)|\$\{(\w+)\}/g,
    (written, bare?: string, braced?: string) => {
      const name = bare ?? braced ?? "HOME";
      if (name === "HOME") return homeFolder(env);
      if (name === "XDG_CONFIG_HOME") return configHome(env);
      return (Object.hasOwn(env, name) ? env[name] : undefined) ?? written;
    },
  );
  return resolve(base, expanded);
}

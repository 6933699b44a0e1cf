import type { Environment } from "@hyprgraft/user-files";
import type { Compositor } from "./compositor.ts";

/** One of the two compositors, and how to put what it says in terms that hold for both. */
export interface Side {
  box: Compositor;
  /** Text without the values that each sandbox has its own of. */
  text(text: string): string;
  /** A shell line as the other side's would be, if it does the same. */
  command(line: string): string;
}

const OWN_TO_A_SANDBOX = ["PATH", "HYPRLAND_INSTANCE_SIGNATURE", "XDG_RUNTIME_DIR"];

/** hyprlang puts in the environment's values itself, where Lua leaves that to the shell. */
function expandAsShell(line: string, env: Environment): string {
  let inDoubleQuotes = false;
  let expanded = "";
  const token = /\\.|\$(\w+)|\$\{(\w+)\}|./sy;
  for (let match = token.exec(line); match; match = token.exec(line)) {
    const [text, bare, name = bare] = match;
    if (text === '"') inDoubleQuotes = !inDoubleQuotes;
    if (text === "'" && !inDoubleQuotes) {
      token.lastIndex = line.indexOf("'", token.lastIndex) + 1 || line.length;
      expanded += line.slice(match.index, token.lastIndex);
    } else expanded += name && Object.hasOwn(env, name) ? env[name] : text;
  }
  return expanded;
}

export function sideOf(
  box: Compositor,
  exported: Environment,
  rewrite = (line: string) => line,
): Side {
  const env = { ...exported, ...box.env };
  const text = (original: string) =>
    OWN_TO_A_SANDBOX.reduce((result, name) => {
      const value = box.env[name];
      return value ? result.replaceAll(value, () => `$${name}`) : result;
    }, original);
  return { box, text, command: (line) => text(expandAsShell(rewrite(line.trim()), env)) };
}

import { fileURLToPath } from "node:url";

/** The agent: a Hyprland plugin, or a library for any other program's `LD_PRELOAD`. */
export const agentPath = fileURLToPath(new URL("../assets/hyprgraft-agent.so", import.meta.url));

export function unsupportedMachine({ platform, arch }: { platform: string; arch: string }) {
  if (platform === "linux" && arch === "x64") return undefined;
  return `Native hooks need x86-64 Linux, and this machine is ${arch} ${platform}.`;
}

import { fileURLToPath } from "node:url";
import { NativeError } from "./errors.ts";

/** The agent: a Hyprland plugin, or a library for any other program's `LD_PRELOAD`. */
export const agentPath = fileURLToPath(new URL("../assets/hyprgraft-agent.so", import.meta.url));

export function assertSupportedMachine({ platform, arch }: { platform: string; arch: string }) {
  if (platform === "linux" && arch === "x64") return;
  const message = `Native hooks need x86-64 Linux, and this machine is ${arch} ${platform}.`;
  throw new NativeError("unsupported", message);
}

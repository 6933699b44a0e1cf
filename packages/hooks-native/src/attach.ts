import { unsupportedMachine } from "./agent-file.ts";
import type { AttachOptions, Target } from "./api.ts";
import { NativeError } from "./errors.ts";

/** Connects to the agent in a process of the same user. One client can be attached at a time. */
export async function attach(options: AttachOptions): Promise<Target> {
  const obstacle = unsupportedMachine(process);
  if (obstacle) throw new NativeError("unsupported", obstacle);
  // The disassembler is large, and reading symbols does not need it.
  const { openTarget } = await import("./target.ts");
  return openTarget(options);
}

import { assertSupportedMachine } from "./agent-file.ts";
import type { AttachOptions, Target } from "./api.ts";

/** Connects to the agent in a process of the same user. One client can be attached at a time. */
export async function attach(options: AttachOptions): Promise<Target> {
  assertSupportedMachine(process);
  // The disassembler is large, and reading symbols does not need it.
  const { openTarget } = await import("./target.ts");
  return openTarget(options);
}

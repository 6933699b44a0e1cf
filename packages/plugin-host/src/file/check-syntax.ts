import { resolve } from "node:path";
import type { Diagnostic } from "@hyprgraft/user-files";

/** Compiles a plugin file with its imports, and runs none of it. */
export async function checkSyntax(file: string): Promise<Diagnostic[]> {
  const built = await (await import("./bundle.ts")).bundle(resolve(file));
  return built.ok ? [] : built.diagnostics;
}

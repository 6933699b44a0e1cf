import { join } from "node:path";

/** Where the build leaves the executables. */
export const BIN = join(import.meta.dirname, "../../apps/cli/bin");
export const HYPRGRAFT = join(BIN, "hyprgraft");

import { performance } from "node:perf_hooks";

/** In milliseconds. The global `performance` is a getter, which costs as much as the clock. */
export const now = (): number => performance.now();

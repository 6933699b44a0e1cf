import { ValueError } from "./error.ts";

export const MAX_DEPTH = 64;
export const MAX_OUTPUT = 16 * 1024 * 1024;
export const MAX_STEPS = 1_000_000;
const MAX_VALUE = 1024 * 1024;

export function checkValueSize(length: number): void {
  if (length > MAX_VALUE) throw new ValueError("a value grew beyond the limit of 1 MiB");
}

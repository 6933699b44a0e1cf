import type { Patch, PatchOptions } from "../api.ts";
import { NativeError } from "../errors.ts";
import type { Locator } from "../process/locate.ts";
import type { Mapping } from "../process/maps.ts";
import { formatBytes, matchesAt, parseBytePattern } from "./byte-pattern.ts";
import type { Change, CodeWriter } from "./code-writer.ts";

export function applyBytePatch(
  options: PatchOptions,
  { locator, code, mappings }: { locator: Locator; code: CodeWriter; mappings: Mapping[] },
): Patch {
  if (options.expect === undefined && options.pattern === undefined) {
    const problem = 'A patch needs "expect" or "pattern"';
    throw new NativeError("bad-value", `${problem}, so that it is never written over other code.`);
  }
  const address = locator.locate(options);
  const location = locator.describe(address);
  const given =
    typeof options.bytes === "function" ? options.bytes(BigInt(address)) : options.bytes;
  const wanted = parseBytePattern(given);
  const expected = options.expect === undefined ? [] : parseBytePattern(options.expect);
  const before = code.readOriginal(address, Math.max(wanted.length, expected.length));
  const change: Change = {
    address,
    bytes: Uint8Array.from(wanted, (byte, index) => byte ?? before.readUInt8(index)),
    span: wanted.length,
    owner: `the patch at ${location}`,
    protection: mappings.find(({ start, end }) => address >= start && address < end)?.protection,
  };

  let state: "on" | "off" | "disposed" = "off";
  function setEnabled(enabled: boolean) {
    if (state === "disposed" || enabled === (state === "on")) return;
    if (enabled) {
      const now = code.readOriginal(address, before.length);
      if (!matchesAt(now, 0, expected.length > 0 ? expected : [...before])) {
        const bytes = `it holds ${formatBytes(now)}, not ${formatBytes(expected.length > 0 ? expected : before)}`;
        throw new NativeError("unexpected-bytes", `Cannot patch ${location}: ${bytes}.`);
      }
      code.apply(change);
    } else code.undo(change);
    state = enabled ? "on" : "off";
  }
  function dispose() {
    setEnabled(false);
    state = "disposed";
  }

  setEnabled(true);
  return {
    address: BigInt(address),
    location,
    get enabled() {
      return state === "on";
    },
    setEnabled,
    dispose,
    [Symbol.dispose]: dispose,
  };
}

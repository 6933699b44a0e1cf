import type { AttachOptions, HookOptions, Target } from "./api.ts";
import { connectToAgent } from "./channel/connection.ts";
import { applyBytePatch } from "./code/byte-patch.ts";
import { CodeWriter } from "./code/code-writer.ts";
import { NativeError } from "./errors.ts";
import { compileFilter } from "./hooks/filter.ts";
import { HookTable } from "./hooks/hook-table.ts";
import type { Behaviour, Observing, Replacing } from "./hooks/installed-hook.ts";
import { Locator } from "./process/locate.ts";
import { ProcessMemory } from "./process/memory.ts";
import { Modules } from "./process/modules.ts";
import { parseSignature, type Signature } from "./signature/parse-signature.ts";
import { toBits, wrongValue } from "./signature/values.ts";

const DEFAULT_DEADLINE_MS = 40;
const LONGEST_DEADLINE_MS = 5000;

function constantBits(value: unknown, { result }: Signature): bigint {
  if (result === "void") return 0n;
  if (result !== "std::string") return toBits(value, result, "The constant");
  throw new NativeError("bad-signature", "A constant cannot be a std::string. Use replace.");
}

function checkedDeadline(ms = DEFAULT_DEADLINE_MS): number {
  if (ms >= 1 && ms <= LONGEST_DEADLINE_MS) return ms;
  throw wrongValue(ms, `from 1 to ${LONGEST_DEADLINE_MS}`, "deadlineMs");
}

export function openTarget({ pid, runtimeDir }: AttachOptions): Target {
  const connection = connectToAgent(pid, runtimeDir);
  const memory: ProcessMemory = new ProcessMemory(connection, () => hooks.currentCall);
  const modules = new Modules(connection, memory.readBytes);
  const code = new CodeWriter(connection, memory.readBytes, () => modules.mappings());
  const locator = new Locator(modules, code.readOriginal);
  const hooks = new HookTable(connection, code, memory);

  function hook(options: HookOptions, behave: (signature: Signature) => Behaviour) {
    const signature = parseSignature(String(options.signature));
    const { order = 0, onError } = options;
    const behaviour = behave(signature);
    return hooks.add(locator.functionAt(options), { behaviour, signature, order, onError });
  }

  function detach() {
    connection.close();
    return connection.closed;
  }

  return {
    pid,
    memory,
    get isAttached() {
      return connection.isOpen;
    },
    closed: connection.closed,
    symbols: (module) => modules.named(module).symbols,
    scan: (where) => locator.scan(where).map(BigInt),
    locate: (place) => BigInt(locator.locate(place)),
    describe: (address) => locator.describe(Number(address)),
    observe: (options, observer) =>
      hook(options, () => ({ kind: "observe", observer: observer as Observing["observer"] })),
    replace: (options, handler) =>
      hook(options, (signature) => ({
        kind: "replace",
        handler: handler as unknown as Replacing["handler"],
        deadlineMs: checkedDeadline(options.deadlineMs),
        filter: options.when && compileFilter(options.when, signature),
      })),
    constant: (options, value) =>
      hook(options, (signature) => ({ kind: "constant", bits: constantBits(value, signature) })),
    patch: (options) => applyBytePatch(options, { locator, code, mappings: modules.mappings() }),
    flush: () => hooks.flush(),
    detach,
    [Symbol.asyncDispose]: detach,
  };
}

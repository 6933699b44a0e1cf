import type { Connection } from "../channel/connection.ts";
import { CAPTURE, FLAG, KIND, SHARED, SITE } from "../channel/layout.ts";
import type { Change, CodeWriter } from "../code/code-writer.ts";
import { JUMP_SIZE, planTrampoline } from "../code/trampoline.ts";
import { NativeError } from "../errors.ts";
import type { FoundFunction } from "../process/locate.ts";
import { isFloat, type Parameter, WORD } from "../signature/parse-signature.ts";
import type { Constant, InstalledHook, Observing, Replacing } from "./installed-hook.ts";

/** push r11; mov r11, SITE; jmp [r11]. Then, where the trampoline begins: pop r11. */
const STUB = { hex: "415349bb000000000000000041ff23cc415b", site: 4, trampoline: 16, size: 18 };

interface SiteServices {
  connection: Connection;
  code: CodeWriter;
  ringHead(): number;
}

/** The kind under which the agent copies what an argument points to, if it does. */
export const captureKind = ({ type }: Parameter) =>
  type === "c-string" || type === "std::string" || type === "shared_ptr" ? KIND[type] : undefined;

function capturesOf(observers: readonly InstalledHook[]): [word: number, kind: number][] {
  const captures = new Map<string, [number, number]>();
  for (const parameter of observers.flatMap(({ signature }) => signature.parameters)) {
    const kind = captureKind(parameter);
    if (kind) captures.set(`${parameter.word} ${kind}`, [parameter.word, kind]);
  }
  return [...captures.values()];
}

/** One function, with its one patch and all the hooks that share it. */
export class Site {
  observers: readonly InstalledHook<Observing>[] = [];
  replacers: readonly InstalledHook<Replacing>[] = [];
  private constant: InstalledHook<Constant> | undefined;
  private hooks: readonly InstalledHook[] = [];
  private readonly at: number;
  private jump: Change | undefined;
  /** The bytes that the trampoline stands in for. */
  private moved: Buffer = Buffer.alloc(0);
  private counted = { constantHits: 0, dropped: 0, bypassed: 0 };

  constructor(
    index: number,
    readonly fn: FoundFunction,
    private readonly services: SiteServices,
  ) {
    this.at = SHARED.sites + index * SITE.size;
  }

  add(hook: InstalledHook): void {
    const hooks = [...this.hooks, hook].sort((a, b) => a.order - b.order || a.age - b.age);
    if (capturesOf(hooks.filter((each) => each.is("observe"))).length > CAPTURE.most) {
      const problem = `The observers of ${this.fn.name} disagree about its arguments`;
      throw new NativeError("bad-signature", `${problem}, and name too many strings between them.`);
    }
    hook.since = this.services.ringHead();
    if (this.hooks.length === 0) this.services.code.apply(this.prepareJump());
    this.configure(hooks);
  }

  remove(hook: InstalledHook): void {
    this.configure(this.hooks.filter((each) => each !== hook));
    if (this.hooks.length === 0 && this.jump) this.services.code.undo(this.jump);
  }

  /** Credits what the agent has counted to the hooks that were in place meanwhile. */
  collectCounts(): void {
    const read = (field: number) =>
      Number(this.services.connection.shared.words[(this.at + field) / 8]);
    const before = this.counted;
    const now = {
      constantHits: read(SITE.constantHits),
      dropped: read(SITE.dropped),
      bypassed: read(SITE.bypassed),
    };
    this.counted = now;
    if (this.constant) this.constant.totals.hits += now.constantHits - before.constantHits;
    for (const { totals } of this.observers) totals.missed += now.dropped - before.dropped;
    for (const { totals } of this.replacers) totals.missed += now.bypassed - before.bypassed;
  }

  private store(field: number, value: bigint): void {
    Atomics.store(this.services.connection.shared.words, (this.at + field) / 8, value);
  }

  /** Builds the stub and trampoline, unless those from last time still fit the code. */
  private prepareJump(): Change {
    const { address, size, name } = this.fn;
    const { code, connection } = this.services;
    if (this.jump && code.readOriginal(address, this.moved.length).equals(this.moved)) {
      return this.jump;
    }
    const bytes = code.readOriginal(address, Math.max(size, JUMP_SIZE));
    const stub = code.emit(address, (place) => {
      const entry = Buffer.from(STUB.hex, "hex");
      entry.writeBigUInt64LE(connection.agent.shared + BigInt(this.at), STUB.site);
      try {
        const trampoline = planTrampoline({ address, size, bytes }, place + STUB.size);
        this.moved = Buffer.from(bytes.subarray(0, Math.max(trampoline.moved, JUMP_SIZE)));
        return Buffer.concat([entry, trampoline.code]);
      } catch (error) {
        if (!(error instanceof NativeError)) throw error;
        throw new NativeError("unhookable", `Cannot hook ${name}: ${error.message}.`);
      }
    });
    for (const field of [SITE.trampoline, SITE.original, SITE.entry]) {
      this.store(field, BigInt(stub + STUB.trampoline));
    }
    const jump = Buffer.alloc(JUMP_SIZE, 0xe9);
    jump.writeInt32LE(stub - address - JUMP_SIZE, 1);
    this.jump = { address, bytes: jump, span: this.moved.length, owner: `the hook on ${name}` };
    return this.jump;
  }

  /** Tells the agent what to do with a call. Threads read this as we write, so the order matters. */
  private configure(hooks: readonly InstalledHook[]): void {
    this.collectCounts();
    this.hooks = hooks;
    this.observers = hooks.filter((hook) => hook.is("observe"));
    this.replacers = hooks.filter((hook) => hook.is("replace"));
    this.constant = hooks.find((hook) => hook.is("constant"));
    const { shared, agent, isOpen } = this.services.connection;
    if (!isOpen) return;
    const { bytes, view, cells, words } = shared;
    const flagsCell = (this.at + SITE.flags) / 4;

    const captures = capturesOf(this.observers);
    const used = this.observers.flatMap(({ signature }) => signature.parameters.map((p) => p.word));
    bytes.set(captures.flat(), this.at + SITE.captures);
    bytes[this.at + SITE.captureCount] = captures.length;
    bytes[this.at + SITE.stackWords] = Math.max(0, ...used.map((word) => word + 1 - WORD.stack));

    const deadlineMs = Math.max(0, ...this.replacers.map(({ behaviour }) => behaviour.deadlineMs));
    if (deadlineMs > 0) view.setUint32(this.at + SITE.deadline, deadlineMs * 1000, true);

    const filter = this.replacers.length === 1 ? this.replacers[0]?.behaviour.filter : undefined;
    if (filter) {
      Atomics.and(cells, flagsCell, ~FLAG.filtered);
      bytes.set(
        [filter.parameter.word, captureKind(filter.parameter) ?? 0],
        this.at + SITE.filtered,
      );
      bytes
        .fill(0, this.at + SITE.filter, this.at + SITE.size)
        .set(filter.rules, this.at + SITE.filter);
    }

    let original = words[(this.at + SITE.trampoline) / 8] ?? 0n;
    if (this.constant) {
      const { result } = this.constant.signature;
      this.store(SITE.constant, this.constant.behaviour.bits);
      if (result === "void") original = agent.returnVoid;
      else original = isFloat(result) ? agent.returnFloat : agent.returnInteger;
    }
    const flags =
      (this.observers.length > 0 ? FLAG.observed : 0) |
      (this.replacers.length > 0 ? FLAG.replaced : 0) |
      (filter ? FLAG.filtered : 0);
    this.store(SITE.original, original);
    Atomics.store(cells, flagsCell, flags);
    this.store(SITE.entry, flags ? agent.enter : original);
  }
}

import iced from "iced-x86";
import { asError, NativeError } from "../errors.ts";

const { BlockEncoder, Code, Decoder, FlowControl, Instruction, Mnemonic, Register } = iced;
type Instruction = iced.Instruction;

export const JUMP_SIZE = 5;
const MOST_MOVED = 1024;

interface FunctionCode {
  address: number;
  size: number;
  /** The function, and up to `JUMP_SIZE` bytes of what follows it. */
  bytes: Uint8Array;
}

interface Trampoline {
  /** Does what the function's first instructions did, then joins the rest of it. */
  code: Uint8Array;
  /** How many bytes those instructions took. */
  moved: number;
}

interface Step {
  start: number;
  end: number;
  flow: iced.FlowControl;
  /** Relative to the function's start, for a direct jump. */
  target: number | undefined;
}

const refusal = (reason: string) => new NativeError("unhookable", reason);
const isCall = ({ flow }: Step) => flow === FlowControl.Call || flow === FlowControl.IndirectCall;

function decode<T>(bytes: Uint8Array, address: number, use: (decoder: iced.Decoder) => T): T {
  const decoder = new Decoder(64, bytes, 0);
  decoder.ip = BigInt(address);
  try {
    return use(decoder);
  } finally {
    decoder.free();
  }
}

/** Calls `visit` with each instruction in turn, in one reused object. */
function walk(bytes: Uint8Array, visit: (instruction: Instruction) => void): void {
  const instruction = new Instruction();
  try {
    decode(bytes, 0, (decoder) => {
      while (decoder.canDecode) {
        decoder.decodeOut(instruction);
        visit(instruction);
      }
    });
  } finally {
    instruction.free();
  }
}

function stepsOf(bytes: Uint8Array): Step[] {
  const steps: Step[] = [];
  let start = 0;
  walk(bytes, (instruction) => {
    let flow = instruction.flowControl;
    if (flow === FlowControl.Exception && instruction.isInvalid) {
      throw refusal(`the bytes at +${start} are no instruction, so its jumps cannot be followed`);
    }
    // `syscall` counts as a call, but leaves no return address.
    if (flow === FlowControl.Call && !instruction.isCallNear) flow = FlowControl.Next;
    const jumps =
      flow === FlowControl.UnconditionalBranch ||
      flow === FlowControl.ConditionalBranch ||
      instruction.mnemonic === Mnemonic.Xbegin;
    const target = jumps ? Number(BigInt.asIntN(64, instruction.nearBranchTarget)) : undefined;
    const end = start + instruction.length;
    steps.push({ start, end, flow, target });
    start = end;
  });
  return steps;
}

/** Compilers align functions to 16 bytes, so a very short one usually has room after it. */
function hasRoomForJump({ address, size, bytes }: FunctionCode): boolean {
  if (size >= JUMP_SIZE) return true;
  const padding = /^(cc)+$|^90|^(66|2e)*(0f1f|90|$)/;
  const after = Buffer.from(bytes.subarray(size, JUMP_SIZE)).toString("hex");
  return address % 16 === 0 && after !== "" && (padding.test(after) || after === "0f");
}

/** The instructions under the jump, and with them any loop that comes back to those. */
function stepsToMove(steps: Step[], bytes: Uint8Array): Step[] {
  // After `endbr64` loops start at +4, so a jump to +0 is a real call of the function.
  const firstInside = Buffer.from(bytes).toString("hex", 0, 4) === "f30f1efa" ? 1 : 0;
  const least = steps.find(({ end }) => end >= JUMP_SIZE)?.end ?? steps.at(-1)?.end ?? 0;
  let limit = least;
  for (let last: Step | undefined; ; limit = last.end) {
    last = steps.findLast(({ target = -1 }) => target >= firstInside && target < limit);
    if (!last || last.end <= limit) break;
  }
  const moved = steps.filter(({ end }) => end <= limit);
  if (moved.slice(0, -1).some(isCall)) {
    throw refusal(
      limit > least
        ? "a loop that makes a call comes back to its first five bytes"
        : "it makes a call that returns into its first five bytes",
    );
  }
  const size = steps.at(-1)?.end ?? 0;
  const mayComeBack = ({ flow, target = 0 }: Step) =>
    flow === FlowControl.IndirectBranch ||
    (flow === FlowControl.ConditionalBranch && (target < 0 || target >= size));
  if (limit > MOST_MOVED || (limit > least && steps.some(mayComeBack))) {
    throw refusal("a loop that cannot be moved whole comes back to its first five bytes");
  }
  return moved;
}

/**
 * A call becomes a push of its usual return address and a jump, so that no return address ever
 * points into a trampoline, where an exception could not be unwound.
 */
function asPushAndJump(call: Instruction): Instruction[] {
  if (call.memoryBase === Register.RSP) throw refusal("it starts with a call through the stack");
  const push = Buffer.from("6800000000c744240400000000", "hex");
  push.writeUInt32LE(Number(call.nextIP & 0xffffffffn), 1);
  push.writeUInt32LE(Number(call.nextIP >> 32n), 9);
  call.code = call.isCallNear ? Code.Jmp_rel32_64 : Code.Jmp_rm64;
  const pushes: Instruction[] = decode(push, 0, (decoder) => decoder.decodeAll());
  for (const instruction of pushes) instruction.ip = 0n;
  // A jump to the call must now reach the push.
  if (pushes[0]) pushes[0].ip = call.ip;
  call.ip = 0n;
  return [...pushes, call];
}

/** Plans the trampoline that would run at `place`. Throws the reason if there is no safe one. */
export function planTrampoline(fn: FunctionCode, place: number): Trampoline {
  if (fn.size === 0) throw refusal("its length is unknown");
  if (!hasRoomForJump(fn)) throw refusal(`it is ${fn.size} bytes long, and a jump takes five`);
  const body = fn.bytes.subarray(0, fn.size);
  const steps = stepsToMove(stepsOf(body), body);
  const moved = steps.at(-1)?.end ?? 0;

  const block: Instruction[] = decode(body.subarray(0, moved), fn.address, (d) => d.decodeAll());
  const encoder = new BlockEncoder(64, 0);
  try {
    const call = steps.slice(-1).some(isCall) ? block.at(-1) : undefined;
    if (call) block.splice(-1, 1, ...asPushAndJump(call));
    else block.push(Instruction.createBranch(Code.Jmp_rel32_64, BigInt(fn.address + moved)));
    for (const instruction of block) encoder.add(instruction);
    return { code: encoder.encode(BigInt(place)), moved };
  } catch (error) {
    if (error instanceof NativeError) throw error;
    throw refusal(`its first instructions cannot be moved (${asError(error).message})`);
  } finally {
    encoder.free();
    for (const instruction of block) instruction.free();
  }
}

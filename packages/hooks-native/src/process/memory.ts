import { readSync } from "node:fs";
import type { Connection } from "../channel/connection.ts";
import { CONTROL_BYTES, OP, TEXT_BYTES } from "../channel/layout.ts";
import type { StoppedCall } from "../channel/stopped-call.ts";
import { readU64 } from "../elf/image.ts";
import { hex, NativeError } from "../errors.ts";
import type { NativeValue, SmartPointer, ValueOf } from "../signature/infer.ts";
import { parseType } from "../signature/parse-signature.ts";
import { readPlain, sizeOf, toBits, wrongValue } from "../signature/values.ts";

/** The target's memory. A bad address is an error here, and harms nothing there. */
export interface Memory {
  /** Reads a value of a C type, such as `"int"`, `"void *"`, `"const char *"` or `"std::string"`. */
  read<Type extends string>(address: bigint, type: Type): ValueOf<Type>;
  /** Writes to writable memory. A `std::string` can be written only from a `replace` handler. */
  write<Type extends string>(address: bigint, type: Type, value: ValueOf<Type>): void;
  readBytes(address: bigint, length: number): Buffer;
  writeBytes(address: bigint, bytes: Uint8Array): void;
}

const LARGEST_READ = 512 * 2 ** 20;
const PAGE = 4096;

const badAddress = (verb: string, address: number | bigint, length: number) =>
  new NativeError("bad-address", `Cannot ${verb} ${length} bytes at ${hex(address)}.`);

export class ProcessMemory implements Memory {
  constructor(
    private readonly connection: Connection,
    private readonly currentCall: () => StoppedCall | undefined,
  ) {}

  readonly readBytes = (address: bigint | number, length: number): Buffer => {
    const fd = this.connection.file("memory");
    const position = Number(address);
    const isPlausible = position >= 0 && length >= 0 && length <= LARGEST_READ;
    if (isPlausible && Number.isSafeInteger(position) && Number.isInteger(length)) {
      const bytes = Buffer.allocUnsafe(length);
      try {
        if (readSync(fd, bytes, 0, length, position) === length) return bytes;
      } catch {
        // EIO: nothing is mapped there.
      }
    }
    throw badAddress("read", address, length);
  };

  writeBytes(address: bigint, bytes: Uint8Array): void {
    // The addresses that a late handler holds may be in use for something else by now.
    this.currentCall()?.assertWaiting();
    this.readBytes(address, bytes.length);
    for (let done = 0; done < bytes.length; done += CONTROL_BYTES) {
      const part = bytes.subarray(done, done + CONTROL_BYTES);
      if (
        this.connection.request({ op: OP.writeData, address: Number(address) + done, bytes: part })
      ) {
        const { message } = badAddress("write", address, bytes.length);
        throw new NativeError("bad-address", `${message} To change read-only memory, patch it.`);
      }
    }
  }

  read<Type extends string>(address: bigint, type: Type): ValueOf<Type> {
    return this.readValue(address, type) as ValueOf<Type>;
  }

  write<Type extends string>(address: bigint, typeText: Type, value: ValueOf<Type>): void {
    const type = parseType(typeText);
    if (type === "c-string" || type === "shared_ptr") {
      throw new NativeError("bad-value", `A ${typeText} cannot be written: nothing would own it.`);
    }
    if (type !== "std::string") {
      const bits = BigUint64Array.of(toBits(value, type, "The value"));
      this.writeBytes(address, new Uint8Array(bits.buffer, 0, sizeOf(type)));
      return;
    }
    const call = this.currentCall();
    if (typeof value !== "string") throw wrongValue(value, "a string", "The value");
    if (!call) {
      const problem = "A std::string can be written only from a replace handler";
      throw new NativeError("bad-value", `${problem}, while the thread that owns it waits.`);
    }
    this.stdString(address);
    call.assignString(address, Buffer.from(value));
  }

  stdString(address: bigint): Buffer {
    const header = this.readBytes(address, 32);
    const [data, size] = [readU64(header, 0), readU64(header, 8)];
    const isLocal = data === Number(address) + 16;
    if (size > (isLocal ? 15 : readU64(header, 16)) || data === 0) {
      throw new NativeError("bad-address", `There is no std::string at ${hex(address)}.`);
    }
    if (size > TEXT_BYTES) throw new NativeError("bad-value", "A string can hold at most 1 MiB.");
    return isLocal ? header.subarray(16, 16 + size) : this.readBytes(data, size);
  }

  cString(address: bigint): Buffer {
    const parts: Buffer[] = [];
    for (let at = Number(address); at - Number(address) <= TEXT_BYTES; at += PAGE - (at % PAGE)) {
      const part = this.readBytes(at, PAGE - (at % PAGE));
      const end = part.indexOf(0);
      parts.push(end < 0 ? part : part.subarray(0, end));
      if (end >= 0) return Buffer.concat(parts);
    }
    throw new NativeError("bad-value", "A string can hold at most 1 MiB.");
  }

  smartPointer(address: bigint): SmartPointer {
    return { address, object: this.readBytes(address, 16).readBigUInt64LE(8) };
  }

  private readValue(address: bigint, typeText: string): NativeValue {
    const type = parseType(typeText);
    if (type === "std::string") return this.stdString(address).toString();
    if (type === "shared_ptr") return this.smartPointer(address);
    if (type === "c-string") {
      const pointer = this.readBytes(address, 8).readBigUInt64LE();
      return pointer === 0n ? null : this.cString(pointer).toString();
    }
    const bytes = this.readBytes(address, sizeOf(type));
    return readPlain(new DataView(bytes.buffer, bytes.byteOffset), 0, type);
  }
}

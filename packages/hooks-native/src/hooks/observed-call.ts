import type { ObservedCall } from "../api.ts";
import { CAPTURE, RECORD } from "../channel/layout.ts";
import type { SharedMemory } from "../channel/system-calls.ts";
import { hex, NativeError } from "../errors.ts";
import type { NativeValue } from "../signature/infer.ts";
import { type Parameter, WORD } from "../signature/parse-signature.ts";
import { readPlain } from "../signature/values.ts";
import { captureKind } from "./site.ts";

/** A view of one record in the ring, moved from record to record. */
export class RecordedCall implements ObservedCall {
  at = 0;

  constructor(private readonly shared: SharedMemory) {}

  get site(): number {
    return this.shared.view.getUint16(this.at + RECORD.site, true);
  }

  get caller(): bigint {
    return this.shared.view.getBigUint64(this.at + RECORD.caller, true);
  }

  /** Undefined if the call came just as its observer was added, and was recorded without this. */
  readonly argument = (parameter: Parameter): NativeValue | undefined => {
    const { view, bytes } = this.shared;
    const { type, word, name } = parameter;
    const wordCount = WORD.stack + view.getUint8(this.at + RECORD.stackWords);
    const wordAt = this.at + RECORD.words + word * 8;
    if (word >= wordCount) return undefined;
    if (type !== "c-string" && type !== "std::string" && type !== "shared_ptr") {
      return readPlain(view, wordAt, type);
    }

    const address = view.getBigUint64(wordAt, true);
    if (type === "c-string" && address === 0n) return null;
    let at = this.at + RECORD.words + wordCount * 8;
    for (let left = view.getUint8(this.at + RECORD.captureCount); left > 0; left--) {
      if (
        bytes[at + CAPTURE.word] === word &&
        bytes[at + CAPTURE.kind] === captureKind(parameter)
      ) {
        const [start, length] = [at + CAPTURE.bytes, view.getInt32(at + CAPTURE.length, true)];
        if (length < 0) {
          const problem = `Argument "${name}" is ${hex(address)}, which is no ${type}`;
          throw new NativeError("bad-address", `${problem}. Is the signature right?`);
        }
        if (type === "shared_ptr") return { address, object: view.getBigUint64(start + 8, true) };
        return bytes.toString("utf8", start, start + length);
      }
      at += CAPTURE.size;
    }
    return undefined;
  };
}

import { NativeError } from "../errors.ts";
import type { Scalar } from "./parse-signature.ts";

type Plain = Scalar | "pointer";
type PlainValue = number | bigint | boolean;

export const sizeOf = (type: Plain) =>
  type === "bool" ? 1 : type === "pointer" ? 8 : Number(type.slice(1)) / 8;

/** Reads only the bits that the type owns: the rest of a register is left over from before. */
export function readPlain(view: DataView, at: number, type: Plain): PlainValue {
  switch (type) {
    case "pointer":
    case "u64":
      return view.getBigUint64(at, true);
    case "i32":
      return view.getInt32(at, true);
    case "f32":
      return view.getFloat32(at, true);
    case "f64":
      return view.getFloat64(at, true);
    case "bool":
      return view.getUint8(at) !== 0;
    case "i64":
      return view.getBigInt64(at, true);
    case "u32":
      return view.getUint32(at, true);
    case "i16":
      return view.getInt16(at, true);
    case "u16":
      return view.getUint16(at, true);
    case "i8":
      return view.getInt8(at);
    case "u8":
      return view.getUint8(at);
  }
}

const scratch = new DataView(new ArrayBuffer(8));

export function wrongValue(value: unknown, wanted: string, role: string): NativeError {
  let shown = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
  if (value instanceof Promise) shown = "a promise: a handler cannot be async";
  return new NativeError("bad-value", `${role} must be ${wanted}, not ${shown}.`);
}

/** A value as a register holds it. `role` names it in the error if it does not fit the type. */
export function toBits(value: unknown, type: Plain, role: string): bigint {
  if (type === "bool") {
    if (typeof value !== "boolean") throw wrongValue(value, "true or false", role);
    return value ? 1n : 0n;
  }
  if (type === "f32" || type === "f64") {
    if (typeof value !== "number") throw wrongValue(value, "a number", role);
    scratch.setBigUint64(0, 0n);
    if (type === "f32") scratch.setFloat32(0, value, true);
    else scratch.setFloat64(0, value, true);
    return scratch.getBigUint64(0, true);
  }
  if (type === "i32" && typeof value === "number" && value === (value | 0)) {
    return BigInt.asUintN(64, BigInt(value));
  }
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  const whole = isWhole ? BigInt(value as number | bigint) : undefined;
  const bits = sizeOf(type) * 8;
  const fit = type.startsWith("i") ? BigInt.asIntN : BigInt.asUintN;
  if (whole === undefined || fit(bits, whole) !== whole) {
    const kind = `a whole number that fits ${type.startsWith("i") ? "int" : "uint"}${bits}_t`;
    throw wrongValue(value, type === "pointer" ? "an address" : kind, role);
  }
  return BigInt.asUintN(64, whole);
}

export function fromBits(bits: bigint, type: Plain): PlainValue {
  scratch.setBigUint64(0, bits, true);
  return readPlain(scratch, 0, type);
}

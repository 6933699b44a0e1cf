const DECIMAL = /^[ \t-\r]*([+-]?)(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const HEXADECIMAL = /^[ \t-\r]*([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?/i;
const NOT_FINITE = /^[ \t-\r]*([+-]?)(inf|nan)/i;
const SMALLEST_NORMAL = 2 ** -126;

/** C++'s `stof`: the number that the text starts with, if a 32-bit float can hold it. */
export function readFloat32(text: string): number | undefined {
  const special = NOT_FINITE.exec(text);
  if (special) {
    if (special[2]?.toLowerCase() === "nan") return Number.NaN;
    return special[1] === "-" ? -Infinity : Infinity;
  }
  const exact = readFinite(text);
  if (exact === undefined) return undefined;
  const rounded = Math.fround(exact);
  const tooSmall = exact !== 0 && Math.abs(rounded) < SMALLEST_NORMAL;
  return tooSmall || !Number.isFinite(rounded) ? undefined : rounded;
}

function readFinite(text: string): number | undefined {
  const hex = HEXADECIMAL.exec(text);
  if (hex) {
    const [, sign, whole = "", fraction = "", exponent = "0"] = hex;
    const size =
      Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
    return sign === "-" ? -size : size;
  }
  const decimal = DECIMAL.exec(text);
  return decimal ? Number(decimal[0]) : undefined;
}

/** The shortest decimal that is the same 32-bit float: 0.8 for 0.800000011920929. */
export function shortestDecimal(float: number): number {
  if (float === 0 || !Number.isFinite(float)) return float;
  for (let digits = 1; digits <= 9; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

/** C++'s `format("{}", float)`, which writes 100000 as 1e+05 because that is shorter. */
export function formatFloat32(float: number): string {
  // x86-64 sets the sign of the NaN that 0 / 0 gives.
  if (Number.isNaN(float)) return "-nan";
  const sign = float < 0 || Object.is(float, -0) ? "-" : "";
  const size = Math.abs(float);
  if (size === Infinity) return `${sign}inf`;
  const [mantissa = "", exponent = ""] = shortestDecimal(size).toExponential().split("e");
  const scientific = `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  const decimals = Math.max(0, mantissa.replace(".", "").length - 1 - Number(exponent));
  const fixed = decimals === 0 ? BigInt(size).toString() : shortestDecimal(size).toFixed(decimals);
  return sign + (fixed.length <= scientific.length ? fixed : scientific);
}

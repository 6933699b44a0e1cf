/** The value of a finite double times 10^places, rounded half to even on its exact digits. */
function scaled(magnitude: number, places: number): bigint {
  let doublings = 0n;
  let whole = magnitude;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  const power = 10n ** BigInt(Math.abs(places));
  const numerator = BigInt(whole) * (places > 0 ? power : 1n);
  const denominator = 2n ** doublings * (places < 0 ? power : 1n);
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const up = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return up ? quotient + 1n : quotient;
}

/** `%f`. `toFixed` will not do: it rounds 2.5 up where Go gives 2, and gives up at 1e21. */
export function fixed(magnitude: number, places: number): string {
  const digits = String(scaled(magnitude, places)).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` digits, or the fewest that identify the number, and the first one's power. */
function significant(magnitude: number, count?: number) {
  // The fewest digits may round up to the next power: 1e23 is 9.99…e22.
  const [mantissa = "", power = ""] = magnitude.toExponential(count && 100).split("e");
  const exponent = Number(power);
  if (count === undefined) return { digits: mantissa.replace(".", ""), exponent };
  const digits = String(scaled(magnitude, count - 1 - exponent)).padEnd(count, "0");
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function withExponent(digits: string, exponent: number): string {
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${digits[0]}${fraction}e${exponent < 0 ? "-" : "+"}${power}`;
}

/** `%e`. */
export function scientific(magnitude: number, places: number): string {
  const { digits, exponent } = significant(magnitude, places + 1);
  return withExponent(digits, exponent);
}

/** `%g`, and `%v`: an exponent only for very large and very small numbers. */
export function general(magnitude: number, precision?: number): string {
  const count = precision === undefined ? undefined : Math.max(precision, 1);
  const { digits: padded, exponent } = significant(magnitude, count);
  const digits = padded.replace(/(?<=.)0+$/, "");
  if (exponent < -4 || exponent >= (count ?? 6)) return withExponent(digits, exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const fraction = digits.slice(exponent + 1);
  return digits.slice(0, exponent + 1).padEnd(exponent + 1, "0") + (fraction && `.${fraction}`);
}

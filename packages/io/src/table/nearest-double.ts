// From decimal digits to the nearest double, in double-double arithmetic.

/** 10ᵏ for each k at which it is exact. */
export const powersOfTen = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Within 10^±reach, no step below overflows or loses bits to underflow. */
const reach = 200;

/** 10ᵉ as the sum of two doubles, to 106 bits. */
function splitPower(e: number): [number, number] {
  const shift = e < 0 ? 128 - 4 * e : 0;
  const scaled = e < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-e) : 10n ** BigInt(e);
  const leading = Number(scaled);
  const unit = Number(1n << BigInt(shift));
  return [leading / unit, Number(scaled - BigInt(leading)) / unit];
}

const splitPowers = Float64Array.from(
  Array.from({ length: 2 * reach + 1 }, (_, k) => splitPower(k - reach)).flat(),
);

/** The leading 26 bits of a number. */
const upperHalf = (a: number): number => 134217729 * a - (134217729 * a - a);

/** ab − fl(ab), exactly, by splitting each factor into halves (Dekker, 1971). */
function productError(a: number, b: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/**
 * The double nearest to (head·10ᵈ + tail)·10ᵉ, for an integer head under 10¹⁵ and a tail of d ≤ 15
 * digits; or NaN in the rare cases that need longer arithmetic.
 */
export function nearestDouble(head: number, tail: number, d: number, e: number): number {
  const shifted = head * powersOfTen[d];
  const high = shifted + tail;
  // Both operands are exact, so the result is rounded once (Clinger, 1990).
  if (high < 1e15 && e <= 0 && e >= -22) return high / powersOfTen[-e];
  if (e > reach || e < -reach) return NaN;

  // The digits are high + low, and the value is product + correction, to about 100 bits.
  const low = tail - (high - shifted) + productError(head, powersOfTen[d]);
  const power = splitPowers[2 * (e + reach)];
  const product = high * power;
  const correction =
    productError(high, power) + high * splitPowers[2 * (e + reach) + 1] + low * power;
  // If a nudge either way changes the rounding, the value is too near a tie to call.
  const value = product + (correction + 1e-27 * product);
  return value === product + (correction - 1e-27 * product) ? value : NaN;
}

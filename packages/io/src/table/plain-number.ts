// Plainly spelled numbers, straight from bytes. This is where a large file spends its time.
import type { DecimalMark } from './numbers.ts';

const plus = 43;
const minus = 45;
const zero = 48;
const letterE = 101;

/** What a cell's spelling says about the decimal mark. */
export const forms = { notPlain: 0, unmarked: 1, marked: 2, ambiguous: 3 } as const;

const powersOfTen = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** The leading 26 bits of a number. */
const upperHalf = (a: number): number => 134217729 * a - (134217729 * a - a);

const upperHalves = powersOfTen.map(upperHalf);
const inverses = powersOfTen.map((power) => 1 / power);

/** a·10ᵏ − fl(a·10ᵏ), exactly, by splitting each factor into halves (Dekker, 1971). */
function productError(a: number, k: number, product: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalves[k];
  const b2 = powersOfTen[k] - b1;
  return a1 * b1 - product + a1 * b2 + (a - a1) * b1 + (a - a1) * b2;
}

/**
 * The double nearest to (head·10ᵈ + tail)·10ᵉ, for an integer head under 10¹⁵ and a tail of d ≤ 15
 * digits; or NaN in the rare cases that need longer arithmetic.
 */
function nearestDouble(head: number, tail: number, d: number, e: number): number {
  if (e > 22 || e < -22) return NaN;
  // Both operands are exact, so the result is rounded once (Clinger, 1990).
  if (d === 0) return e < 0 ? head / powersOfTen[-e] : head * powersOfTen[e];
  if (e > 0) return NaN;

  // The digits are high + low, and the value is quotient + correction, to about 100 bits.
  const shifted = head * powersOfTen[d];
  const high = shifted + tail;
  const low = tail - (high - shifted) + productError(head, d, shifted);
  const quotient = high * inverses[-e];
  const back = quotient * powersOfTen[-e];
  const correction = (high - back - productError(quotient, -e, back) + low) * inverses[-e];
  // If a nudge either way changes the rounding, the value is too near a tie to call.
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/** Reads numbers such as `-12.5e3`. Its fields describe the last one. */
export class PlainNumberReader {
  value = NaN;
  form: number = forms.notPlain;
  private readonly mark: number;

  constructor(decimal: DecimalMark) {
    this.mark = decimal.charCodeAt(0);
  }

  /** Reads as far as a number goes from `at`, short of `limit`, and returns where it stopped. */
  read(bytes: Buffer, words: DataView, at: number, limit: number): number {
    this.form = forms.notPlain;
    const negative = bytes[at] === minus ? 1 : 0;
    const first = (at += negative);
    // Up to 15 significant digits make `head`, and the rest `tail`.
    let head = 0;
    let digit: number;
    for (; at < limit && (digit = bytes[at] - zero) >>> 0 <= 9; at++) head = 10 * head + digit;
    const whole = at - first;
    if (whole === 0 || whole > 15 || (whole > 1 && bytes[first] === zero) || at >= limit) return at;

    let tail = 0;
    let tailDigits = 0;
    let decimals = 0;
    const marked = bytes[at] === this.mark;
    if (marked) {
      const start = ++at;
      // Four digits at a time, as one word: first into two pairs, then into one number.
      for (; at + 4 <= limit && head < 1e11; at += 4) {
        const word = words.getInt32(at, true) ^ 0x30303030;
        if (((word + 0x76767676) | word) & 0x80808080) break;
        const pairs = (Math.imul(word, 10) + (word >> 8)) & 0x00ff00ff;
        head = 1e4 * head + (100 * (pairs & 255) + (pairs >> 16));
      }
      const full = head >= 1e11;
      const rest = at;
      for (; at < limit && (digit = bytes[at] - zero) >>> 0 <= 9; at++) {
        if (full) tail = 10 * tail + digit;
        else head = 10 * head + digit;
      }
      decimals = at - start;
      if (full) tailDigits = at - rest;
      if (tailDigits > 15 || at >= limit) return at;
    }

    let exponent = 0;
    if ((bytes[at] | 32) === letterE && marked && at + 5 < limit) {
      const sign = bytes[++at] === minus ? -1 : 1;
      if (bytes[at] === minus || bytes[at] === plus) at++;
      const start = at;
      for (; at < start + 2 && (digit = bytes[at] - zero) >>> 0 <= 9; at++) {
        exponent = 10 * exponent + sign * digit;
      }
      if (at === start) return at;
    }

    let value = nearestDouble(head, tail, tailDigits, exponent - decimals);
    if (Number.isNaN(value)) value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
    this.value = value * (1 - 2 * negative);
    const grouped =
      decimals === 3 && at - first === whole + 4 && whole <= 3 && bytes[first] !== zero;
    this.form = grouped ? forms.ambiguous : marked ? forms.marked : forms.unmarked;
    return at;
  }
}

// The ways in which people and programs spell numbers.

/** The character between a number's whole and fractional parts. */
export type DecimalMark = '.' | ',';

/** A cell's value under each decimal mark; NaN where it is not a number under that mark. */
export type Readings = Record<DecimalMark, number>;

const missing = /^(|na|n\/a|[+-]?nan|null|none|<na>|#n\/a|#na|\?|\.)$/i;
const infinity = /^[+-]?inf(inity)?$/i;

/** Sign, whole part (plain, or in groups of three or in the Indian manner), fraction, exponent. */
function pattern(mark: string, separator: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}(?:${separator}\d{3})+|[1-9]\d?(?:${separator}\d\d)+${separator}\d{3}`;
  const spaced = String.raw`[1-9]\d{0,2}(?:[ '’]\d{3})+`;
  return new RegExp(
    String.raw`^([+-]?)(?=${mark}?\d)(\d*|${grouped}|${spaced})(?:${mark}(\d*))?(?:[ed]([+-]?\d+))?$`,
    'i',
  );
}

const patterns = { '.': pattern('\\.', ','), ',': pattern(',', '\\.') };
/** Money, percentages, bounds and accountants' negatives: numbers, but not ones to guess at. */
const adorned = /^[-+(<>≤≥~]{0,2} ?[$€£¥]?[-+ ]?[.,]?\d[\d., ]*[$€£¥%]?\)?$|^[\d.,]+-$/;
const neither: Readings = { '.': NaN, ',': NaN };

/** Whether trimmed text stands for no value in a number column. */
export function isMissing(text: string): boolean {
  return text.length < 5 && missing.test(text);
}

function read(text: string, mark: DecimalMark): number {
  const parts = patterns[mark].exec(text);
  if (!parts) return NaN;
  const [, sign, whole, fraction = '', exponent = '0'] = parts;
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}e${exponent}`);
  return Number.isFinite(value) ? value : NaN;
}

/** The values that trimmed text may have. */
export function readingsOf(cell: string): Readings {
  if (cell.length > 1100 || !/^([^a-z]|inf)/i.test(cell)) return neither;
  const text = cell.replace(/[−–]/g, '-').replace(/[\u00a0\u2009\u202f]/g, ' ');
  if (!infinity.test(text)) return { '.': read(text, '.'), ',': read(text, ',') };
  const value = text[0] === '-' ? -Infinity : Infinity;
  return { '.': value, ',': value };
}

/** Whether trimmed text is meant as a number, even if it cannot be read as one. */
export function isNumberLike(text: string, readings = readingsOf(text)): boolean {
  if (!Number.isNaN(readings['.']) || !Number.isNaN(readings[','])) return true;
  const plain = text.replace(/\s/g, ' ').replace('−', '-');
  return text.length < 40 && /[^\d., ]/.test(plain) && adorned.test(plain);
}

const powersOfTen = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** a·b − fl(a·b), exactly, by splitting each factor into halves (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const a1 = splitA - (splitA - a);
  const b1 = splitB - (splitB - b);
  return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/**
 * The double nearest to (head·10ᵈ + tail)·10ᵉ, for an integer head under 10¹⁵ and a tail of d ≤ 15
 * digits; or NaN in the rare cases that need longer arithmetic.
 */
export function nearestDouble(head: number, tail: number, d: number, e: number): number {
  if (e > 22 || e < -22) return NaN;
  // Both operands are exact, so the result is rounded once (Clinger, 1990).
  if (d === 0) return e < 0 ? head / powersOfTen[-e] : head * powersOfTen[e];
  if (e > 0) return NaN;

  // The digits are high + low, and the value is quotient + correction, to about 100 bits.
  const shifted = head * powersOfTen[d];
  const high = shifted + tail;
  const low = tail - (high - shifted) + productError(head, powersOfTen[d], shifted);
  const divisor = powersOfTen[-e];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  // If a nudge either way changes the rounding, the value is too near a tie to call.
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

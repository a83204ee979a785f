// The ways in which people and programs spell numbers.
import { isUnit } from './units.ts';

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

/** A quick test for most trimmed text that is no number: words, dates and times. */
export function isPlainlyText(text: string): boolean {
  return /^((?!inf)[a-z]|\d+[-/:]\d)/i.test(text);
}

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/** The same test on bytes, for text that is also too long to stand for a missing cell. */
export function spellsText(bytes: Buffer, start: number, end: number): boolean {
  if (end - start < 5) return false;
  const letter = bytes[start] | 32;
  if (letter >= 97 && letter <= 122) {
    // Not 'inf', in either case.
    return letter !== 105 || (bytes[start + 1] | 32) !== 110 || (bytes[start + 2] | 32) !== 102;
  }
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  const joins = bytes[at] === 45 || bytes[at] === 47 || bytes[at] === 58;
  return at > start && at + 1 < end && joins && isDigit(bytes[at + 1]);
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
  if (cell.length > 1100 || isPlainlyText(cell)) return neither;
  // The commonest numbers, in which no mark could be a separator of thousands.
  if (/^-?\d{1,99}(\.\d{4,})?$/.test(cell)) {
    return { '.': Number(cell), ',': cell.includes('.') ? NaN : Number(cell) };
  }
  const text = cell.replace(/[−–]/g, '-').replace(/[\u00a0\u2009\u202f]/g, ' ');
  if (!infinity.test(text)) return { '.': read(text, '.'), ',': read(text, ',') };
  const value = text[0] === '-' ? -Infinity : Infinity;
  return { '.': value, ',': value };
}

/** Whether trimmed text is meant as a number, even if it cannot be read as one. */
export function isNumberLike(text: string, readings = readingsOf(text)): boolean {
  if (!Number.isNaN(readings['.']) || !Number.isNaN(readings[','])) return true;
  if (text.length > 40 || !/\d/.test(text)) return false;
  const plain = text.replace(/\s/g, ' ').replace('−', '-');
  const unit = /^[+-]?\d(?:[\d.,]* |\d*[.,]\d+)([^\d\s(-].*)$/.exec(plain)?.[1];
  return (unit !== undefined && isUnit(unit)) || (/[^\d., ]/.test(plain) && adorned.test(plain));
}

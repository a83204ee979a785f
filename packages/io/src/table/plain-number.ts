// Plainly spelled numbers, such as `-12.5e3`, straight from bytes. This is where a large file spends
// its time. Digits are taken four at a time, as one little-endian word, and signs and lengths are
// handled by arithmetic, since a branch on them could not be predicted.
import { type Cells, forms } from './cells.ts';
import { nearestDouble, powersOfTen } from './nearest-double.ts';

const plus = 43;
const minus = 45;
const zero = 48;
const letterE = 101;
const zeros = 0x30303030;
// The compiler takes these for constants, which it does not an import.
const { notPlain, unmarked, marked, ambiguous } = forms;
const scales = powersOfTen;

/** The top bit of a word's first byte that is over 9, and perhaps of later ones. */
const nonDigits = (word: number): number => ((word + 0x76767676) | word) & 0x80808080;

/** The number that a word's four digits make: first two pairs, then their sum. */
function valueOf(word: number): number {
  const pairs = (Math.imul(word, 10) + (word >> 8)) & 0x00ff00ff;
  return Math.imul(pairs, 0x640001) >> 16;
}

/**
 * Reads numbers from `at` into the cells from `cells.end` on, for as long as `delimiter` follows
 * each. The cell at which it stops is left uncounted, with its start, and the end, form and value of
 * any number that it begins with.
 */
export function readNumbers(cells: Cells, at: number, mark: number, delimiter: number): void {
  const { words, starts, ends, quoted, values, forms: cellForms } = cells;
  const last = starts.length - 1;
  for (let j = cells.end; ; j++, at++) {
    starts[j] = at;
    const negative = ((words.getUint8(at) ^ minus) - 1) >>> 31;
    const first = (at += negative);

    // Up to 15 digits make `head`, and the rest `tail`.
    let head = 0;
    let word: number;
    let stop: number;
    for (; (stop = nonDigits((word = words.getInt32(at, true) ^ zeros))) === 0; at += 4) {
      head = 1e4 * head + valueOf(word);
    }
    let rest = 3 - (Math.clz32(stop & -stop) >> 3);
    head = head * scales[rest] + valueOf((word << 8) << (24 - 8 * rest));
    const whole = (at += rest) - first;

    let tail = 0;
    let tailDigits = 0;
    let decimals = 0;
    const hasMark = words.getUint8(at) === mark && mark !== delimiter;
    if (hasMark) {
      for (at++; (stop = nonDigits((word = words.getInt32(at, true) ^ zeros))) === 0; at += 4) {
        if (head < 1e11) head = 1e4 * head + valueOf(word);
        else {
          tail = 1e4 * tail + valueOf(word);
          tailDigits += 4;
        }
      }
      rest = 3 - (Math.clz32(stop & -stop) >> 3);
      tail = tail * scales[rest] + valueOf((word << 8) << (24 - 8 * rest));
      tailDigits += rest;
      decimals = (at += rest) - first - whole - 1;
    }

    // Codes such as 007 and 12E3 are not plain, so that they keep their spelling.
    const leadingZero = ((words.getUint8(first) ^ zero) - 1) >>> 31;
    let form: number = hasMark ? marked : unmarked;
    let exponent = 0;
    if ((words.getUint8(at) | 32) === letterE) {
      const sign = words.getUint8(++at);
      if (sign === minus || sign === plus) at++;
      else if (!hasMark) form = notPlain;
      const start = at;
      for (; at < start + 3 && (words.getUint8(at) - zero) >>> 0 <= 9; at++) {
        exponent = 10 * exponent + words.getUint8(at) - zero;
      }
      if (at === start) form = notPlain;
      if (sign === minus) exponent = 0 - exponent;
    } else if (decimals === 3 && whole >= 1 && whole <= 3 && !leadingZero) form = ambiguous;

    if (whole + decimals === 0 || whole > 15 || tailDigits > 15 || leadingZero * whole > 1) {
      form = notPlain;
    } else {
      const power = exponent - decimals;
      const value =
        (exponent | decimals) === 0 ? head : nearestDouble(head, tail, tailDigits, power);
      values[j] = value * (1 - 2 * negative);
      if (Number.isNaN(value)) form = notPlain;
    }
    ends[j] = at;
    cellForms[j] = form;
    quoted[j] = 0;
    if (words.getUint8(at) === delimiter && form !== notPlain && j < last) continue;
    cells.end = j;
    return;
  }
}

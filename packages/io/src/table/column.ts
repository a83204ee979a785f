// One column as it is read: its values, and a tally that says whether it was read the right way.
import { type DecimalMark, isMissing, isNumberLike, nearestDouble, readingsOf } from './numbers.ts';

/** A cell of a format that knows numbers from text. */
export type Cell = string | number | null;

/** A cell as it was written, and its row. */
export interface Spelling {
  row: number;
  text: string;
}

/** A finished column. A number column also keeps the cells that its values do not tell. */
export type Column =
  | { type: 'text'; values: (string | null)[] }
  | { type: 'number'; values: Float64Array; spellings: (Spelling & { stray: boolean })[] };

/** A list of numbers that grows. Storage that is never written costs no memory. */
export class NumberList {
  length = 0;
  private storage = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.storage.length) {
      const grown = new Float64Array(4 * this.length);
      grown.set(this.storage);
      this.storage = grown;
    }
    this.storage[this.length++] = value;
  }

  get values(): Float64Array {
    return this.storage.subarray(0, this.length);
  }
}

const [plus, minus, zero] = [43, 45, 48];

/** Collects cells as numbers or as text. The tally is the same either way. */
export class ColumnBuilder {
  /** How many cells are meant as numbers, and how many are other text. */
  numbers = 0;
  words = 0;
  /** How many cells are numbers under one decimal mark only. */
  points = 0;
  commas = 0;
  /** The first cell, such as `1,234`, whose value depends on the decimal mark, by its mark. */
  readonly ambiguous: Partial<Record<DecimalMark, Spelling>> = {};

  readonly isText: boolean;
  private readonly decimal: DecimalMark;
  private readonly mark: number;
  private readonly list = new NumberList();
  private readonly texts: (string | null)[] = [];
  private readonly spellings: (Spelling & { stray: boolean })[] = [];
  /** One copy of each recurring text. */
  private readonly seen = new Map<string, string>();
  private seenAmbiguous = false;

  constructor(isText: boolean, decimal: DecimalMark) {
    this.isText = isText;
    this.decimal = decimal;
    this.mark = decimal.charCodeAt(0);
  }

  /** Adds any cell. */
  add(cell: Cell): void {
    if (typeof cell === 'string') return this.addText(cell);
    const absent = cell === null || Number.isNaN(cell);
    if (!absent) this.numbers++;
    if (this.isText) this.texts.push(absent ? null : String(cell));
    else this.list.push(cell ?? NaN);
  }

  /**
   * Adds a plainly spelled number straight from its bytes, which is where a large file spends its
   * time. It declines any other cell, which must then go to {@link ColumnBuilder.add}.
   */
  tryBytes(bytes: Buffer, start: number, end: number): boolean {
    if (this.isText || start === end) return false;
    const negative = bytes[start] === minus;
    const first = negative ? start + 1 : start;
    // The first 15 significant digits make `head`, and the rest `tail`.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let markAt = -1;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - zero;
      if (digit >>> 0 > 9) {
        if (markAt >= 0 || bytes[at] !== this.mark) break;
        markAt = at;
      } else if (head < 1e14) {
        head = 10 * head + digit;
      } else {
        tail = 10 * tail + digit;
        tailDigits++;
      }
    }
    const whole = (markAt < 0 ? at : markAt) - first;
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    const padded = whole > 1 && bytes[first] === zero;
    if (whole === 0 || whole > 15 || padded || tailDigits > 15) return false;

    let exponent = 0;
    if (at < end) {
      if ((bytes[at++] | 32) !== 101) return false;
      const sign = bytes[at] === minus ? -1 : 1;
      if (bytes[at] === minus || bytes[at] === plus) at++;
      if (at >= end || end - at > 2) return false;
      for (; at < end; at++) {
        const digit = bytes[at] - zero;
        if (digit >>> 0 > 9) return false;
        exponent = 10 * exponent + sign * digit;
      }
    }

    if (decimals === 3 && whole <= 3 && bytes[first] !== zero) {
      if (!this.seenAmbiguous) return false;
    } else if (markAt >= 0) {
      if (this.decimal === '.') this.points++;
      else this.commas++;
    }
    let value = nearestDouble(head, tail, tailDigits, exponent - decimals);
    if (Number.isNaN(value)) value = Number(bytes.toString('latin1', first, end).replace(',', '.'));
    this.numbers++;
    this.list.push(negative ? -value : value);
    return true;
  }

  /** The column as collected. */
  finish(): Column {
    if (this.isText) return { type: 'text', values: this.texts };
    return { type: 'number', values: this.list.values, spellings: this.spellings };
  }

  private addText(cell: string): void {
    const text = cell.trim();
    const absent = isMissing(text);
    const value = absent ? NaN : this.tally(text);
    if (this.isText) {
      if (this.seen.size < 1000 && !this.seen.has(cell)) this.seen.set(cell, cell);
      this.texts.push(text === '' ? null : (this.seen.get(cell) ?? cell));
      return;
    }
    const stray = !absent && Number.isNaN(value);
    // Codes keep their leading zeros and all their digits.
    if (stray || /^(0\d+|\d{16,}|\d+[de]\d+)$/i.test(text)) {
      this.spellings.push({ row: this.list.length, text, stray });
    }
    this.list.push(value);
  }

  /** Counts a cell that is not missing, and returns its value. */
  private tally(text: string): number {
    const readings = readingsOf(text);
    if (isNumberLike(text, readings)) this.numbers++;
    else this.words++;
    const [byPoint, byComma] = [readings['.'], readings[',']];
    if (Number.isNaN(byPoint) !== Number.isNaN(byComma)) {
      if (Number.isNaN(byComma)) this.points++;
      else this.commas++;
    } else if (!Object.is(byPoint, byComma)) {
      const mark = text.includes(',') ? ',' : '.';
      this.ambiguous[mark] ??= { row: this.isText ? this.texts.length : this.list.length, text };
      this.seenAmbiguous ||= mark === this.decimal;
    }
    return readings[this.decimal];
  }
}

// One column as it is read: its values, and a tally that says whether it was read the right way.
import { allocate } from '@dro/backend/internal';
import { type Cells, forms } from './cells.ts';
import {
  type DecimalMark,
  isMissing,
  isNumberLike,
  isPlainlyText,
  readingsOf,
  spellsText,
} from './numbers.ts';
import { TextColumn } from './text-column.ts';

/** How many different words a column remembers. */
const mostSeen = 1000;

/** A cell of a format that knows numbers from text. */
export type Cell = string | number | null;

/** A cell as it was written, and its row. */
export interface Spelling {
  row: number;
  text: string;
}

/** A finished column. A number column also keeps the cells that its values do not tell. */
export type Column =
  | TextColumn
  | { type: 'number'; values: Float64Array; spellings: (Spelling & { stray: boolean })[] };

/** A list of numbers that grows. Storage that is never written costs no memory. */
export class NumberList {
  length = 0;
  private storage: Float64Array;

  /**
   * Large arrays all begin at the same place in a page, so lists that are filled in step would
   * contend for one set of the processor's cache. Each `lane` begins a cache line further on.
   */
  constructor(room: number, lane = 0) {
    const offset = room > 4096 ? 8 * (lane % 64) : 0;
    this.storage = allocate(offset + Math.max(room, 8), 1).subarray(offset);
  }

  /** The storage, with room for `count` more numbers after `length`. */
  reserve(count: number): Float64Array {
    if (this.length + count <= this.storage.length) return this.storage;
    const grown = allocate(4 * this.length + count, 1);
    grown.set(this.values);
    return (this.storage = grown);
  }

  push(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  get values(): Float64Array {
    return this.storage.subarray(0, this.length);
  }
}

/** Collects cells as numbers or as text. The tally is the same either way. */
export class ColumnBuilder {
  /** How many cells are meant as numbers, and how many are other text. */
  numbers = 0;
  words = 0;
  /** The first cell, such as `1,234`, whose value depends on the decimal mark, by its mark. */
  readonly ambiguous: Partial<Record<DecimalMark, Spelling>> = {};

  readonly isText: boolean;
  private readonly decimal: DecimalMark;
  private readonly list: NumberList;
  private readonly texts = new TextColumn();
  private readonly spellings: (Spelling & { stray: boolean })[] = [];
  /** One copy of each recurring word, which need not be examined again. */
  private readonly seen = new Map<string, string>();
  /** How many cells are numbers under the column's decimal mark only, and under the other only. */
  private agreeing = 0;
  private disagreeing = 0;
  /** The last form that `addPlain` takes. The first ambiguous cell must be seen as text, to quote. */
  private lastForm: number = forms.marked;

  constructor(isText: boolean, decimal: DecimalMark, list: NumberList) {
    this.list = list;
    this.isText = isText;
    this.decimal = decimal;
  }

  /** How many cells are numbers under this decimal mark only. */
  showing(mark: DecimalMark): number {
    return mark === this.decimal ? this.agreeing : this.disagreeing;
  }

  /** Adds any cell. */
  add(cell: Cell): void {
    if (typeof cell === 'string') return this.addText(cell);
    const absent = cell === null || Number.isNaN(cell);
    if (!absent) this.numbers++;
    if (this.isText) this.texts.push(absent ? null : String(cell));
    else this.list.push(cell ?? NaN);
  }

  /** Adds a run of numbers, in which NaN is a missing cell. */
  addNumbers(values: Float64Array | Float32Array | Int32Array): void {
    if (this.isText) return values.forEach((value) => this.add(value));
    const { list } = this;
    const storage = list.reserve(values.length);
    const start = list.length;
    const end = (list.length += values.length);
    storage.set(values, start);
    let missing = 0;
    for (let k = start; k < end; k++) if (Number.isNaN(storage[k])) missing++;
    this.numbers += values.length - missing;
  }

  /** Adds cell j of each row that `cells` has kept. */
  addKept(cells: Cells, j: number, width: number): void {
    for (let k = j; k < cells.first; k += width) {
      if (!this.isText) k = this.addPlain(cells, k, width);
      else if (this.seen.size === mostSeen) k = this.addWords(cells, k, width);
      if (k < cells.first) this.add(cells.isEmpty(k) ? null : cells.text(k));
    }
  }

  /** The column as collected. */
  finish(): Column {
    if (this.isText) return this.texts;
    return { type: 'number', values: this.list.values, spellings: this.spellings };
  }

  /** Adds cell k and those below it, until one that must go to `add` as text, which it returns. */
  private addPlain({ first, values, forms: cellForms }: Cells, k: number, width: number): number {
    const { list, lastForm } = this;
    const { notPlain, marked } = forms;
    const storage = list.reserve(Math.ceil((first - k) / width));
    let { length } = list;
    let agreeing = 0;
    for (; k < first; k += width) {
      const form = cellForms[k];
      if (form === notPlain || form > lastForm) break;
      if (form === marked) agreeing++;
      storage[length++] = values[k];
    }
    this.agreeing += agreeing;
    this.numbers += length - list.length;
    list.length = length;
    return k;
  }

  /** Likewise, for words that seldom recur. */
  private addWords(cells: Cells, k: number, width: number): number {
    const { first, bytes, starts, ends } = cells;
    for (; k < first && spellsText(bytes, starts[k], ends[k]) && cells.isVerbatim(k); k += width) {
      this.texts.pushBytes(bytes, starts[k], ends[k]);
      this.words++;
    }
    return k;
  }

  private addText(cell: string): void {
    const known = this.isText ? this.seen.get(cell) : undefined;
    if (known !== undefined) {
      this.words++;
      this.texts.push(known);
      return;
    }
    const text = cell.trim();
    const wordsBefore = this.words;
    const absent = isMissing(text);
    const value = absent ? NaN : this.tally(text);
    if (this.isText) {
      if (this.seen.size < mostSeen && this.words > wordsBefore) this.seen.set(cell, cell);
      this.texts.push(text === '' ? null : cell);
      return;
    }
    const stray = !absent && Number.isNaN(value);
    // Codes keep their leading zeros and all their digits.
    if (stray || (!absent && /^(0\d+|\d{16,}|\d+[de]\d+)$/i.test(text))) {
      this.spellings.push({ row: this.list.length, text, stray });
    }
    this.list.push(value);
  }

  /** Counts a cell that is not missing, and returns its value. */
  private tally(text: string): number {
    if (isPlainlyText(text)) {
      this.words++;
      return NaN;
    }
    const readings = readingsOf(text);
    if (isNumberLike(text, readings)) this.numbers++;
    else this.words++;
    const [byPoint, byComma] = [readings['.'], readings[',']];
    if (Number.isNaN(byPoint) !== Number.isNaN(byComma)) {
      if (Number.isNaN(readings[this.decimal])) this.disagreeing++;
      else this.agreeing++;
    } else if (!Object.is(byPoint, byComma)) {
      const mark = text.includes(',') ? ',' : '.';
      this.ambiguous[mark] ??= { row: this.isText ? this.texts.length : this.list.length, text };
      if (mark === this.decimal) this.lastForm = forms.ambiguous;
    }
    return readings[this.decimal];
  }
}

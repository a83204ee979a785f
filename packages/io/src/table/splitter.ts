// Splits a stream of UTF-8 into records and cells (RFC 4180, leniently). Numbers are read on
// the way and never become strings, which is most of the cost of a general CSV parser.
import { invalidInput } from '@dro/backend/internal';
import { checkSize } from '../files/source.ts';
import { Cells, forms } from './cells.ts';
import type { DecimalMark } from './numbers.ts';
import { readNumbers } from './plain-number.ts';

const tab = 9;
const lineFeed = 10;
const carriageReturn = 13;
const space = 32;
const quote = 34;
const hash = 35;

/** Whether a byte is among `,-./` and the digits. */
const mayBeginNumber = (byte: number): boolean => byte >= 44 && byte <= 57;

/** The zero bytes kept after the text, at which any number stops. */
const padding = 8;

/** Calls back with each record. Those that the callback keeps hold until the next `push` or `end`. */
export class Splitter {
  readonly cells = new Cells();
  private readonly delimiter: number;
  /** The decimal mark; 0 if numbers are not read. */
  private readonly mark: number;
  private readonly onRecord: (record: Cells) => void;
  /** Line ends inside the present record's quotes. */
  private innerLines = 0;
  /** The bytes held, those of them that are split already, and those that were too few for a record. */
  private length = 0;
  private done = 0;
  private unfinishedLength = 0;

  /** A space as the delimiter stands for any run of spaces and tabs. With `decimal`, numbers are read. */
  constructor(delimiter: string, onRecord: (record: Cells) => void, decimal?: DecimalMark) {
    this.mark = decimal && !'+-'.includes(delimiter) ? decimal.charCodeAt(0) : 0;
    this.delimiter = delimiter.charCodeAt(0);
    this.onRecord = onRecord;
  }

  /** Splits off the records that this chunk completes. The chunk may then be overwritten. */
  push(chunk: Buffer): void {
    const { cells } = this;
    this.dropDone();
    const length = this.length + chunk.length;
    checkSize(length, `Line ${cells.line}`);
    if (length + padding > cells.bytes.length) {
      const grown = Buffer.allocUnsafeSlow(2 * length + padding);
      cells.bytes.copy(grown, 0, 0, this.length);
      [cells.bytes, cells.words] = [grown, new DataView(grown.buffer)];
    }
    chunk.copy(cells.bytes, this.length);
    this.length = length;
    // A long record is tried again only when its length has doubled, so time stays linear.
    if (length >= 2 * this.unfinishedLength) this.drain(false);
  }

  /** Splits off what is left. With `cut`, the text stops early, and its last record is dropped. */
  end(cut = false): void {
    this.dropDone();
    if (this.length > 0) this.drain(!cut);
  }

  private dropDone(): void {
    if (this.done > 0) this.cells.bytes.copyWithin(0, this.done, this.length);
    this.length -= this.done;
    this.done = 0;
  }

  private drain(final: boolean): void {
    const { cells, length } = this;
    cells.bytes.fill(0, length, length + padding);
    let at = 0;
    while (at < length) {
      const next = this.split(at, final);
      if (next < 0) break;
      this.onRecord(cells);
      cells.line += 1 + this.innerLines;
      at = Math.min(next, length);
    }
    this.done = at;
    this.unfinishedLength = length - at;
  }

  /** Finds the cells of the record at `at`. Returns where the next begins, or −1 if it is unfinished. */
  private split(at: number, final: boolean): number {
    const { cells, mark, delimiter, length } = this;
    const { bytes } = cells;
    const spaced = delimiter === space;
    const alternative = spaced ? tab : delimiter;
    // Byte-order marks also begin the parts of files that were joined.
    while (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
    cells.end = cells.first;
    this.innerLines = 0;
    for (;;) {
      cells.reserve(cells.end);
      // A run of numbers is read at once. The rest of this loop is for the cell that ends the run.
      let numberEnd = -1;
      if (mark && mayBeginNumber(bytes[at])) {
        readNumbers(cells, at, mark, delimiter);
        at = cells.starts[cells.end];
        numberEnd = cells.ends[cells.end];
      }
      const start = at;
      if (bytes[at] <= space && (at = this.skipBlanks(at)) > start) continue;
      const j = cells.end;
      const close = bytes[at] === quote ? this.findClosingQuote(at, final) : 0;
      if (close < 0) return -1;
      if (close > 0 && mark && mayBeginNumber(bytes[start + 1])) {
        readNumbers(cells, start + 1, mark, -1);
        numberEnd = cells.ends[j];
      }
      // Among spaces, "# " starts a remark that runs to the end of the line, as one cell.
      const remark =
        spaced && bytes[at] === hash && (bytes[at + 1] === space || bytes[at + 1] === hash);
      for (at = close || Math.max(numberEnd, start); at < length; at++) {
        const byte = bytes[at];
        if (byte === lineFeed || byte === carriageReturn) break;
        if ((byte === delimiter || byte === alternative) && !remark) break;
      }
      let end = close || at;
      while (!close && end > start && bytes[end - 1] === space) end--;
      if (end !== numberEnd) cells.forms[j] = forms.notPlain;
      cells.quoted[j] = close > 0 ? 1 : 0;
      cells.starts[j] = close > 0 ? start + 1 : start;
      cells.ends[j] = end;
      if (at < length && bytes[at] !== lineFeed && bytes[at] !== carriageReturn) {
        cells.end++;
        at++;
        continue;
      }
      if (!(spaced && j > cells.first && (remark || start === at))) cells.end++;
      if (!final && at + 1 >= length) return -1;
      return bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? at + 2 : at + 1;
    }
  }

  private skipBlanks(at: number): number {
    const { bytes } = this.cells;
    while (bytes[at] === space || (bytes[at] === tab && this.delimiter !== tab)) at++;
    return at;
  }

  /** The quote that closes the cell at `open`; 0 if its quotes are mere text; −1 if more must come. */
  private findClosingQuote(open: number, final: boolean): number {
    const { delimiter, length } = this;
    const { bytes, line } = this.cells;
    let lines = 0;
    for (let at = open + 1; at < length; at++) {
      const byte = bytes[at];
      if (byte === lineFeed || (byte === carriageReturn && bytes[at + 1] !== lineFeed)) lines++;
      if (byte !== quote) continue;
      if (bytes[at + 1] === quote) {
        at++;
        continue;
      }
      const after = this.skipBlanks(at + 1);
      const ended = delimiter === space ? after > at + 1 : bytes[after] === delimiter;
      if (
        ended ||
        after === length ||
        bytes[after] === lineFeed ||
        bytes[after] === carriageReturn
      ) {
        this.innerLines += lines;
        return at;
      }
      if (lines === 0) return 0;
      final = true;
      break;
    }
    if (!final) return -1;
    throw invalidInput(
      `A quote on line ${line + this.innerLines} opens a cell and is never closed. Close it, ` +
        'or if the file uses another separator, set the delimiter option.',
    );
  }
}

// Splits a stream of UTF-8 into records and cells (RFC 4180, leniently). Numbers are read on
// the way and never become strings, which is most of the cost of a general CSV parser.
import { invalidInput } from '@dro/backend/internal';
import { checkSize } from '../files/source.ts';
import type { DecimalMark } from './numbers.ts';
import { forms, PlainNumberReader } from './plain-number.ts';

const tab = 9;
const lineFeed = 10;
const carriageReturn = 13;
const space = 32;
const quote = 34;
const hash = 35;

/** Calls back with itself for each record. Its fields hold only until the callback returns. */
export class Splitter {
  bytes: Buffer = Buffer.alloc(0);
  /** The record's first line, and its number of cells. */
  line = 1;
  count = 0;
  /** Each cell's range, without quotes or surrounding spaces. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly quoted: boolean[] = [];
  /** Each cell's value and form, if it is a plain number. */
  readonly values: number[] = [];
  readonly forms: number[] = [];

  private readonly delimiter: number;
  private readonly number?: PlainNumberReader;
  private words: DataView = new DataView(new ArrayBuffer(0));
  private readonly onRecord: (record: Splitter) => void;
  /** Line ends inside the present record's quotes. */
  private innerLines = 0;
  private waiting: Buffer[] = [];
  private waitingLength = 0;
  private unfinishedLength = 0;

  /** A space as the delimiter stands for any run of spaces and tabs. With `decimal`, numbers are read. */
  constructor(delimiter: string, onRecord: (record: Splitter) => void, decimal?: DecimalMark) {
    if (decimal && !`${decimal}+-`.includes(delimiter))
      this.number = new PlainNumberReader(decimal);
    this.delimiter = delimiter.charCodeAt(0);
    this.onRecord = onRecord;
  }

  /** Splits off the records that this chunk completes. */
  push(chunk: Buffer): void {
    this.waiting.push(chunk);
    checkSize((this.waitingLength += chunk.length), `Line ${this.line}`);
    // A long record is tried again only when its length has doubled, so time stays linear.
    if (this.waitingLength >= 2 * this.unfinishedLength) this.drain(false);
  }

  /** Splits off what is left. With `cut`, the text stops early, and its last record is dropped. */
  end(cut = false): void {
    this.drain(!cut);
  }

  /** A cell's text. */
  text(j: number): string {
    const text = this.bytes.toString('utf8', this.starts[j], this.ends[j]);
    return this.quoted[j] ? text.replaceAll('""', '"').replace(/\r\n?/g, '\n') : text.trim();
  }

  /** Whether the record begins with a hash that is not in quotes. */
  startsWithHash(): boolean {
    return !this.quoted[0] && this.bytes[this.starts[0]] === hash && this.ends[0] > this.starts[0];
  }

  private drain(final: boolean): void {
    const bytes = (this.bytes = Buffer.concat(this.waiting));
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    while (at < bytes.length) {
      const next = this.split(at, final);
      if (next < 0) break;
      this.onRecord(this);
      this.line += 1 + this.innerLines;
      at = next;
    }
    this.waiting = [bytes.subarray(at)];
    this.waitingLength = this.unfinishedLength = this.waiting[0].length;
  }

  /** Finds the cells of the record at `at`. Returns where the next begins, or −1 if it is unfinished. */
  private split(at: number, final: boolean): number {
    const { bytes, words, number, delimiter, starts, ends, quoted } = this;
    const length = bytes.length;
    const spaced = delimiter === space;
    const alternative = spaced ? tab : delimiter;
    // Byte-order marks also begin the parts of files that were joined.
    while (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
    let count = (this.innerLines = 0);
    for (; ; count++) {
      if (at < length && bytes[at] <= space) at = this.skipBlanks(at);
      const start = at;
      const close = at < length && bytes[at] === quote ? this.findClosingQuote(at, final) : 0;
      if (close < 0) return -1;
      // Among spaces, "# " starts a remark that runs to the end of the line, as one cell.
      const remark =
        spaced && bytes[at] === hash && (bytes[at + 1] === space || bytes[at + 1] === hash);
      if (close > 0) at = close;
      else if (number && at < length) at = number.read(bytes, words, at, length);
      const numberEnd = at;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === lineFeed || byte === carriageReturn) break;
        if ((byte === delimiter || byte === alternative) && !remark) break;
      }
      let end = at;
      while (end > start && bytes[end - 1] === space) end--;
      this.values[count] = number ? number.value : NaN;
      this.forms[count] =
        number && close === 0 && end === numberEnd && end > start ? number.form : forms.notPlain;
      quoted[count] = close > 0;
      starts[count] = close > 0 ? start + 1 : start;
      ends[count] = close > 0 ? close : end;
      if (at < length && bytes[at] !== lineFeed && bytes[at] !== carriageReturn) {
        at++;
        continue;
      }
      this.count = spaced && count > 0 && (remark || start === at) ? count : count + 1;
      if (!final && at + 1 >= length) return -1;
      return bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? at + 2 : at + 1;
    }
  }

  private skipBlanks(at: number): number {
    const { bytes, delimiter } = this;
    while (at < bytes.length && (bytes[at] === space || (bytes[at] === tab && delimiter !== tab)))
      at++;
    return at;
  }

  /** The quote that closes the cell at `open`; 0 if its quotes are mere text; −1 if more must come. */
  private findClosingQuote(open: number, final: boolean): number {
    const { bytes, delimiter } = this;
    let lines = 0;
    for (let at = open + 1; at < bytes.length; at++) {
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
        after === bytes.length ||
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
      `A quote on line ${this.line + this.innerLines} opens a cell and is never closed. Close it, ` +
        'or if the file uses another separator, set the delimiter option.',
    );
  }
}

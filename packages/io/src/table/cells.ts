// The cells of one record of delimited text, as ranges of a buffer.

/** What a cell's spelling says about the decimal mark. */
export const forms = { notPlain: 0, unmarked: 1, marked: 2, ambiguous: 3 } as const;

const hash = 35;
const longestRemembered = 32;

/** A record. One object serves for every record of a text, so nothing is allocated for a number. */
export class Cells {
  /** The text, which at least four zero bytes follow; and a view of it, to read words from. */
  bytes: Buffer = Buffer.alloc(0);
  words: DataView = new DataView(new ArrayBuffer(0));
  /** The record's first line, and its number of cells. */
  line = 1;
  count = 0;
  /** Each cell's range, without quotes or surrounding spaces, and 1 if it had quotes. */
  starts = new Uint32Array(64);
  ends = new Uint32Array(64);
  quoted = new Uint8Array(64);
  /** Each cell's form, and its value if it is a plain number. */
  forms = new Uint8Array(64);
  values = new Float64Array(64);
  /** Short ASCII texts by their hash: finding one again is far cheaper than decoding it. */
  private readonly recent = new Array<string>(1024).fill('');

  /** Makes room for twice as many cells. */
  grow(): void {
    for (const field of ['starts', 'ends', 'quoted', 'forms', 'values'] as const) {
      const old = this[field];
      const grown = new (old.constructor as Float64ArrayConstructor)(2 * old.length);
      grown.set(old);
      this[field] = grown as never;
    }
  }

  /** A cell's text. */
  text(j: number): string {
    const text = this.decode(this.starts[j], this.ends[j]);
    if (!this.quoted[j]) return text.trim();
    return /["\r]/.test(text) ? text.replaceAll('""', '"').replace(/\r\n?/g, '\n') : text;
  }

  /** Whether the record begins with a hash that is not in quotes. */
  startsWithHash(): boolean {
    return this.bytes[this.starts[0]] === hash && !this.quoted[0] && this.ends[0] > this.starts[0];
  }

  private decode(start: number, end: number): string {
    const { bytes, recent } = this;
    const length = end - start;
    if (length > longestRemembered) return bytes.toString('utf8', start, end);
    let code = 0;
    for (let at = start; at < end; at++) code = Math.imul(code ^ bytes[at], 0x9e3779b1);
    const known = recent[code >>> 22];
    if (known.length === length) {
      let same = 0;
      while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
      if (same === length) return known;
    }
    const text = bytes.toString('utf8', start, end);
    if (text.length === length) recent[code >>> 22] = text;
    return text;
  }
}

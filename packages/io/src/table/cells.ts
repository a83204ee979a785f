// The cells of some records of delimited text, as ranges of a buffer.

/** What a cell's spelling says about the decimal mark. */
export const forms = { notPlain: 0, unmarked: 1, marked: 2, ambiguous: 3 } as const;

const [carriageReturn, space, quote, hash] = [13, 32, 34, 35];
const longestRemembered = 32;
const slots = 1024;

/**
 * The rows that were kept, one after another, and then the present record. One object serves for a
 * whole text, so nothing is allocated for a number.
 */
export class Cells {
  /** The text, which at least four zero bytes follow; and a view of it, to read words from. */
  bytes: Buffer = Buffer.alloc(0);
  words: DataView = new DataView(new ArrayBuffer(0));
  /** The present record's first line, its first cell, and one past its last. */
  line = 1;
  first = 0;
  end = 0;
  /** Each cell's range, without quotes or surrounding spaces, and 1 if it had quotes. */
  starts = new Uint32Array(64);
  ends = new Uint32Array(64);
  quoted = new Uint8Array(64);
  /** Each cell's form, and its value if it is a plain number. */
  forms = new Uint8Array(64);
  values = new Float64Array(64);
  /** Short texts that are just their bytes, bare and in quotes. Finding one beats decoding it. */
  private readonly recent = new Array<string>(2 * slots).fill('');

  /** The present record's number of cells. */
  get count(): number {
    return this.end - this.first;
  }

  /** Makes room for cell k. */
  reserve(k: number): void {
    if (k < this.starts.length) return;
    for (const field of ['starts', 'ends', 'quoted', 'forms', 'values'] as const) {
      const old = this[field];
      const grown = new (old.constructor as Float64ArrayConstructor)(2 * k);
      grown.set(old);
      this[field] = grown as never;
    }
  }

  /** Keeps the present record as a row of `width` cells. Those that it lacks are empty. */
  keep(width: number): void {
    this.reserve((this.first += width));
    for (let k = this.end; k < this.first; k++) {
      this.starts[k] = this.ends[k] = 0;
      this.forms[k] = forms.notPlain;
    }
  }

  isEmpty(k: number): boolean {
    return this.starts[k] === this.ends[k];
  }

  /** Whether the present record begins with a hash that is not in quotes. */
  startsWithHash(): boolean {
    const k = this.first;
    return this.bytes[this.starts[k]] === hash && !this.quoted[k] && !this.isEmpty(k);
  }

  /** Whether the text of a cell that begins with no space is surely just its bytes. */
  isVerbatim(k: number): boolean {
    const { bytes } = this;
    const end = this.ends[k];
    if (!this.quoted[k]) return bytes[end - 1] > space && bytes[end - 1] < 128;
    for (let at = this.starts[k]; at < end; at++) {
      if (bytes[at] === quote || bytes[at] === carriageReturn) return false;
    }
    return true;
  }

  /** A cell's text. */
  text(k: number): string {
    const { bytes, recent } = this;
    const start = this.starts[k];
    const length = this.ends[k] - start;
    if (length === 0) return '';
    if (length > longestRemembered) return this.decode(k);
    const last = start + length - 1;
    const middle = start + (length >> 1);
    const key = bytes[start] | (bytes[middle] << 8) | (bytes[last] << 16) | (length << 24);
    const slot = (Math.imul(key, 0x9e3779b1) >>> 22) + slots * this.quoted[k];
    const known = recent[slot];
    if (known.length === length) {
      let same = 0;
      while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
      if (same === length) return known;
    }
    const text = this.decode(k);
    if (text.length === length) recent[slot] = text;
    return text;
  }

  private decode(k: number): string {
    const text = this.bytes.toString('utf8', this.starts[k], this.ends[k]);
    if (!this.quoted[k]) return text.trim();
    return /["\r]/.test(text) ? text.replaceAll('""', '"').replace(/\r\n?/g, '\n') : text;
  }
}

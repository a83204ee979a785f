import { allocate } from '@dro/backend/internal';
import { asBuffer } from '../files/source.ts';

/**
 * A column of text. Making a string costs far more than reading its bytes, and most
 * columns of names and remarks are never asked for, so a cell can wait as bytes until it is.
 */
export class TextColumn {
  readonly type = 'text';
  /** A cell that waits is its number of bytes. Those follow one another in `bytes`. */
  private readonly cells: (string | null | number)[];
  private bytes: Buffer = Buffer.alloc(0);
  private used = 0;

  constructor(cells: (string | null)[] = []) {
    this.cells = cells;
  }

  get length(): number {
    return this.cells.length;
  }

  push(text: string | null): void {
    this.cells.push(text);
  }

  /** Adds the cell that this range of UTF-8 spells. */
  pushBytes(source: Buffer, start: number, end: number): void {
    let { bytes, used } = this;
    if (used + end - start > bytes.length) {
      bytes = asBuffer(allocate(Math.ceil((used + end - start) / 4) + 512, 1));
      this.bytes.copy(bytes);
      this.bytes = bytes;
    }
    for (let at = start; at < end; at++) bytes[used++] = source[at];
    this.used = used;
    this.cells.push(end - start);
  }

  /** The last cell, without making the others. */
  get last(): string | null | undefined {
    const cell = this.cells.at(-1);
    if (typeof cell !== 'number') return cell;
    return this.bytes.toString('utf8', this.used - cell, this.used);
  }

  get values(): (string | null)[] {
    const { cells, bytes, used } = this;
    for (let k = 0, at = 0; at < used; k++) {
      const cell = cells[k];
      if (typeof cell === 'number') cells[k] = bytes.toString('utf8', at, (at += cell));
    }
    if (used > 0) [this.bytes, this.used] = [Buffer.alloc(0), 0];
    return cells as (string | null)[];
  }
}

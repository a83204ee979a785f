// Data loaders: rows in batches that are chosen ahead of training.
import type { Matrix } from '../../data/matrix.ts';
import { takeRows } from '../../linalg/blocks.ts';
import { range } from '../../linalg/sort.ts';
import { Random } from '../../random.ts';

/** Batches of rows, afresh for each pass. Any object of this shape will do. */
export interface DataLoader extends Iterable<{ views: Matrix[] }> {
  /** The number of batches in a pass. */
  readonly length: number;
}

/** What training reads of our own loaders, in place of their batches. */
export interface Batching {
  /** Every row, in the original order. */
  views: Matrix[];
  /** The rows of each batch of a pass, counted from 0. It changes nothing, so runs can be repeated. */
  rowsOf(pass: number): Int32Array[];
}

/** The key of a loader's {@link Batching}. */
export const batching = Symbol.for('dro.DataLoader');

/** A loader over copies of trusted views. With a `seed`, each pass has an order of its own. */
export function createLoader(
  given: readonly Matrix[],
  { size, dropLast, seed }: { size: number; dropLast: boolean; seed?: number },
): DataLoader & { [batching]: Batching } {
  const views = given.map((view) => view.clone());
  const [{ rows }] = views;
  const height = Math.min(size, rows);
  const length = dropLast ? Math.floor(rows / height) : Math.ceil(rows / height);
  // Passes take consecutive seeds, from a start that keeps two loaders' sequences apart.
  const firstSeed = new Random(seed).integer(2 ** 52);

  function rowsOf(pass: number): Int32Array[] {
    const order =
      seed === undefined ? range(0, rows) : new Random(firstSeed + pass).permutation(rows);
    return Array.from({ length }, (_, b) => order.subarray(b * height, (b + 1) * height));
  }

  let passes = 0;
  return {
    length,
    [batching]: { views, rowsOf },
    *[Symbol.iterator]() {
      for (const batch of rowsOf(passes++)) yield { views: views.map((x) => takeRows(x, batch)) };
    },
  };
}

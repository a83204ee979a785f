import type { Random } from '../../random.ts';

/**
 * Full batches of row indices, from a fresh shuffle: ⌊rows / batchSize⌋ of them, or `count`, with
 * another shuffle whenever the rows run out. `batchSize` is at most `rows`.
 */
export function* shuffledBatches(
  rows: number,
  batchSize: number,
  random: Random,
  count = Math.floor(rows / batchSize),
): Generator<Int32Array, void> {
  for (let given = 0; given < count;) {
    const order = random.permutation(rows);
    for (let end = batchSize; end <= rows && given < count; end += batchSize, given++) {
      yield order.subarray(end - batchSize, end);
    }
  }
}

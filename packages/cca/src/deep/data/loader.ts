// Batches of rows, for those who want to choose them.
import { type Matrix, option, type OptionsOf, Random } from '@dro/backend';
import { range, resolveOptions, seedOptions, takeRows } from '@dro/backend/internal';
import { readDataset, type Views } from '../../model/views.ts';
import { within } from './within.ts';

/** Batches of rows, afresh for each pass. Any object of this shape will do. */
export interface DataLoader extends Iterable<{ views: Matrix[] }> {
  /** The number of batches in a pass. */
  readonly length: number;
}

const batchSize = option.integer({ min: 1, infinite: true }).default(Infinity);

const loaderOptions = {
  /** Views for a second loader, which never shuffles. */
  valDataset: option.data<Views>(),
  /** The rows in a training batch. By default, all of them. */
  batchSize,
  /** The rows in a validation batch. By default, all of them. */
  valBatchSize: batchSize,
  /** Leave out a last training batch that is short. Default true. */
  dropLast: option.boolean().default(true),
  /** Leave out a last validation batch that is short. Default false. */
  valDropLast: option.boolean().default(false),
  /** Give each pass over the training rows a new order. Default false. */
  shuffleTrain: option.boolean().default(false).formerly('shuffle'),
  ...seedOptions,
};

/** The options of {@link getDataloaders}. */
export type DataLoaderOptions = OptionsOf<typeof loaderOptions>;

/** What training reads of our own loaders, in place of their batches. */
export interface Batching {
  /** Every row, in the original order. */
  views: Matrix[];
  /** The rows of each batch of a pass, counted from 0. It changes nothing, so runs can be repeated. */
  rowsOf(pass: number): Int32Array[];
}

/** The key of a loader's {@link Batching}. */
export const batching = Symbol.for('dro.DataLoader');

function createLoader(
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

/**
 * Loaders over copies of the views. In `fit`, a loader's batches and order replace the model's own.
 * Anywhere else, validation included, it stands for all its rows in their original order.
 */
export function getDataloaders(
  views: Views,
  options?: DataLoaderOptions,
): { train: DataLoader; validation?: DataLoader } {
  const { valDataset, batchSize, valBatchSize, dropLast, valDropLast, shuffleTrain, seed } =
    resolveOptions(loaderOptions, options);
  const model = 'getDataloaders';
  const training = readDataset(views, undefined, { model }).views;
  const train = createLoader(training, {
    size: batchSize,
    dropLast,
    seed: shuffleTrain ? seed : undefined,
  });
  if (valDataset === undefined) return { train };

  const widths = training.map(({ columns }) => columns);
  const held = within('valDataset', () => readDataset(valDataset, undefined, { model, widths }));
  const validation = createLoader(held.views, { size: valBatchSize, dropLast: valDropLast });
  return { train, validation };
}

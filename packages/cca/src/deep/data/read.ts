// Where a deep model's data is checked, and rounded to float32.
import type { Matrix, Random } from '@dro/backend';
import type { DataLoader } from '@dro/backend/autodiff';
import {
  type Batching,
  batching,
  type FloatArray,
  gatherRows,
  shuffledBatches,
  toFloatArray,
} from '@dro/backend/autodiff-internal';
import { describeValue, invalidInput, isMatrixLike, isRecord, vstack } from '@dro/backend/internal';
import { type Expected, readDataset, type Views } from '../../model/views.ts';
import { within } from './within.ts';

/** Two or more matrices with the same rows, or a loader of them. */
export type Data = Views | DataLoader;

/** What the views must be like. With `firstAlone`, the first may stand for all of them. */
type Expectation = Expected & { firstAlone?: boolean };

/** Checked data, with its division into batches. */
export interface Dataset {
  /** Every row. */
  views: FloatArray[];
  /** Whether batches may hold other values than those: a user's own loader can augment its data. */
  varies?: boolean;
  /** The number of rows in each batch of an epoch. */
  sizes: number[];
  /** The batches of an epoch, counted from 0. */
  batches(epoch: number, random: Random): Iterable<FloatArray[]>;
}

function isLoader(data: unknown): data is DataLoader & { [batching]?: Batching } {
  if (Array.isArray(data)) return isRecord(data[0]) && 'views' in data[0];
  return typeof data === 'object' && Symbol.iterator in Object(data) && !isMatrixLike(data);
}

function readMatrices(given: unknown, expected: Expectation): Matrix[] {
  const alone = expected.firstAlone && Array.isArray(given) && given.length === 1;
  const widths = alone ? expected.widths?.slice(0, 1) : expected.widths;
  return readDataset(given, undefined, { ...expected, widths }).views;
}

const rounded = (views: readonly Matrix[]): FloatArray[] =>
  views.map((view, i) => toFloatArray(view, `views[${i}]`));

/** One pass over a user's own loader. Every batch must be like the first. */
function* passOver(loader: DataLoader, expected: Expectation): Generator<Matrix[], void> {
  const { length } = loader;
  if (!Number.isSafeInteger(length) || length < 1) {
    const found = describeValue(length);
    throw invalidInput(
      `A loader's length must be its number of batches, at least 1; got ${found}.`,
    );
  }
  let count = 0;
  for (const batch of loader) {
    if (count === length)
      throw invalidInput(`The loader gave more batches than its length, ${length}.`);
    const views = within(`batch ${count++}`, () => readMatrices(batch?.views, expected));
    expected = { model: expected.model, widths: views.map(({ columns }) => columns) };
    yield views;
  }
  if (count === length) return;
  throw invalidInput(
    `The loader gave ${count} batches, but its length is ${length}. Each pass must start afresh.`,
  );
}

function readOwnLoader(loader: DataLoader, expected: Expectation): Dataset {
  // A loader may write each batch into the same buffers.
  const first = Array.from(passOver(loader, expected), (views) => views.map((x) => x.clone()));
  const widths = first[0].map(({ columns }) => columns);
  return {
    views: rounded(widths.map((_, i) => vstack(first.map((views) => views[i])))),
    varies: true,
    sizes: first.map(([{ rows }]) => rows),
    *batches() {
      for (const views of passOver(loader, { model: expected.model, widths })) yield rounded(views);
    },
  };
}

/**
 * The given rows of every view, batch by batch. Each batch overwrites the one before, because fresh
 * arrays would cost more in page faults and collections than the copying does.
 */
function gatherer(
  views: readonly FloatArray[],
  size: number,
): (batches: Iterable<Int32Array>) => Iterable<FloatArray[]> {
  const buffers: Float32Array[] = [];
  return function* (batches) {
    for (const rows of batches) {
      yield views.map((view, v) =>
        gatherRows(view, rows, (buffers[v] ??= new Float32Array(size * view.shape[1]))),
      );
    }
  };
}

/** Checks views or a loader. Views are shuffled into full batches of up to `batchSize` rows. */
export function readData(data: unknown, expected: Expectation, batchSize = Infinity): Dataset {
  if (isRecord(data) && isLoader(data.train)) {
    throw invalidInput('getDataloaders gives { train, validation }. Pass one of those loaders.');
  }
  if (!isLoader(data)) {
    const views = rounded(readMatrices(data, expected));
    const [rows] = views[0].shape;
    const size = Math.min(batchSize, rows);
    const gather = gatherer(views, size);
    return {
      views,
      sizes: new Array<number>(Math.floor(rows / size)).fill(size),
      batches: (_, random) => gather(shuffledBatches(rows, size, random)),
    };
  }
  const ours = data[batching];
  if (!ours) return readOwnLoader(data, expected);
  const views = rounded(readMatrices(ours.views, expected));
  const sizes = ours.rowsOf(0).map(({ length }) => length);
  const gather = gatherer(views, sizes[0]);
  return { views, sizes, batches: (epoch) => gather(ours.rowsOf(epoch)) };
}

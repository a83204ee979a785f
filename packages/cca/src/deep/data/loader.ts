// Batches of rows, for those who want to choose them.
import { option, type OptionsOf } from '@dro/backend';
import type { DataLoader } from '@dro/backend/autodiff';
import { createLoader } from '@dro/backend/autodiff-internal';
import { resolveOptions, seedOptions } from '@dro/backend/internal';
import { readDataset, type Views } from '../../model/views.ts';
import { within } from './within.ts';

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

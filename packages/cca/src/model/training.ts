// What every fit starts from.
import type { Matrix } from '@dro/backend';
import { columnSums, invalidInput, sum } from '@dro/backend/internal';
import { type CheckedData, rowWeights } from './fit-data.ts';
import type { CommonParams } from './options.ts';
import { standardize } from './standardize.ts';
import type { Standardized } from './standardized.ts';
import type { Dataset } from './views.ts';

/** The problem that a model solves. */
export interface Training {
  /** The model's name, for messages. */
  model: string;
  /** The Xᵢ of the formulas, or shorter views with the same products. */
  views: Standardized[];
  /** The views as they were given. They may share the user's storage. */
  raw: Matrix[];
  data: CheckedData;
  means: Float64Array[];
  scales: Float64Array[];
  /** The dimension of the space that the views' columns lie in: n − 1 once they are centred. */
  freedom: number;
  /** The number of components. */
  k: number;
  eps: number;
  seed: number;
}

function checkObserved({ data, views }: Dataset): void {
  if (!data.K) return;
  const unseen = columnSums(data.K).indexOf(0);
  if (unseen >= 0) throw invalidInput(`K marks row ${unseen} as missing from every view.`);
  const scarce = views.findIndex((_, i) => !(sum(rowWeights(data, [i]) as Float64Array) > 1));
  if (scarce >= 0) throw invalidInput(`K leaves views[${scarce}] with fewer than 2 rows.`);
}

/** Centres and scales the training views. */
export function prepareTraining(dataset: Dataset, params: CommonParams, model: string): Training {
  const { views, data } = dataset;
  const { center, scale, latentDimensions: k, eps, seed } = params;
  const { sampleWeight } = data;
  const samples = sampleWeight?.filter((weight) => weight > 0).length ?? views[0].rows;
  if (samples < 2) {
    const kind = sampleWeight ? 'rows of positive sampleWeight' : 'rows';
    throw invalidInput(`${model} needs at least 2 ${kind} to fit; got ${samples}.`);
  }
  const count = sampleWeight ? sum(sampleWeight) : samples;
  if (count < 1 + 1e-9) {
    throw invalidInput(
      `sampleWeight sums to ${count}; expected more than 1. ` +
        'The weights are frequencies, so scale them to sum to the number of rows.',
    );
  }
  checkObserved(dataset);

  const parts = views.map((view, i) => {
    const weights = rowWeights(data, [i]);
    return standardize(view, { center, scale, weights, divisor: count - 1, name: `views[${i}]` });
  });
  return {
    model,
    views: parts.map(({ x }) => x),
    raw: views,
    data,
    means: parts.map(({ means }) => means),
    scales: parts.map(({ scales }) => scales),
    freedom: samples - (center ? 1 : 0),
    k,
    eps,
    seed,
  };
}

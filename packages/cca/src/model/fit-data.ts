// What a model may be given beside its views.
import type { Matrix, MatrixLike } from '@dro/backend';
import {
  asColumn,
  columnSums,
  describeValue,
  hadamard,
  invalidInput,
  isArrayLike,
  isRecord,
  suggest,
  take,
  takeColumns,
  takeRows,
  toMatrix,
  toVector,
  toWeights,
} from '@dro/backend/internal';

/** Data beside the views. Each model takes only the fields that name it. */
export interface FitData {
  /** `CCA`, `rCCA`, `PLS`, `MCCA`, `MPLS` and `GCCA`: how many times each row counts. */
  sampleWeight?: ArrayLike<number>;
  /** `GCCA`: views × rows, with 1 where a view observes a row and 0 where it is missing. */
  K?: MatrixLike;
  /** `PartialCCA`: the confounds, a row for each sample. */
  partials?: MatrixLike | ArrayLike<number>;
  /** `PRCCA`: the penalised columns of each view. By default, all of them. */
  idxs?: readonly ArrayLike<number>[];
  /** `GRCCA`: a group label for each column of each view. By default, a view is one group. */
  featureGroups?: readonly ArrayLike<number | string>[];
  /** `PLSSVD`: the names of the first view's columns. */
  featureNames?: readonly string[];
}

/** Fit data whose parts with rows have been checked. The rest is for its own model to check. */
export interface CheckedData extends FitData {
  sampleWeight?: Float64Array;
  K?: Matrix;
  partials?: Matrix;
}

/** A user's matrix, where a plain vector stands for one column. */
export function toColumns(like: unknown, name: string, rows?: number): Matrix {
  return isArrayLike(like) && typeof like[0] === 'number'
    ? asColumn(toVector(like, name, { length: rows }))
    : toMatrix(like, name, { rows });
}

function readObserved(like: unknown, views: number, rows: number): Matrix {
  const K = toMatrix(like, 'K');
  if (K.rows !== views || K.columns !== rows) {
    throw invalidInput(`K must be views × rows (${views} × ${rows}); got ${describeValue(K)}.`);
  }
  const bad = K.data.findIndex((value) => value !== 0 && value !== 1);
  if (bad < 0) return K;
  const place = `K[${Math.floor(bad / rows)}][${bad % rows}]`;
  throw invalidInput(`${place} is ${K.data[bad]}; expected 1 (observed) or 0 (missing).`);
}

/** Checks the fit data given to `model`, which takes the fields `accepted`. */
export function readFitData(
  given: unknown,
  accepted: readonly string[],
  { model, views, rows }: { model: string; views: number; rows: number },
): CheckedData {
  if (given === undefined || given === null) return {};
  if (!isRecord(given)) {
    throw invalidInput(
      `The fit data must be an object; got ${describeValue(given)}. ` +
        'Views go together in the first argument, as in fit([x, y]).',
    );
  }
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || accepted.includes(name)) continue;
    const hint = suggest(name, accepted) || ` It takes ${accepted.join(', ') || 'none'}.`;
    throw invalidInput(`${model} takes no fit data named '${name}'.${hint}`);
  }
  const { sampleWeight, K, partials, ...rest } = given;
  const data: CheckedData = rest;
  if (sampleWeight !== undefined) data.sampleWeight = toWeights(sampleWeight, 'sampleWeight', rows);
  if (K !== undefined) data.K = readObserved(K, views, rows);
  if (partials !== undefined) data.partials = toColumns(partials, 'partials', rows);
  return data;
}

/** How much each row counts towards a statistic of the given views; `undefined` if all count once. */
export function rowWeights(
  { sampleWeight, K }: CheckedData,
  views: readonly number[],
): Float64Array | undefined {
  if (!K) return sampleWeight;
  const observed = columnSums(takeRows(K, views)).map((count) => (count === views.length ? 1 : 0));
  return sampleWeight ? hadamard(observed, sampleWeight) : observed;
}

/** The fit data of the given rows. */
export function takeDataRows(data: CheckedData, rows: ArrayLike<number>): CheckedData {
  const part = { ...data };
  if (data.sampleWeight) part.sampleWeight = take(data.sampleWeight, rows);
  if (data.K) part.K = takeColumns(data.K, rows);
  if (data.partials) part.partials = takeRows(data.partials, rows);
  return part;
}

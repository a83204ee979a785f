// The risk measures on tfjs tensors. The weights are found in float64 by the plain oracle, and
// attached as the gradient. Whichever tfjs back end is active is used as it is.
import { describeValue, invalidInput } from '@dro/backend/internal';
import {
  customGrad,
  mul,
  type Scalar,
  scalar,
  type Tensor,
  tensor,
  tidy,
} from '@tensorflow/tfjs-core';
import { type GroupLabels, makeGroupOracle } from './groups.ts';
import { makeOracle, type RiskOptions } from './measure.ts';
import type { OracleResult } from './oracle/maximize.ts';
import type { Spectrum } from './spectra.ts';

export type { GroupLabels } from './groups.ts';
export type { RiskOptions } from './measure.ts';
export {
  makeEsrmSpectrum,
  makeExtremileSpectrum,
  makeSuperquantileSpectrum,
  type Spectrum,
} from './spectra.ts';

/** A risk measure on losses of shape [n] or [n, 1]. */
export interface TensorRiskMeasure {
  /** The weights, in the shape of the losses. They are a constant to autodiff. */
  (losses: Tensor): Tensor;
  /** The risk. Its gradient in the losses is the weights. */
  value(losses: Tensor): Scalar;
}

/** A risk measure on the mean losses of groups. */
export interface TensorGroupRiskMeasure {
  /** A weight for each row, in the shape of the losses. They are a constant to autodiff. */
  (losses: Tensor, groupLabels: GroupLabels | Tensor): Tensor;
  /** The risk. Its gradient in the losses is the weights. */
  value(losses: Tensor, groupLabels: GroupLabels | Tensor): Scalar;
}

function isTensor(value: unknown): value is Tensor {
  return typeof (value as Tensor | undefined)?.dataSync === 'function';
}

/** The entries of a tensor that has one for each row. */
function readColumn(column: Tensor, name: string): ArrayLike<number> {
  if (!isTensor(column))
    throw invalidInput(`${name} must be a tensor; got ${describeValue(column)}.`);
  if (column.isDisposed) throw invalidInput(`${name} is a tensor that has been disposed.`);
  if (column.dtype === 'complex64')
    throw invalidInput(`${name} is complex; expected real numbers.`);
  const { rank, shape } = column;
  if (rank === 1 || (rank === 2 && shape[1] === 1)) return column.dataSync();
  const averaged = rank === 0 && name === 'losses';
  throw invalidInput(
    `${name} must have shape [n] or [n, 1]; got [${shape.join(', ')}].` +
      (averaged ? ' The loss has already been averaged: pass one loss for each example.' : ''),
  );
}

function onTensors<Rest extends unknown[]>(
  oracle: (losses: ArrayLike<number>, ...rest: Rest) => OracleResult,
): ((losses: Tensor, ...rest: Rest) => Tensor) & { value(losses: Tensor, ...rest: Rest): Scalar } {
  const shapedLike = ({ shape }: Tensor, weights: Float64Array): Tensor =>
    tensor(new Float32Array(weights), shape);

  function weightsOf(losses: Tensor, ...rest: Rest): Tensor {
    const { weights } = oracle(readColumn(losses, 'losses'), ...rest);
    return shapedLike(losses, weights);
  }

  function valueOf(losses: Tensor, ...rest: Rest): Scalar {
    const { weights, value } = oracle(readColumn(losses, 'losses'), ...rest);
    return customGrad(() => ({
      value: scalar(value),
      gradFunc: (upstream: Scalar) => mul(upstream, shapedLike(losses, weights)),
    }))(losses);
  }

  return Object.assign(weightsOf, { value: valueOf });
}

/** The spectral risk measure, on tensors. Minimise `value(losses)` in place of the mean loss. */
export function makeSpectralRiskMeasure(
  spectrum: Spectrum,
  options?: RiskOptions,
): TensorRiskMeasure {
  return onTensors<[]>(makeOracle(spectrum, options));
}

/** The risk measure of the groups' mean losses, on tensors. */
export function makeGroupSpectralRiskMeasure(
  spectrum: Spectrum,
  options?: RiskOptions,
): TensorGroupRiskMeasure {
  const oracle = makeGroupOracle(spectrum, options);
  return onTensors((losses, labels: GroupLabels | Tensor) =>
    oracle(losses, isTensor(labels) ? readColumn(labels, 'groupLabels') : labels),
  );
}

/** A loss for `model.compile`: the risk of `perExample`, which gives one loss for each row. */
export function makeSpectralLoss(
  perExample: (yTrue: Tensor, yPred: Tensor) => Tensor,
  spectrum: Spectrum,
  options?: RiskOptions,
): (yTrue: Tensor, yPred: Tensor) => Scalar {
  if (typeof perExample !== 'function') {
    throw invalidInput(`perExample must be a function; got ${describeValue(perExample)}.`);
  }
  const risk = makeSpectralRiskMeasure(spectrum, options);
  return (yTrue, yPred) => tidy(() => risk.value(perExample(yTrue, yPred)));
}

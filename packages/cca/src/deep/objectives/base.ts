import { Matrix, type MatrixLike, type Resolved } from '@dro/backend';
import {
  centerColumns,
  invalidInput,
  invalidOption,
  maxAbs,
  resolveOptions,
  times,
} from '@dro/backend/internal';
import { readDataset } from '../../model/views.ts';
import { type Given, latentOptions, ridgeOptions } from '../options.ts';
import { whiten, type Whitened } from './whitening.ts';

export const objectiveOptions = {
  ...latentOptions,
  ...ridgeOptions,
  /** Jitter, as a share of each view's mean variance. Default 1e-3; for `TCCA`, 1e-4. */
  eps: ridgeOptions.eps.default(1e-3),
};

/** The options of an objective. */
export type ObjectiveOptions = Given<typeof objectiveOptions>;

export type ObjectiveParams = Resolved<typeof objectiveOptions>;

/** An objective's value on one batch. Lower is better. */
export interface ObjectiveLoss {
  value: number;
  /** ∂value/∂zᵢ, each of the shape of zᵢ. */
  gradients: Matrix[];
}

/** A class that a model can train on: one of `objectives`, or your own of the same shape. */
export type ObjectiveClass = new (options: {
  latentDimensions: number;
  r: number;
  eps: number;
}) => {
  loss(z: Matrix[]): { value: number; gradients: readonly MatrixLike[] };
};

/** The power of two that brings z near 1 if its squares could overflow or underflow; else 1. */
function rescaling(z: Matrix): number {
  const exponent = Math.round(Math.log2(maxAbs(z.data) || 1));
  return Math.abs(exponent) > 200 ? 2 ** -Math.max(exponent, -1000) : 1;
}

/** The key of what training calls in place of `loss`. A symbol keeps it out of the public interface. */
export const lossOfCentred = Symbol('dro.Objective.lossOfCentred');

/** A measure of how little some views' outputs agree, once each is whitened. */
export abstract class Objective {
  /** The name in messages. */
  static readonly type: string;
  /** The number of views that it is for, if it is not for any number from two. */
  static readonly viewCount?: number;
  /** The declared options. */
  static readonly options = objectiveOptions;

  protected readonly params: ObjectiveParams;

  constructor(options: ObjectiveOptions) {
    this.params = resolveOptions(new.target.options, options);
  }

  /** The value and its gradients, in float64, for one matrix of outputs from each view. */
  loss(z: readonly MatrixLike[]): ObjectiveLoss {
    const { type, viewCount } = this.constructor as typeof Objective;
    const { latentDimensions: k, r } = this.params;
    const { views } = readDataset(z, undefined, { model: type, count: viewCount });
    if (views[0].rows < 2) throw invalidInput(`${type} needs at least 2 rows; got 1.`);
    const narrow = views.findIndex(({ columns }) => columns < k);
    if (narrow >= 0) {
      const limit = `${views[narrow].columns}, the width of views[${narrow}]`;
      throw invalidOption(`latentDimensions is ${k}; expected at most ${limit}.`);
    }

    // Without a ridge, a view's scale does not change the value.
    const factors = views.map((view) => (r === 0 ? rescaling(view) : 1));
    const rescaled = (a: Matrix, i: number): Matrix =>
      factors[i] === 1 ? a : times(factors[i], a);
    const centred = views.map((view, i) => centerColumns(rescaled(view, i)).deviations);
    const gradients = views.map(({ rows, columns }) => new Matrix(rows, columns));
    const value = this[lossOfCentred](centred, gradients);
    return { value, gradients: gradients.map(rescaled) };
  }

  /** The value for trusted, centred outputs. The gradients are written to `gradients`. */
  [lossOfCentred](centred: readonly Matrix[], gradients: readonly Matrix[]): number {
    return this.evaluate(
      centred.map((z) => whiten(z, this.params)),
      gradients,
    );
  }

  /** The objective's own mathematics. */
  protected abstract evaluate(views: readonly Whitened[], gradients: readonly Matrix[]): number;
}

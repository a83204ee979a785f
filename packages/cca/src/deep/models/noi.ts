import { Matrix, option, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { matrixOf, tensorOfMatrix } from '@dro/backend/autodiff-internal';
import {
  addScaled,
  addToRows,
  centerColumns,
  findNonFinite,
  multiply,
  scaled,
} from '@dro/backend/internal';
import { covarianceOf, inverseRoot } from '../objectives/whitening.ts';
import { type Given, ridgeOptions } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import { overPairs, sumOfSquares } from './batch-statistics.ts';
import { CorrelationModel, correlationOptions } from './correlation.ts';

export const noiOptions = {
  ...correlationOptions,
  ...ridgeOptions,
  /** Jitter, as a share of each view's mean variance. Default 1e-9. */
  eps: ridgeOptions.eps.default(1e-9),
  /** The weight of the past in the running statistics. Default 0.2. */
  rho: option.number({ min: 0, below: 1 }).default(0.2),
  /** Accepted for cca-zoo's sake. It has no effect: the number of rows only rescales the outputs. */
  N: option.integer({ min: 1 }),
  /** Accepted for cca-zoo's sake. It has no effect. */
  sharedTarget: option.boolean(),
};

/** The options of `DCCA_NOI`. */
export type DCCANOIOptions = Given<typeof noiOptions>;

type Params = Resolved<typeof noiOptions>;

/** One view's running statistics. They are part of the saved format. */
interface Moments {
  mean: Float64Array;
  covariance: Matrix;
}

/** rho·old + (1 − rho)·batch; or the batch's own, if it is the first. */
function updated(old: Moments | undefined, z: Matrix, rho: number): Moments {
  const { means: mean, deviations } = centerColumns(z);
  const covariance = covarianceOf(deviations);
  if (!old) return { mean, covariance };
  const blend = (past: Float64Array, now: Float64Array): Float64Array =>
    addScaled(scaled(past, rho), 1 - rho, now);
  return {
    mean: blend(old.mean, mean),
    covariance: new Matrix(z.columns, z.columns, blend(old.covariance.data, covariance.data)),
  };
}

/**
 * Deep CCA by nonlinear orthogonal iterations (Wang et al., 2015). Each view's outputs are regressed
 * on the other views', which are whitened by running statistics and held constant.
 */
export class DCCA_NOI extends CorrelationModel<DCCANOIOptions, Params, Moments[]> {
  static override readonly type = 'DCCA_NOI';
  static override readonly options = noiOptions;

  protected terms(x: tf.Tensor2D[], pass: Pass<Params, Moments[]>): Terms {
    const { encoders, definition, running } = pass;
    const z = applyEach(encoders, x);
    const values = z.map((outputs) => matrixOf(outputs));
    // Outputs that have diverged cannot be whitened. Their norm is not finite, which the loop reports.
    const diverged = values.findIndex(({ data }) => findNonFinite(data) >= 0);
    if (diverged >= 0) return { objective: sumOfSquares(z[diverged]) };

    pass.running = values.map((outputs, i) => updated(running?.[i], outputs, definition.rho));
    const views = pass.running.map(({ mean, covariance }, i) => {
      const target = multiply(addToRows(values[i], -1, mean), inverseRoot(covariance, definition));
      return { output: z[i], target: tensorOfMatrix(target) };
    });
    const error = overPairs(views, (a, b) =>
      tf.add(sumOfSquares(tf.sub(a.output, b.target)), sumOfSquares(tf.sub(b.output, a.target))),
    );
    return { objective: tf.div(error, x[0].shape[0]) };
  }
}

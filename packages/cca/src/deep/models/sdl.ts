import { option, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { arrayOf, type FloatArray, tensorOf } from '@dro/backend/autodiff-internal';
import { type Given, ridgeOptions } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import {
  crossProduct,
  offDiagonal,
  overPairs,
  standardised,
  sumOfSquares,
  total,
} from './batch-statistics.ts';
import { CorrelationModel } from './correlation.ts';
import { noiOptions } from './noi.ts';

const options = {
  ...noiOptions,
  /** Accepted for cca-zoo's sake. It has no effect: nothing is whitened. */
  r: ridgeOptions.r,
  /** What is added to each variance, to standardise the outputs. Default 1e-5. */
  eps: ridgeOptions.eps,
  /** The weight of decorrelation. Default 0.5. */
  lam: option.number({ min: 0 }).default(0.5),
};

/** The options of `DCCA_SDL`. */
export type DCCASDLOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/** Discounted sums over the batches so far. They are part of the saved format. */
interface Accumulated {
  /** For each view, Aᵢ: the sum of its outputs' correlation matrices. */
  sums: FloatArray[];
  /** c: the sum of ones. */
  weight: number;
}

/**
 * Soft CCA (Chang et al., 2018). It brings the standardised outputs together (`l2`), and in place of
 * whitening them, penalises the running correlations within each view (`sdl`).
 */
export class DCCA_SDL extends CorrelationModel<DCCASDLOptions, Params, Accumulated> {
  static override readonly type = 'DCCA_SDL';
  static override readonly options = options;

  protected terms(x: tf.Tensor2D[], pass: Pass<Params, Accumulated>): Terms {
    const { encoders, definition, running } = pass;
    const { eps, rho, lam } = definition;
    const [n] = x[0].shape;
    const z = applyEach(encoders, x).map((outputs) => standardised(outputs, eps));

    const A = z.map((own, i): tf.Tensor2D => {
      const batch = crossProduct(own, own, n);
      return running ? tf.add(tf.mul(tensorOf(running.sums[i]), rho), batch) : batch;
    });
    const c = rho * (running?.weight ?? 0) + 1;
    pass.running = { sums: A.map(arrayOf), weight: c };

    const l2 = tf.div(
      overPairs(z, (a, b) => sumOfSquares(tf.sub(a, b))),
      2 * n,
    );
    const sdl = tf.div(total(A.map((sum) => tf.sum(tf.abs(offDiagonal(sum))))), c);
    return { objective: tf.add(l2, tf.mul(sdl, lam)), l2, sdl };
  }
}

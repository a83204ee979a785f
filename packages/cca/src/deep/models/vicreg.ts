import { option, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import type { Given } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import {
  centred,
  crossProduct,
  offDiagonal,
  overPairs,
  sumOfSquares,
  total,
} from './batch-statistics.ts';
import { CorrelationModel, correlationOptions } from './correlation.ts';

const weight = option.number({ min: 0 });

const options = {
  ...correlationOptions,
  /** The weight of `similarity`. Default 25. */
  simCoeff: weight.default(25),
  /** The weight of `variance`. Default 25. */
  stdCoeff: weight.default(25),
  /** The weight of `covariance`. Default 1. */
  covCoeff: weight.default(1),
};

/** The options of `VICReg`. */
export type VICRegOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/**
 * VICReg (Bardes et al., 2022). It brings the views' outputs together (`similarity`), while each
 * output keeps a deviation of 1 (`variance`) and stays uncorrelated with the rest (`covariance`).
 */
export class VICReg extends CorrelationModel<VICRegOptions, Params> {
  static override readonly type = 'VICReg';
  static override readonly options = options;

  protected terms(x: tf.Tensor2D[], { encoders, definition }: Pass<Params>): Terms {
    const { latentDimensions: k, simCoeff, stdCoeff, covCoeff } = definition;
    const z = applyEach(encoders, x);
    const C = z.map(centred).map((own) => crossProduct(own, own, x[0].shape[0] - 1));
    const deviations = C.map((c) => tf.sqrt(tf.add(tf.sum(tf.mul(c, tf.eye(k)), 0), 1e-4)));

    const similarity = overPairs(z, (a, b) => tf.mean(tf.square(tf.sub(a, b))));
    const variance = total(deviations.map((d) => tf.mean(tf.relu(tf.sub(1, d)))));
    const covariance = tf.div(total(C.map((c) => sumOfSquares(offDiagonal(c)))), k);
    const objective = total([
      tf.mul(similarity, simCoeff),
      tf.mul(variance, stdCoeff),
      tf.mul(covariance, covCoeff),
    ]);
    return { objective, similarity, variance, covariance };
  }
}

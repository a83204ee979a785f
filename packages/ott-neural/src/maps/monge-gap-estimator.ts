import { Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  matrixOf,
  type RunStart,
  tensorOf,
  type TrainingTask,
  withGradients,
} from '@dro/backend/autodiff-internal';
import { addScaled, collectWarnings, findNonFinite, warn } from '@dro/backend/internal';
import { sinkhornDivergence } from '@dro/ot';
import type { Pair, SamplePair } from '../samples.ts';
import { mongeGap } from './monge-gap.ts';
import {
  type Network,
  type Perceptron,
  PerceptronEstimator,
  perceptronOptions,
} from './perceptron.ts';

const options = {
  ...perceptronOptions,
  /** The weight of the Monge gap. Default 1. */
  regularizerStrength: option.number({ min: 0 }).default(1),
  /** The Sinkhorn divergence's ε, in the units of the squared distances. Default 0.1. */
  epsilon: option.number({ above: 0 }).default(0.1),
};

/** The options of {@link MongeGapEstimator}. */
export type MongeGapEstimatorOptions = OptionsOf<typeof options>;

type Params = Resolved<typeof options>;

/** A batch's own noise is far above this error in the marginals. */
const sinkhornLimits = { tolerance: 1e-4, maxIterations: 1000 };

function applyMap(net: Network, x: tf.Tensor): tf.Tensor {
  return tf.add(x, net(x));
}

/** The metrics of a batch, and the gradient of `objective` in the mapped points. */
interface Judgement {
  metrics: Record<'objective' | 'fitting' | 'regularizer', number>;
  gradient: Matrix;
  converged: boolean;
}

function judge(pair: Pair, mapped: Matrix, { epsilon, regularizerStrength }: Params): Judgement {
  if (findNonFinite(mapped.data) >= 0) {
    // The training loop reports this, with its step.
    return {
      metrics: { objective: NaN, fitting: NaN, regularizer: NaN },
      gradient: mapped,
      converged: true,
    };
  }
  const [x, y] = pair.map((rows) => Matrix.from(rows));
  const { result: fit } = collectWarnings(() =>
    sinkhornDivergence(mapped, y, { epsilon, gradients: true, ...sinkhornLimits }),
  );
  const gap = mongeGap(x, mapped);
  const gradient = addScaled(
    (fit.gradients?.x as Matrix).data,
    regularizerStrength,
    gap.gradient.data,
  );
  const objective = fit.divergence + regularizerStrength * gap.value;
  return {
    metrics: { objective, fitting: fit.divergence, regularizer: gap.value },
    gradient: new Matrix(x.rows, x.columns, gradient),
    converged: fit.status === 'converged',
  };
}

/**
 * A map x + net(x) of any shape, drawn towards the optimal one by its Monge gap (Uscidda and Cuturi
 * 2023). The default budget is 2000 steps. Its metrics are `fitting` (the Sinkhorn divergence of
 * the mapped points from the target), `regularizer` (the gap), and their weighted sum `objective`.
 */
export class MongeGapEstimator extends PerceptronEstimator<MongeGapEstimatorOptions, Params> {
  static override readonly type = 'MongeGapEstimator';
  static override readonly options = options;

  /** Maps points of the source to the target. */
  transport(x: MatrixLike): Matrix {
    return this.evaluate(x, 'x', applyMap);
  }

  protected task(samples: SamplePair, start: RunStart<Perceptron>): TrainingTask<Perceptron, Pair> {
    const { net, ...parts } = this.startNetwork(samples, start);
    const { params } = this;
    let unconverged = 0;

    function assess(pair: Pair): Judgement & { mapped: tf.Tensor } {
      const mapped = applyMap(net, tensorOf(pair[0]));
      const judgement = judge(pair, matrixOf(mapped), params);
      if (!judgement.converged) unconverged++;
      return { ...judgement, mapped };
    }

    return {
      ...parts,
      batches: (random) => samples.batches(random),
      loss(pair) {
        const { mapped, metrics, gradient } = assess(pair);
        return { loss: withGradients([mapped], metrics.objective, [gradient]), metrics };
      },
      validate: () => assess(samples.validation as Pair).metrics,
      finish(learned) {
        const advice = 'Raise epsilon, or scale the data.';
        if (unconverged > 0)
          warn('NOT_CONVERGED', `Sinkhorn did not converge on ${unconverged} batches. ${advice}`);
        return learned;
      },
    };
  }
}

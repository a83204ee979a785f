import {
  DroError,
  type EstimatorClass,
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
} from '@dro/backend';
import {
  arrayOf,
  type FloatArray,
  mapRows,
  type RunStart,
  tensorOf,
  toFloatArray,
  trainingOptions,
  type TrainingTask,
} from '@dro/backend/autodiff-internal';
import { invalidOption, isEstimator, mapValues, resolveOptions } from '@dro/backend/internal';
import { ICNN } from '../networks/icnn.ts';
import type { Pair, SamplePair } from '../samples.ts';
import { TransportEstimator } from '../transport-estimator.ts';
import type { ConjugateLimits } from './conjugate.ts';
import { completeNetworks } from './default-networks.ts';
import { PotentialPair } from './potential-pair.ts';
import { dualTask, type Learned, type Networks } from './task.ts';

const networkOption = option.custom<ICNN>(
  'an ICNN',
  (value) => isEstimator(value) && (value as { isPotential?: unknown }).isPotential === true,
  (network) => network.clone(),
);

const options = {
  ...trainingOptions,
  /** The size of a step, for data of about unit scale. Default 3e-3. */
  learningRate: trainingOptions.learningRate.default(3e-3),
  /** The decay of Adam's two moments. Default [0.5, 0.9]. */
  betas: trainingOptions.betas.default([0.5, 0.9]),
  /** Default `'cosine'`: the rate falls to 0 over each call's budget. */
  scheduler: trainingOptions.scheduler.default('cosine'),
  /** The potential, whose gradient is the map. By default, four elu layers of 64 at the Gaussian map. */
  neuralF: networkOption,
  /** The network whose gradient guesses the inverse map. Its default is alike. */
  neuralG: networkOption,
  /** The search that refines each guess. */
  conjugateSolver: option
    .record({
      /** Default 20. */
      maxIterations: option.integer({ min: 0 }).default(20).formerly('max_iter'),
      /** On the length of ∇f(u) − y. Default 1e-5. */
      tolerance: option.number({ min: 0 }).default(1e-5).formerly('gtol'),
    })
    .default({}),
  /** Whether g imitates the search's answers, or descends its objective. Default `'regression'`. */
  amortizationLoss: option.choice('regression', 'objective').default('regression'),
  /** The penalty on g's negative weights, if g has `posWeights: false`. Default 1. */
  beta: option.number({ min: 0 }).default(1),
};

const inverseOptions = {
  /** Solve ∇f(x) = y from g's guess. If false, the guess itself is returned. Default true. */
  refine: option.boolean().default(true),
};

/** The options of {@link W2NeuralDual}. */
export type W2NeuralDualOptions = OptionsOf<typeof options>;

type Params = Resolved<typeof options>;

/** Outside training, a search may take this many iterations. */
const finalIterations = 100;

/**
 * The optimal map for the cost ‖x − y‖², learned from unpaired samples as the gradient of a convex
 * network (Makkuva et al. 2020; Amos 2023). The default budget is 2000 steps. Its metrics are
 * `objective` (the dual loss), `amortization` and `distance`.
 */
export class W2NeuralDual extends TransportEstimator<W2NeuralDualOptions, Params, Learned> {
  static override readonly type = 'W2NeuralDual';
  static override readonly options = options;

  protected static override nestedClasses(): readonly EstimatorClass[] {
    return [ICNN];
  }

  /** The trained potential: ∇f maps source to target. */
  get f(): ICNN {
    return this.learned.f;
  }

  /** The trained network whose gradient guesses the inverse map. */
  get g(): ICNN {
    return this.learned.g;
  }

  /** Maps points of the source to the target: ∇f(x). */
  transport(x: MatrixLike): Matrix {
    return this.onBackend(() => this.f.gradient(x));
  }

  /** Maps points of the target back to the source, by solving ∇f(x) = y. */
  inverseTransport(y: MatrixLike, settings?: OptionsOf<typeof inverseOptions>): Matrix {
    const points = this.read(y, 'y');
    const { refine } = resolveOptions(inverseOptions, settings);
    return this.compute(() => {
      const pair = this.bind();
      const inverse = (rows: FloatArray): FloatArray =>
        refine ? pair.invert(rows, this.finalLimits).points : pair.guess(rows);
      return mapRows(points, (rows) => tensorOf(inverse(arrayOf(rows))), this.typeName);
    });
  }

  /**
   * The squared 2-Wasserstein distance between two samples, from the dual. It is a lower bound,
   * and tight when f is optimal for them.
   */
  distance(source: MatrixLike, target: MatrixLike): number {
    const pair: Pair = [this.read(source, 'source'), this.read(target, 'target')];
    const { distance } = this.compute(() =>
      this.bind().metrics(pair, this.finalLimits, 'regression'),
    );
    if (Number.isFinite(distance)) return distance;
    throw new DroError(
      'NUMERICAL_FAILURE',
      `The distance is ${distance}. Networks compute in float32: try scaling the data.`,
    );
  }

  protected dimensionOf(resumed: Learned | undefined): number | undefined {
    const { f, g } = resumed ?? this.givenNetworks;
    return (f ?? g)?.dimData;
  }

  protected task(
    samples: SamplePair,
    { resumed, random }: RunStart<Learned>,
  ): TrainingTask<Learned, Pair> {
    const networks = resumed ?? completeNetworks(this.givenNetworks, samples, random);
    return dualTask(networks, samples, this.params);
  }

  protected override checkParams({ neuralF, neuralG }: Params): void {
    if (!neuralF || !neuralG || neuralF.dimData === neuralG.dimData) return;
    throw invalidOption(
      `neuralF and neuralG must have the same dimData; got ${neuralF.dimData} and ${neuralG.dimData}.`,
    );
  }

  private get givenNetworks(): Partial<Networks> {
    return { f: this.params.neuralF, g: this.params.neuralG };
  }

  private get finalLimits(): ConjugateLimits {
    return { maxIterations: finalIterations, tolerance: this.learned.tolerance };
  }

  private bind(): PotentialPair {
    const [ofF, ofG] = [this.f, this.g].map(({ variables }) => mapValues(variables, tensorOf));
    return new PotentialPair(this.learned, ofF, ofG);
  }

  private read(points: MatrixLike, name: string): FloatArray {
    return toFloatArray(points, name, { columns: this.f.dimData });
  }
}

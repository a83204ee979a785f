// Wang, Gao and Xie, "Sinkhorn distributionally robust optimization", 2021.
import { option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import {
  addScaled,
  checkMemory,
  exp,
  extent,
  invalidOption,
  type OptionSpec,
  range,
  scaled,
  solverOptions,
  sum,
  take,
  takeRows,
  toRecord,
} from '@dro/backend/internal';
import { BaseLinearDRO, type CallOptions } from '../model/base.ts';
import { type LinearOptions, type LinearParams, plainOptions } from '../model/options.ts';
import { isClassifier, type ModelType } from '../training/losses.ts';
import type { Atoms, Problem, Sample, Trial } from '../training/problem.ts';
import { type Settings, type Solution, train, trialOf } from '../training/train.ts';
import { sinkhornRisk } from './exact.ts';
import { trainBySampling } from './sampled.ts';

const optimizationType = option.choice('exact', 'SG', 'MLMC', 'RTMLMC');

const own = {
  /** ε, the variance of the noise in each column. Default 1e-3. */
  regParam: option.number({ above: 0 }).default(1e-3).formerly('reg'),
  /** λ, the price of transport. The lower it is, the stronger the adversary. Default 100. */
  lambdaParam: option.number({ above: 0 }).default(100).formerly('lambda'),
  /** The number of targets, each fitted separately. For regression only; default 1. */
  outputDim: option.integer({ min: 1 }).default(1),
  /** `exact` (default), or the stochastic gradients `SG`, `MLMC` or `RTMLMC`. */
  optimizationType: optimizationType.default('exact'),
  /** Adam's step for the stochastic methods, on standardised data. Default 0.01. */
  learningRate: option.number({ above: 0 }).default(0.01),
  /** The stochastic methods and `worstDistribution` use 2 to this power draws per row. Default 5. */
  kSampleMax: option.integer({ min: 1 }).default(5),
};

type OwnParams = Resolved<typeof own>;
type OwnOptions<Outputs> = Omit<OptionsOf<typeof own>, 'outputDim'> & {
  /** The number of targets, each fitted separately. For regression only; default 1. */
  outputDim?: Outputs;
};

const fitOptions = {
  /** Takes the place of the model's own, for this fit. */
  optimizationType,
};

/** Noisy copies of each row, weighted by softmax(ℓ/τ)/n. */
function noisyCopies(trial: Trial, intercept: number, params: OwnParams & LinearParams): Atoms {
  const { regParam, lambdaParam, kSampleMax, seed } = params;
  const [n, copies] = [trial.y.length, 2 ** kSampleMax];
  checkMemory(8 * n * copies * trial.X.columns, 'The noisy copies', 'Lower kSampleMax');
  const sourceIndex = range(0, n * copies).map((k) => Math.floor(k / copies));
  const [X, y] = [takeRows(trial.X, sourceIndex), take(trial.y, sourceIndex)];
  addScaled(X.data, Math.sqrt(regParam), new Random(seed).normalVector(X.data.length), X.data);
  const weight = trialOf({ type: trial.type, X, y }, { theta: trial.theta, intercept }).losses;
  for (let i = 0; i < n; i++) {
    const part = weight.subarray(i * copies, (i + 1) * copies);
    const [, top] = extent(part);
    const powers = exp(part.map((loss) => (loss - top) / (lambdaParam * regParam)));
    scaled(powers, 1 / (n * sum(powers)), part);
  }
  return { X, y, weight, sourceIndex };
}

/**
 * Guards against continuous perturbations of the rows: it minimises E τ·log 𝔼 exp(ℓ(x + ξ, y)/τ),
 * with ξ ~ Normal(0, εI) and τ = λε. The stochastic methods default to 1000 epochs and a tolerance
 * of 1e-2.
 */
export class SinkhornLinearDRO<
  Type extends ModelType = 'svm',
  Outputs extends number = 1,
> extends BaseLinearDRO<
  Type,
  OwnOptions<Outputs>,
  OwnParams,
  OptionsOf<typeof fitOptions>,
  Outputs
> {
  static override readonly type = 'SinkhornLinearDRO';
  static override readonly options = {
    ...plainOptions,
    solver: option.choice('auto', 'newton').default('auto'),
    // Their defaults depend on the method.
    maxIterations: solverOptions.maxIterations,
    tolerance: solverOptions.tolerance,
    ...own,
  };

  /** As for every model; `reg` and `lambda` are short for `regParam` and `lambdaParam`. */
  override update(
    options: LinearOptions & OwnOptions<number> & { reg?: number; lambda?: number },
  ): this {
    const { reg, lambda, ...changes } = toRecord(options);
    for (const [name, value] of Object.entries({ regParam: reg, lambdaParam: lambda })) {
      if (value === undefined) continue;
      if (changes[name] !== undefined) throw invalidOption(`${name} was given under two names.`);
      changes[name] = value;
    }
    return super.update(changes);
  }

  protected override problem(): Problem {
    const { params } = this;
    return {
      ...sinkhornRisk(params.regParam, params.lambdaParam * params.regParam),
      move: (trial) => noisyCopies(trial, this.state.intercepts[0], params),
    };
  }

  protected override solve(
    rows: Sample,
    exact: Problem,
    settings: Settings,
    call: CallOptions,
  ): Solution {
    const { regParam: epsilon, lambdaParam, kSampleMax: levels, learningRate, seed } = this.params;
    const estimator = this.methodFor(call);
    if (estimator === 'exact') return train(rows, exact, settings);
    checkMemory(16 * 2 ** levels, 'The draws for one row', 'Lower kSampleMax');
    const tau = lambdaParam * epsilon;
    return trainBySampling(rows, exact, settings, {
      estimator,
      epsilon,
      tau,
      levels,
      learningRate,
      seed,
    });
  }

  protected override settings(call: CallOptions): Settings {
    const { maxIterations = 1000, tolerance = 1e-2 } = this.params;
    const shared = super.settings(call);
    return this.methodFor(call) === 'exact' ? shared : { ...shared, maxIterations, tolerance };
  }

  protected override callOptions(method: 'fit' | 'risk'): OptionSpec {
    return method === 'fit' ? fitOptions : {};
  }

  protected override outputCount(): number {
    return this.params.outputDim;
  }

  protected override checkParams({ outputDim, modelType }: LinearParams & OwnParams): void {
    if (outputDim === 1 || !isClassifier(modelType)) return;
    throw invalidOption(`outputDim must be 1 for the classifier '${modelType}'; got ${outputDim}.`);
  }

  private methodFor(call: CallOptions): OwnParams['optimizationType'] {
    return (call as Resolved<typeof fitOptions>).optimizationType ?? this.params.optimizationType;
  }
}

// Shapiro, Zhou and Lin, "Bayesian distributionally robust optimization", 2023.
import { type Matrix, option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import {
  asColumn,
  checkMemory,
  invalidOption,
  mean,
  tabulate,
  vstack,
} from '@dro/backend/internal';
import { add, slice } from '../atoms/affine.ts';
import { BaseLinearDRO, type CallOptions } from '../model/base.ts';
import { type Classes, fromSigns, type Labels } from '../model/labels.ts';
import { type LinearParams, plainOptions, radius } from '../model/options.ts';
import { chi2Ball } from '../reweighting/chi2.ts';
import { klBall } from '../reweighting/kl.ts';
import { isClassifier, type LossType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { exponential, gaussian } from './posteriors.ts';

const own = {
  /** The radius about each simulated sample. Default 0. */
  eps: radius,
  /** The divergence that the radius bounds: `KL` (default) or `chi2`. */
  distanceType: option.choice('KL', 'chi2').default('KL'),
  /** The model of the data: `Gaussian` (default), or `Exponential` for targets of at least 0. */
  distributionClass: option.choice('Gaussian', 'Exponential').default('Gaussian'),
  /** How many parameters to draw from the posterior. Default 1. */
  posteriorParamNum: option.integer({ min: 1 }).default(1),
  /** How many rows to simulate at each of them, per row of the data. Default 1. */
  posteriorSampleRatio: option.number({ above: 0 }).default(1),
};

const modelType = option
  .choice<LossType>('svm', 'logistic', 'ols', 'lad', 'newsvendor')
  .default('svm');

/**
 * Averages a KL or χ² robust risk over samples simulated from a posterior. It adds the modelType
 * `newsvendor`, whose loss is 3(y − f)₊ + (f − y)₊.
 */
export class BayesianDRO<Type extends LossType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'BayesianDRO';
  static override readonly options = { ...plainOptions, modelType, ...own };

  /** The simulated samples that the model was fitted to. */
  get posteriorSamples(): { X: Matrix; y: Labels }[] {
    return this.field('posteriorSamples');
  }

  protected override problem(sample: Sample, _: CallOptions, classes?: Classes): Problem {
    const { eps, distanceType, distributionClass, posteriorParamNum: count, seed } = this.params;
    const size = Math.max(Math.ceil(this.params.posteriorSampleRatio * sample.X.rows - 1e-9), 1);
    const advice = 'Lower posteriorParamNum or posteriorSampleRatio';
    checkMemory(8 * count * size * sample.X.columns, 'The simulated data', advice);
    const simulate = (distributionClass === 'Gaussian' ? gaussian : exponential)(sample);
    const random = new Random(seed);
    const draws = Array.from({ length: count }, () => simulate(size, random));
    const posteriorSamples = draws.map(({ X, y }) => ({
      X,
      y: classes ? fromSigns(y, classes) : y,
    }));

    const ball = distanceType === 'KL' ? klBall(eps) : chi2Ball(eps);
    return {
      rows: {
        type: sample.type,
        X: vstack(draws.map(({ X }) => X)),
        y: vstack(draws.map(({ y }) => asColumn(y))).data,
      },
      objective({ losses, scale }) {
        const parts = draws.map((_, k) => slice(losses, k * size, (k + 1) * size));
        return add(parts.map((part) => [1 / count, ball.objective({ losses: part, scale })]));
      },
      assess({ losses }) {
        const part = (k: number): Float64Array => losses.subarray(k * size, (k + 1) * size);
        const risk = mean(tabulate(count, (k) => ball.assess({ losses: part(k) }).risk));
        return { risk, fields: { posteriorSamples } };
      },
    };
  }

  protected override checkParams(params: LinearParams & Resolved<typeof own>): void {
    super.checkParams(params);
    if (params.distributionClass === 'Gaussian' || !isClassifier(params.modelType)) return;
    throw invalidOption(
      `distributionClass 'Exponential' models targets, so it cannot serve '${params.modelType}'.`,
    );
  }
}

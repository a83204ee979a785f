import { type Matrix, option, type Resolved } from '@dro/backend';
import { multiply, type OptionSpec } from '@dro/backend/internal';
import { type Whitened, whitenComponents } from '../direct/whiten.ts';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { eachView, perView, ridgeOptions } from '../model/options.ts';
import { applyScaling } from '../model/standardize.ts';
import type { Training } from '../model/training.ts';
import {
  type FittedKernel,
  type Kernel,
  kernelFeatures,
  kernelNames,
  kernelVariates,
} from './features.ts';

/** What the kernel models add to, or change in, the options of the linear ones. */
export const kernelOptions = {
  /** The ridge in feature space, in [0, 1]. Default 0.1: at 0, a rich kernel correlates anything. */
  c: ridgeOptions.c.default(0.1),
  /** `'linear'` (the default), `'poly'`, `'rbf'`, `'laplacian'`, `'cosine'`, or a function. */
  kernel: perView<Kernel>(
    option.either(option.choice(...kernelNames), option.func<Exclude<Kernel, string>>()),
  ).default('linear'),
  /** The factor on inner products or distances. By default, or for `null`, 1 over the view's width. */
  gamma: perView<number | null>(option.either(option.number({ above: 0 }), option.choice(null))),
  /** The power of `'poly'`. Default 3. */
  degree: perView(option.number({ min: 1 })).default(3),
  /** The constant of `'poly'`. Default 1. */
  coef0: perView(option.number()).default(1),
};

interface Kernels {
  kernels: FittedKernel[];
}

/** A direct model in each view's kernel feature space. Its `weights` are n × k dual coefficients. */
export abstract class KernelModel<
  Spec extends OptionSpec,
  Learned extends object = object,
> extends MultiviewModel<Spec, Learned & Kernels> {
  /** The linear model, on the whitened features. */
  protected abstract solveFeatures(views: Whitened[], training: Training): Solution & Learned;

  protected solve(training: Training): Solution & Learned & Kernels {
    const { raw, means, scales, eps } = training;
    const params = this.params as unknown as Resolved<typeof kernelOptions>;
    const m = raw.length;
    const c = eachView(params.c, 'c', m);
    const kernel = eachView(params.kernel, 'kernel', m);
    const gamma = eachView(params.gamma ?? null, 'gamma', m).map(
      (value, i) => value ?? 1 / raw[i].columns,
    );
    const degree = eachView(params.degree, 'degree', m);
    const coef0 = eachView(params.coef0, 'coef0', m);

    const spaces = raw.map((view, i) => {
      const settings = { kernel: kernel[i], gamma: gamma[i], degree: degree[i], coef0: coef0[i] };
      return kernelFeatures(
        applyScaling(view, { means: means[i], scales: scales[i] }),
        settings,
        eps,
      );
    });
    const whitened = spaces.map(({ features }, i) => whitenComponents(features, c[i]));
    const solution = this.solveFeatures(whitened, { ...training, freedom: raw[0].rows - 1 });
    return {
      ...solution,
      shortfall: `in feature space, ${solution.shortfall}`,
      variates: spaces.map(({ centred }, i) => multiply(centred, solution.weights[i])),
      kernels: spaces.map(({ fitted }) => fitted),
    };
  }

  protected override dimensionLimit(views: readonly Matrix[]): [limit: number, reason: string] {
    return [views[0].rows - 1, 'one less than the number of rows'];
  }

  protected override variatesOf(view: Matrix, index: number): Matrix {
    const { kernels, weights } = this.state;
    return kernelVariates(applyScaling(view, this.scaling(index)), kernels[index], weights[index]);
  }
}

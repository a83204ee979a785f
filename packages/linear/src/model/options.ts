import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { backendOptions, seedOptions, solverOptions } from '@dro/backend/internal';
import type { LossType } from '../training/losses.ts';

const kernels = [
  'linear',
  'rbf',
  'laplacian',
  'poly',
  'polynomial',
  'sigmoid',
  'cosine',
  'chi2',
  'additive_chi2',
] as const;

/** A kernel, as scikit-learn defines it. `linear` means none. */
export type Kernel = (typeof kernels)[number];

/** The options that choose a kernel's features. */
export const kernelOptions = {
  /** The kernel. Default `linear`: none. */
  kernel: option.choice(...kernels).default('linear'),
  /** The kernel's γ: a number, `scale` (default) for 1/(d·variance of X), or `auto` for 1/d. */
  kernelGamma: option
    .either(option.number({ above: 0 }), option.choice('scale', 'auto'))
    .default('scale'),
  /** How many rows to keep as support vectors (Nyström's method). Default `null`: all. */
  nComponents: option.either(option.integer({ min: 1 }), option.choice(null)).default(null),
};

/** The options of every model. */
export const linearOptions = {
  /** The number of columns. It is inferred, and checked if given. */
  inputDim: option.integer({ min: 1 }),
  /** The loss: `svm` (default), `logistic`, `ols` or `lad`. */
  modelType: option.choice<LossType>('svm', 'logistic', 'ols', 'lad').default('svm'),
  /** Whether to fit an intercept, which is never penalised. Default true. */
  fitIntercept: option.boolean().default(true),
  /** Adds ½·l2·‖θ‖² to the objective. Default 0. */
  l2: option.number({ min: 0 }).default(0),
  /** `auto` (default), `newton` or `interior-point`. One that does not suit the model is refused. */
  solver: option.choice('auto', 'newton', 'interior-point').default('auto'),
  ...kernelOptions,
  ...solverOptions,
  /** The most iterations to run. Default 500. */
  maxIterations: solverOptions.maxIterations.default(500),
  /** The fit has converged once gap ≤ tolerance·max(1, |objective|). Default 1e-7. */
  tolerance: solverOptions.tolerance.default(1e-7),
  ...backendOptions,
  ...seedOptions,
};

/** The options of a model that takes no kernel. */
export const plainOptions = { ...linearOptions, kernel: option.choice('linear').default('linear') };

/** The options of a model that also needs a loss whose slope is at most 1: `svm` or `lad`. */
export const kinkedOptions = {
  ...plainOptions,
  modelType: option.choice<LossType>('svm', 'lad').default('svm'),
};

/** The checked options that every model has. */
export type LinearParams = Omit<Resolved<typeof linearOptions>, 'maxIterations' | 'tolerance'> &
  OptionsOf<typeof solverOptions>;

/** The options that every model takes. */
export type LinearOptions<Type extends LossType = LossType> = Omit<
  OptionsOf<typeof linearOptions>,
  'modelType'
> & {
  /** The loss: `svm` (default), `logistic`, `ols` or `lad`. */
  modelType?: Type;
};

/** A radius. */
export const radius = /* @__PURE__ */ option.number({ min: 0 }).default(0);

/** The share of the rows that a tail holds. */
export const tailShare = /* @__PURE__ */ option.number({ above: 0, max: 1 }).default(1);

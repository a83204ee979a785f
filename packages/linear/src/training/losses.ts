// The losses, as numbers.
import { mean, tabulate } from '@dro/backend/internal';

/** The models that classify. */
export type ClassifierType = 'svm' | 'logistic';

/** A model's loss: hinge, logistic, squared error or absolute error. */
export type ModelType = ClassifierType | 'ols' | 'lad';

/** Those, and the newsvendor's cost, which only `BayesianDRO` offers. */
export type LossType = ModelType | 'newsvendor';

/** What the newsvendor pays for each unit short. A unit too many costs 1. */
export const shortageCost = 3;

/** Each loss at the target or ±1 label y and the prediction f. */
export const lossFormulas: Record<LossType, (y: number, f: number) => number> = {
  svm: (y, f) => Math.max(1 - y * f, 0),
  logistic: (y, f) => Math.max(-y * f, 0) + Math.log1p(Math.exp(-Math.abs(f))),
  ols: (y, f) => (y - f) * (y - f),
  lad: (y, f) => Math.abs(y - f),
  newsvendor: (y, f) => Math.max(shortageCost * (y - f), f - y),
};

/** Whether a model of this type predicts classes. */
export function isClassifier(type: LossType): type is ClassifierType {
  return type === 'svm' || type === 'logistic';
}

/** Whether the loss has no kink. */
export function isSmooth(type: LossType): boolean {
  return type === 'ols' || type === 'logistic';
}

/** The loss of each row. */
export function lossesOf(type: LossType, y: Float64Array, f: Float64Array): Float64Array {
  const [loss, out] = [lossFormulas[type], new Float64Array(y.length)];
  for (let i = 0; i < out.length; i++) out[i] = loss(y[i], f[i]);
  return out;
}

/** 1/(1 + e⁻ᶠ). */
export function sigmoid(f: number): number {
  return 1 / (1 + Math.exp(-f));
}

/** −y·f for a classifier, and f − y otherwise. Each loss is a function of this alone. */
export function errorsOf(type: LossType, y: Float64Array, f: Float64Array): Float64Array {
  return tabulate(y.length, isClassifier(type) ? (i) => -y[i] * f[i] : (i) => f[i] - y[i]);
}

/** The mean loss of one prediction f for every row. */
export function meanLossAt(type: LossType, y: Float64Array, f: number): number {
  const loss = lossFormulas[type];
  if (isClassifier(type) && f === 0) return loss(1, 0);
  return mean(y.map((target) => loss(target, f)));
}

/** The mean loss of a model that ignores X: f is 0 for a classifier, and otherwise y's mean. */
export function baselineLoss(type: LossType, y: Float64Array): number {
  return meanLossAt(type, y, isClassifier(type) ? 0 : mean(y));
}

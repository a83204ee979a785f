// The losses, as numbers.
import { filled, mean } from '@dro/backend/internal';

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

/** The mean loss of a model that ignores X: f is 0 for a classifier, and otherwise y's mean. */
export function baselineLoss(type: LossType, y: Float64Array): number {
  return mean(lossesOf(type, y, filled(y.length, isClassifier(type) ? 0 : mean(y))));
}

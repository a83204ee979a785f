import { describeValue, invalidInput, isEstimator } from '@dro/backend/internal';
import { type BaseLinearDRO, risksUnder } from '../model/base.ts';
import type { LossType } from '../training/losses.ts';

/** A model of this package, whatever its class, loss and options. */
export type LinearModel = Pick<BaseLinearDRO<LossType>, 'isFitted' | 'losses' | typeof risksUnder>;

/** Checks that a user's `model` is one, and gives it the base class's interface. */
export function toModel(model: unknown): BaseLinearDRO<LossType> {
  if (isEstimator(model) && risksUnder in model) return model as BaseLinearDRO<LossType>;
  throw invalidInput(`model must be a model of @dro/linear; got ${describeValue(model)}.`);
}

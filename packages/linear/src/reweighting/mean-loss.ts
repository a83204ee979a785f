import { filled, mean } from '@dro/backend/internal';
import { average } from '../atoms/affine.ts';
import type { Reweighting } from '../training/problem.ts';

/** The mean loss: every robust risk at radius 0. */
export const meanLoss: Reweighting = {
  objective: ({ losses }) => average(losses),
  assess: ({ losses }) => ({
    risk: mean(losses),
    weights: filled(losses.length, 1 / losses.length),
  }),
};

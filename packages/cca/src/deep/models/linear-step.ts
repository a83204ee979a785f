// The linear model that turns encoders' outputs into centred, ordered variates.
import type { Matrix } from '@dro/backend';
import { addToRows, collectWarnings, multiply, warn } from '@dro/backend/internal';
import { MCCA } from '../../direct/mcca.ts';
import { TCCA } from '../../direct/tcca.ts';
import { padColumns } from '../../model/blocks.ts';

/** Variates are (Zᵢ − meansᵢ)·weightsᵢ. It is part of the saved format. */
export interface LinearStep {
  means: Float64Array[];
  weights: Matrix[];
}

/** Outputs are float32, so relative differences below this are rounding error. */
const precision = 1e-6;

interface Settings {
  /** The deep model's name, for messages. */
  model: string;
  /** `TCCA` in place of `MCCA`. */
  tensor: boolean;
  seed: number;
  /** Whether the user has yet to be told if there are too few rows. */
  warnOfChance: boolean;
}

/** Fits as many components as the outputs have columns, or as their rank allows. */
export function fitLinearStep(z: readonly Matrix[], settings: Settings): LinearStep {
  const { model, tensor, seed, warnOfChance } = settings;
  const [{ rows, columns: k }] = z;
  const options = { latentDimensions: Math.min(k, rows), eps: precision, seed };
  const linear = tensor ? new TCCA(options) : new MCCA(options);
  // Its own warnings would advise options that a deep model does not have.
  collectWarnings(() => linear.fit(z));

  const found = linear.effectiveDimensions;
  if (warnOfChance && rows <= 2 * found) {
    warn(
      'DEGENERATE_DATA',
      `${model}'s linear step has ${rows} rows for ${k} latent dimensions, so it reaches a ` +
        'correlation of 1 by chance alone. Use more rows or fewer latentDimensions.',
    );
  }
  if (found < k) {
    warn(
      'DEGENERATE_DATA',
      `${model}'s outputs span only ${found} of ${k} dimensions, so the other variates are zero. ` +
        'Check that the views vary on about unit scale, and that no view or layer is narrower ' +
        'than latentDimensions.',
    );
  }
  if ('status' in linear && linear.status !== 'converged' && linear.residual > precision) {
    warn('NOT_CONVERGED', `${model}'s linear step did not converge. Try fewer latentDimensions.`);
  }
  return { means: linear.means, weights: linear.weights.map((w) => padColumns(w, k)) };
}

/** The variates of some outputs. */
export function applyLinearStep({ means, weights }: LinearStep, z: readonly Matrix[]): Matrix[] {
  return z.map((outputs, i) => multiply(addToRows(outputs, -1, means[i]), weights[i]));
}

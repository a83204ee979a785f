// What a model has to say about itself.
import type { Matrix } from '@dro/backend';
import type { Expression } from '../program/expression.ts';
import type { Penalty } from './design.ts';
import type { LossType } from './losses.ts';
import type { Terms } from './terms.ts';

/** Checked data for one output. */
export interface Sample {
  type: LossType;
  X: Matrix;
  /** The targets, or the labels as ±1. */
  y: Float64Array;
}

/** Given coefficients, on a sample. */
export interface Trial extends Sample {
  /** The coefficients. A kernel model gives only their length. */
  theta: Float64Array;
  predictions: Float64Array;
  losses: Float64Array;
}

/** The worst case at given coefficients. */
export interface Assessment {
  risk: number;
  /** The adversary's weights, if all that it does is reweight the rows. */
  weights?: Float64Array;
  /** Further fields of the fitted model. They are saved with it. */
  fields?: Record<string, unknown>;
}

/** A distribution on finitely many points. */
export interface Atoms {
  X: Matrix;
  y: Float64Array;
  weight: Float64Array;
  sourceIndex: Int32Array;
}

/** A robust risk R on one sample: its objective and its adversary. */
export interface Problem {
  /** The rows whose losses count, if they are not the sample's own. */
  rows?: Sample;
  /** How R depends on θ, apart from the predictions. Default `none`. */
  penalty?: Penalty;
  /** A typical value of R, if R is not in the units of the loss. */
  scale?: number;
  /** R, as an expression to minimise over the coefficients and any variables of its own. */
  objective(terms: Terms): Expression;
  /** R at given coefficients, exactly. */
  assess(trial: Trial): Assessment;
  /** The worst distribution, if the adversary moves rows. */
  move?(trial: Trial, gamma: number): Atoms;
}

/** A risk that depends on the losses alone, as the worst of some weightings of them. */
export interface Reweighting extends Problem {
  objective(terms: Pick<Terms, 'losses' | 'scale'>): Expression;
  assess(trial: Pick<Trial, 'losses'>): Assessment & { weights: Float64Array };
}

/** The same problem, for a model that offers no worst distribution. */
export function withoutWeights(problem: Problem): Problem {
  return { ...problem, assess: (trial) => ({ ...problem.assess(trial), weights: undefined }) };
}

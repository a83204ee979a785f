// From a problem to coefficients.
import type { Matrix, SolverReport } from '@dro/backend';
import { dot, type Limits, matVec, mean } from '@dro/backend/internal';
import { add, total } from '../atoms/affine.ts';
import { square } from '../atoms/entrywise.ts';
import { scalar, Variable } from '../program/expression.ts';
import { minimize } from '../program/interior-point.ts';
import { designFor } from './design.ts';
import { isClassifier, lossesOf } from './losses.ts';
import type { Assessment, Problem, Sample, Trial } from './problem.ts';
import { Terms } from './terms.ts';

/** The options that training reads. */
export interface Settings extends Limits {
  name: string;
  fitIntercept: boolean;
  l2: number;
}

/** f = θ·x + intercept. */
export interface Coefficients {
  theta: Float64Array;
  intercept: number;
}

/** Coefficients, with how they were reached. */
export interface Solution extends Coefficients, SolverReport {
  /** The optimum is at least this. */
  bound: number;
  /** The worst case there, where it takes more than the coefficients to find. */
  assessment?: Assessment;
}

/** X·θ + intercept. */
export function predictionsOf(X: Matrix, { theta, intercept }: Coefficients): Float64Array {
  const f = theta.length > 0 ? matVec(X, theta) : new Float64Array(X.rows);
  for (let i = 0; i < f.length; i++) f[i] += intercept;
  return f;
}

/** These coefficients on this sample. */
export function trialOf(sample: Sample, coefficients: Coefficients): Trial {
  const predictions = predictionsOf(sample.X, coefficients);
  const losses = lossesOf(sample.type, sample.y, predictions);
  return { ...sample, theta: coefficients.theta, predictions, losses };
}

/** Minimises R + ½·l2·‖θ‖², starting from θ = 0. `onBound` sees each better dual solution. */
export function train(
  { type, X, y }: Sample,
  problem: Pick<Problem, 'objective' | 'penalty' | 'scale'>,
  settings: Settings,
  onBound?: (terms: Terms) => void,
): Solution {
  const { name, fitIntercept, l2 } = settings;
  const { penalty: own = 'none' } = problem;
  const penalty = own === 'none' && l2 > 0 ? 'euclidean' : own;
  const { matrix, center, basis } = designFor(X, fitIntercept, penalty);
  const origin = fitIntercept && !isClassifier(type) ? mean(y) : 0;
  const targets = origin === 0 ? y : y.map((target) => target - origin);

  const [w, b] = [new Variable(new Float64Array(matrix.columns)), scalar(0)];
  const predictions = { matrix, intercept: fitIntercept ? b : undefined };
  const terms = new Terms(type, targets, { predictions, w, basis });
  const risk = problem.objective(terms);
  const objective = l2 > 0 && w.length > 0 ? add([risk, total(square(w), l2 / 2)]) : risk;
  // Half the tolerance is kept for the rounding in going back to the user's coordinates.
  const limits = { ...settings, tolerance: settings.tolerance / 2 };
  const scale = problem.scale ?? terms.scale;
  const { status, iterations, residual, bound } = minimize(name, objective, scale, limits, () =>
    onBound?.(terms),
  );

  const theta = basis ? predictionsOf(basis, { theta: w.value, intercept: 0 }) : w.value;
  const intercept = fitIntercept ? origin + b.value[0] - dot(center, theta) : 0;
  const separates = (): boolean =>
    predictionsOf(X, { theta, intercept }).every((f, i) => y[i] * f > 0);
  const isSeparated = type === 'logistic' && penalty === 'none' && separates();
  const outcome = isSeparated ? 'unbounded' : status;
  return { theta, intercept, bound, status: outcome, iterations, residual };
}

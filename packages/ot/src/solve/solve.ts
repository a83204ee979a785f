import { type MatrixLike, type OptionsOf, type SparseMatrix, withBackend } from '@dro/backend';
import { pickOptions, resolveOptions, toMatrix } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { toCost } from '../cost/stored.ts';
import { costOf } from '../geometry/base.ts';
import { type Geometry, isGeometry } from '../geometry/geometry.ts';
import { cloudOptions, PointCloud } from '../geometry/point-cloud.ts';
import { geometryOptions } from '../geometry/settings.ts';
import { metricOptions } from '../metrics/metric.ts';
import type { OTResult } from '../result/result.ts';
import {
  type SolveOptions,
  solveOptions,
  type SolveSettings,
  toProblem,
  toWarmStart,
} from './options.ts';
import { solveProblem } from './solve-problem.ts';

const sampleOptions = {
  ...solveOptions,
  ...metricOptions,
  scaleCost: geometryOptions.scaleCost,
  batchSize: geometryOptions.batchSize,
};

/** The options of {@link solveSample}. */
export type SolveSampleOptions = OptionsOf<typeof sampleOptions>;

function solveCost(
  cost: Cost,
  epsilon: number,
  settings: SolveSettings,
  geometry?: Geometry,
): OTResult {
  const { maxIterations, tolerance, timeLimit, signal, onProgress, method, gradients } = settings;
  const problem = toProblem(cost, epsilon, settings);
  const { plan, potentials } = toWarmStart(cost, settings);
  // Named one by one, because spreading them takes a tenth of a small problem's time.
  return solveProblem(problem, {
    maxIterations,
    tolerance,
    timeLimit,
    signal,
    onProgress,
    plan,
    potentials,
    method,
    gradients,
    geometry,
  }).result;
}

/**
 * Finds the plan P ≥ 0 that minimises ⟨P,C⟩ + εR(P) + ρ₁D(P1 | a) + ρ₂D(Pᵀ1 | b), where ε is `reg`
 * and ρ is `unbalanced`. A cost of `Infinity`, or one that a sparse matrix does not store, forbids
 * its pair.
 */
export function solve(
  cost: MatrixLike | SparseMatrix | Geometry,
  options?: SolveOptions,
): OTResult {
  const settings = resolveOptions(solveOptions, options);
  return withBackend(settings.backend, () =>
    isGeometry(cost)
      ? solveCost(costOf(cost), settings.reg ?? cost.epsilon, settings, cost)
      : solveCost(toCost(cost, 'cost'), settings.reg ?? 0, settings),
  );
}

/** {@link solve} on the costs between two sets of points. Rows are points. */
export function solveSample(x: MatrixLike, y: MatrixLike, options?: SolveSampleOptions): OTResult {
  const settings = resolveOptions(sampleOptions, options);
  return withBackend(settings.backend, () => {
    const cloud = new PointCloud(x, y ?? toMatrix(y, 'y'), pickOptions(cloudOptions, settings));
    return solveCost(costOf(cloud), settings.reg ?? 0, settings, cloud);
  });
}

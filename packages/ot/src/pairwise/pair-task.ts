// One entry of a matrix of divergences, as a task that an executor can run.
import type { Matrix, SolverOptions } from '@dro/backend';
import { defineTask } from '@dro/backend/internal';
import { costOf } from '../geometry/base.ts';
import { PointCloud, type PointCloudOptions } from '../geometry/point-cloud.ts';
import { slicedDistance } from '../line/sliced.ts';
import type { MethodName } from '../solve/methods.ts';
import type { Problem } from '../solve/problem.ts';
import { solveProblem } from '../solve/solve-problem.ts';

/** How to compare two clouds: along fixed directions, or by a transport problem. */
export type Comparison =
  | { directions: Matrix; p: number }
  | {
      cloud: PointCloudOptions;
      epsilon: number;
      rho: number;
      solver: SolverOptions & { method?: MethodName | 'auto' };
    };

/** What every pair needs. Unless ρ is finite, the weights have one mass. */
export interface Collection {
  clouds: Matrix[];
  weights: Float64Array[];
  comparison: Comparison;
}

/** The transport value, or the sliced distance, between clouds i and j. */
export const pairTask = /* @__PURE__ */ defineTask({
  name: '@dro/ot:pair',
  origin: import.meta.url,
  run([i, j]: [number, number], { clouds, weights, comparison }: Collection): number {
    const [a, b] = [weights[i], weights[j]];
    if ('directions' in comparison) {
      return slicedDistance([clouds[i], clouds[j]], [a, b], comparison.directions, comparison.p);
    }
    const { cloud, epsilon, rho, solver } = comparison;
    const cost = costOf(new PointCloud(clouds[i], clouds[j], cloud));
    const problem: Problem = {
      cost,
      a,
      b,
      epsilon,
      regType: 'kl',
      rho: [rho, rho],
      unbalancedType: 'kl',
    };
    return solveProblem(problem, { ...solver, symmetric: i === j }).result.value as number;
  },
});

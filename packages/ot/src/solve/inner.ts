// The transport problems that other methods solve at each of their steps.
import type { Matrix, SolverReport } from '@dro/backend';
import { DenseCost } from '../cost/stored.ts';
import type { VectorPair } from '../result/result.ts';
import type { Problem } from './problem.ts';
import { type Settings, solveProblem } from './solve-problem.ts';

/** The balanced entropic problem on a finite cost, for trusted weights of one mass. */
export function balancedProblem(
  cost: Matrix,
  [a, b]: Readonly<VectorPair>,
  epsilon: number,
  regType: 'kl' | 'entropy' = 'kl',
): Problem {
  const finite = new DenseCost(cost, Number.MAX_VALUE);
  return { cost: finite, a, b, epsilon, regType, rho: [Infinity, Infinity], unbalancedType: 'kl' };
}

/** The solution of an inner problem. */
export interface DenseSolution extends SolverReport {
  plan: Matrix;
  value: number;
  marginals: VectorPair;
  potentials: VectorPair;
  /** The potentials without the weights absorbed. */
  reduced: VectorPair;
}

/** Solves an inner problem without warnings. Its plan is written into `out`, if that is given. */
export function solveDense(problem: Problem, settings: Settings): DenseSolution {
  const { result, reduced } = solveProblem(problem, { ...settings, quiet: true });
  const { plan, value, marginals, potentials, status, iterations, residual } =
    result as unknown as DenseSolution;
  const { out = plan } = settings;
  if (out !== plan) out.data.set(plan.data);
  return { plan: out, value, marginals, potentials, reduced, status, iterations, residual };
}

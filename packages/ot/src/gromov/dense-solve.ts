import type { Matrix, SolverReport } from '@dro/backend';
import type { VectorPair } from '../result/result.ts';
import type { Problem } from '../solve/problem.ts';
import { type Settings, solveProblem } from '../solve/solve-problem.ts';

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

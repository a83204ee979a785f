// Sinkhorn's algorithm on a cost of a few long rows. Its acceleration works on one potential for each
// column, which then takes several times as long as the sweeps; so it runs on the transpose.
import { DenseCost } from '../cost/stored.ts';
import type { VectorPair } from '../result/result.ts';
import type { Method, Problem, Solution, Start } from '../solve/problem.ts';
import { Sinkhorn } from './sinkhorn.ts';

/** Whether transposing pays, and its two copies take about the memory that the acceleration would. */
export function isWide({ cost, reference }: Problem): boolean {
  const { rows: n, columns: m } = cost;
  return n <= 128 && m >= Math.max(16 * n, 512) && !cost.online && !cost.mayForbid && !reference;
}

const swapped = <T>([first, second]: readonly [T, T]): [T, T] => [second, first];

/** {@link Sinkhorn} with the sides exchanged, for a problem that {@link isWide}. */
export function transposedSinkhorn(problem: Problem, start: Start, alwaysScale: boolean): Method {
  const { cost, a, b, rho } = problem;
  const inner = new Sinkhorn(
    { ...problem, cost: new DenseCost(cost.matrix().transpose()), a: b, b: a, rho: swapped(rho) },
    {
      ...start,
      potentials: start.potentials && swapped(start.potentials),
      out: undefined,
      lazily: false,
    },
    alwaysScale,
  );
  return {
    name: inner.name,
    advice: inner.advice,
    step: (iteration) => inner.step(iteration),
    confirm: () => inner.confirm(),
    release: () => inner.release(),
    finish(): Solution {
      const { plan, reduced, marginals, ...values } = inner.finish();
      return {
        ...values,
        plan: plan?.transpose(),
        reduced: swapped(reduced),
        marginals: swapped(marginals as VectorPair),
      };
    },
  };
}

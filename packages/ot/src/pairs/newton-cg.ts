// A damped Newton step on the smooth dual, for problems too ill-conditioned for L-BFGS.
import { evaluate, maxAbs, withoutZeros, wolfeSearch } from '@dro/backend/internal';
import { solveLaplacian } from './laplacian.ts';
import type { SmoothDual } from './smooth-dual.ts';

/**
 * A move from the base that lowers the dual, and the radius for the next; or `undefined` if rounding
 * hides every such move. Adding |gradient|/radius to the diagonal keeps the step within the radius.
 */
export function newtonMove(
  dual: SmoothDual,
  radius: number,
): { move: Float64Array; radius: number } | undefined {
  const { network, regularizer } = dual;
  const objective = (move: Float64Array, gradient: Float64Array): number => {
    const value = dual.evaluate(move);
    gradient.set(dual.gradient);
    return value;
  };
  const start = evaluate(objective, new Float64Array(network.weights.length));
  if (dual.mismatch() < 1e-15) return undefined;
  const links = dual.plan.map(regularizer.curvature);
  const linked = network.sums(links);
  const own = dual
    .nodeCurvatures(start.x)
    .map(
      (curvature, v) => curvature + Math.abs(start.gradient[v]) / radius + 1e-14 * linked[v] || 1,
    );
  const right = start.gradient.map((slope) => -slope);
  const direction = solveLaplacian(withoutZeros(network.pairs.withValues(links)), own, right);

  const found = wolfeSearch(objective, start, direction);
  if (typeof found === 'string') return undefined;
  const [taken, proposed] = [maxAbs(found.x), maxAbs(direction)];
  return {
    move: found.x,
    radius: taken < proposed ? Math.max(taken, radius / 4) : Math.max(radius, 4 * taken),
  };
}

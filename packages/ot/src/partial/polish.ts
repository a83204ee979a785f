// Once it is known which points are full, entropic partial transport is a balanced problem. The
// others of each side share one potential, so they merge into one point that takes the rest of m.
import { Matrix, type SolverOptions } from '@dro/backend';
import { range, sum, take, takeRows } from '@dro/backend/internal';
import { rowSoftmax } from '../cost/softmax.ts';
import { DenseCost } from '../cost/stored.ts';
import { balancedProblem } from '../solve/inner.ts';
import { solveProblem } from '../solve/solve-problem.ts';

/** One side's weights, and its potential over ε, which is below 0 where a point is full. */
interface Side {
  caps: Float64Array;
  potential: Float64Array;
}

/** The cost with the open columns merged into a last one, transposed; and the weights of its rows. */
function mergeColumns(
  cost: Matrix,
  { caps, potential }: Side,
  mass: number,
  epsilon: number,
): { cost: Matrix; weights: Float64Array; full: Int32Array } {
  const full = range(0, caps.length).filter((j) => potential[j] < 0 && caps[j] > 0);
  const open = potential.map((own) => (own < 0 ? -Infinity : 0));
  const merged = new Matrix(full.length + 1, cost.rows);
  merged.data.set(takeRows(cost.transpose(), full).data);
  merged.row(full.length).set(rowSoftmax(new DenseCost(cost), open, epsilon).map((own) => -own));
  const weights = new Float64Array(full.length + 1);
  weights.set(take(caps, full));
  weights[full.length] = mass - sum(weights);
  return { cost: merged, weights, full };
}

/** The rows' potential if the same points stay full; nothing, if they cannot. The cost is finite. */
export function polish(
  cost: Matrix,
  rows: Side,
  columns: Side,
  mass: number,
  epsilon: number,
  limits: SolverOptions,
): Float64Array | undefined {
  const target = mergeColumns(cost, columns, mass, epsilon);
  const source = mergeColumns(target.cost, rows, mass, epsilon);
  const [a, b] = [source.weights, target.weights];
  if (![a, b].every((weights) => weights[weights.length - 1] > 0)) return undefined;

  const problem = balancedProblem(source.cost, [a, b], epsilon, 'entropy');
  const [f] = solveProblem(problem, { ...limits, maxIterations: 500, quiet: true }).reduced;
  const potential = rows.potential.slice();
  source.full.forEach((i, k) => (potential[i] = Math.min((f[k] - f[f.length - 1]) / epsilon, 0)));
  return potential;
}

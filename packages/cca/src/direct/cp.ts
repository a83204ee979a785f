// The least-squares rank-k CP fit of M = mean over rows of y₁ ⊗ … ⊗ yₘ, by alternating least
// squares (Kolda and Bader, 2009, section 3.4). M is formed only if it is smaller than the rows.
import { iterate, leastSquares, Matrix, type Random, type SolverReport } from '@dro/backend';
import {
  addScaled,
  argsort,
  columnSquares,
  dot,
  gram,
  hadamard,
  kernels,
  type Limits,
  matVec,
  maxAbs,
  multiply,
  reciprocals,
  scaleColumns,
  scaled,
  takeColumns,
} from '@dro/backend/internal';
import { entrywiseProduct } from '../model/correlation.ts';
import { sharedLimits } from '../model/iterative.ts';
import { leadingSvd } from './leading.ts';

const randomStarts = 4;

/** M ≈ Σⱼ sizesⱼ · (column j of each factor, multiplied out). */
interface Fit {
  factors: Matrix[];
  sizes: Float64Array;
  /** ‖M‖² less the squared error. */
  explained: number;
  report: SolverReport;
}

const without = <T>(list: readonly T[], i: number): T[] => list.filter((_, j) => j !== i);

/** M contracted with the other views' factors, given each view's `images` Y·U. */
function contract(y: readonly Matrix[], images: readonly Matrix[], i: number): Matrix {
  const others = entrywiseProduct(without(images, i));
  return multiply(y[i], others, { transposeA: true, alpha: 1 / y[i].rows });
}

/**
 * Fewer rows with the same M, if there are far fewer: one for each of M's fibres along the last view,
 * with unit vectors in the other views. Sweeps on them cost nothing in n.
 */
function compress(y: readonly Matrix[]): readonly Matrix[] {
  const [leading, last] = [y.slice(0, -1), y[y.length - 1]];
  const count = leading.reduce((product, { columns }) => product * columns, 1);
  if (count > Math.min(last.rows / 2, 1024)) return y;
  const columns = leading.map((view) => view.transpose());
  const rows = y.map((view) => new Matrix(count, view.columns));
  for (let fibre = 0; fibre < count; fibre++) {
    let rest = fibre;
    const picked = columns.map((view, i) => {
      const j = rest % view.rows;
      rest = (rest - j) / view.rows;
      rows[i].set(fibre, j, 1);
      return view.row(j);
    });
    const sums = matVec(
      last,
      picked.reduce((a, b) => hadamard(a, b)),
      { transpose: true },
    );
    scaled(sums, count / last.rows, rows[leading.length].row(fibre));
  }
  return rows;
}

/** The leading singular vectors of each unfolding of M, from a random sketch of its columns. */
function singularStart(y: readonly Matrix[], k: number, random: Random): Matrix[] {
  const images = y.map((view) => multiply(view, random.normalMatrix(view.columns, k + 64)));
  return y.map((_, i) => leadingSvd(contract(y, images, i), k).u);
}

/** contraction·overlaps⁻¹, and the shortest solution if the terms are nearly dependent. */
function solveFor(contraction: Matrix, overlaps: Matrix): Matrix {
  const k = overlaps.rows;
  const [lower, solved] = [new Matrix(k, k), contraction.transpose()];
  const isSafe = (pivot: number, j: number): boolean => pivot * pivot > 1e-6 * overlaps.get(j, j);
  if (!kernels().cholesky(lower, overlaps) || !lower.diag().every(isSafe)) {
    return leastSquares(overlaps, solved).transpose();
  }
  for (const transpose of [false, true]) {
    kernels().solveTriangular(solved, lower, { lower: true, transpose });
  }
  return solved.transpose();
}

/** Sweeps until the fit settles, or until the factors do too. */
function refine(
  y: readonly Matrix[],
  start: readonly Matrix[],
  until: 'fit' | 'factors',
  limits: Limits,
  name: string,
): Fit {
  const factors = [...start];
  const images = y.map((view, i) => multiply(view, factors[i]));
  let sizes = new Float64Array(factors[0].columns);
  let [explained, gain] = [0, Infinity];

  function step(): number {
    const before = explained;
    let movement = 0;
    y.forEach((view, i) => {
      const contraction = contract(y, images, i);
      const overlaps = entrywiseProduct(without(factors, i).map((factor) => gram(factor)));
      const next = solveFor(contraction, overlaps);
      explained = dot(next.data, contraction.data);
      sizes = columnSquares(next).map(Math.sqrt);
      scaleColumns(next, reciprocals(sizes), next);
      // A term of size zero has no direction, and keeps the one that it had.
      sizes.forEach((size, j) => size > 0 || next.setColumn(j, factors[i].getColumn(j)));
      movement = Math.max(movement, maxAbs(addScaled(next.data, -1, factors[i].data)));
      [factors[i], images[i]] = [next, multiply(view, next)];
    });
    gain = Math.abs(explained - before) / (explained || 1);
    return until === 'fit' ? gain : movement;
  }

  // Convergence is judged on the fit, because nearly equal terms can go on trading places long
  // after it has settled.
  const report = iterate({ name, step, confirm: () => gain, quiet: true }, limits);
  return { factors, sizes, explained, report };
}

/** The unit factors of the best fit from several starts, largest term first. Every term is positive. */
export function fitCp(
  views: readonly Matrix[],
  k: number,
  { random, limits, name }: { random: Random; limits: Limits; name: string },
): { factors: Matrix[]; report: SolverReport } {
  const y = compress(views);
  const remaining = sharedLimits(limits);
  let best = refine(y, singularStart(y, k, random), 'fit', remaining(), name);
  for (let attempt = 0; attempt < randomStarts; attempt++) {
    const start = y.map((view) => random.normalMatrix(view.columns, k));
    const fit = refine(y, start, 'fit', remaining(), name);
    if (fit.explained > best.explained * (1 + 1e-12)) best = fit;
  }
  // The fit settles with half of the factors' digits, and only the winner needs the rest.
  const left = limits.maxIterations - best.report.iterations;
  if (best.report.status === 'converged' && left > 1) {
    const polished = refine(
      y,
      best.factors,
      'factors',
      { ...remaining(), maxIterations: left },
      name,
    );
    const iterations = best.report.iterations + polished.report.iterations;
    if (polished.report.status === 'converged') {
      best = { ...polished, report: { ...polished.report, iterations } };
    }
  }
  const order = argsort(best.sizes.map((size) => -size));
  return { factors: best.factors.map((factor) => takeColumns(factor, order)), report: best.report };
}

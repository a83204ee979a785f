// The least-squares rank-k CP fit of M = mean over rows of y₁ ⊗ … ⊗ yₘ, by alternating least
// squares (Kolda and Bader, 2009, section 3.4). M is formed only if it is smaller than the rows.
import { iterate, leastSquares, Matrix, type Random, type SolverReport } from '@dro/backend';
import {
  addScaled,
  argsort,
  columnSquares,
  dot,
  gram,
  type Limits,
  hadamard,
  matVec,
  maxAbs,
  multiply,
  scaleColumns,
  scaled,
  takeColumns,
} from '@dro/backend/internal';
import { entrywiseProduct } from '../model/correlation.ts';
import { sharedLimits } from '../model/iterative.ts';
import { reciprocals } from '../model/standardize.ts';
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
  if (count > Math.min(last.rows / 4, 1024)) return y;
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

function refine(y: readonly Matrix[], factors: Matrix[], limits: Limits, name: string): Fit {
  const images = y.map((view, i) => multiply(view, factors[i]));
  let sizes = new Float64Array(factors[0].columns);
  let [explained, gain] = [0, Infinity];

  function step(): number {
    const before = explained;
    let movement = 0;
    y.forEach((view, i) => {
      const contraction = contract(y, images, i);
      const overlaps = entrywiseProduct(without(factors, i).map((factor) => gram(factor)));
      const solved = leastSquares(overlaps, contraction.transpose()).transpose();
      explained = dot(solved.data, contraction.data);
      sizes = columnSquares(solved).map(Math.sqrt);
      // A term of size zero has no direction, and keeps the one that it had.
      const idle = scaleColumns(
        factors[i],
        sizes.map((size) => (size > 0 ? 0 : 1)),
      );
      const next = scaleColumns(solved, reciprocals(sizes)).add(idle);
      movement = Math.max(movement, maxAbs(addScaled(next.data, -1, factors[i].data)));
      [factors[i], images[i]] = [next, multiply(view, next)];
    });
    gain = Math.abs(explained - before) / (explained || 1);
    return movement;
  }

  // The factors are refined while they move. Convergence is judged on the fit, because nearly
  // equal terms can go on trading places long after it has settled.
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
  let best = refine(y, singularStart(y, k, random), remaining(), name);
  for (let attempt = 0; attempt < randomStarts; attempt++) {
    const start = y.map((view) => random.normalMatrix(view.columns, k));
    const fit = refine(y, start, remaining(), name);
    if (fit.explained > best.explained * (1 + 1e-12)) best = fit;
  }
  const order = argsort(best.sizes.map((size) => -size));
  return { factors: best.factors.map((factor) => takeColumns(factor, order)), report: best.report };
}

// The least-squares rank-k CP fit of M = mean over rows of y₁ ⊗ … ⊗ yₘ, by alternating least
// squares (Kolda and Bader, 2009, section 3.4). M is formed only if it is smaller than the rows.
import { iterate, leastSquares, Matrix, type Random, type SolverReport } from '@dro/backend';
import {
  argsort,
  dot,
  gram,
  hadamard,
  kernels,
  type Limits,
  matVec,
  multiply,
  norm,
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

/** out = overlaps⁻¹·contraction, or the shortest solution if the terms are nearly dependent. */
function solveInto(out: Matrix, overlaps: Matrix, contraction: Matrix, lower: Matrix): void {
  let isSafe = kernels().cholesky(lower, overlaps);
  for (let j = 0; j < lower.rows; j++) isSafe &&= lower.get(j, j) ** 2 > 1e-6 * overlaps.get(j, j);
  out.data.set((isSafe ? contraction : leastSquares(overlaps, contraction)).data);
  if (!isSafe) return;
  kernels().solveTriangular(out, lower, { lower: true, transpose: false });
  kernels().solveTriangular(out, lower, { lower: true, transpose: true });
}

/** out = the entrywise product of two or more matrices. */
function productInto(out: Matrix, [first, ...others]: readonly Matrix[]): Matrix {
  others.reduce((entries, { data }) => hadamard(entries, data, out.data), first.data);
  return out;
}

/** Moves a term's unit factor to the direction of `next`. Returns its length, and the change. */
function turn(factor: Float64Array, next: Float64Array): [size: number, change: number] {
  const size = norm(next);
  let change = 0;
  // A term of size zero has no direction, and keeps the one that it had.
  for (let j = 0; size > 0 && j < next.length; j++) {
    change = Math.max(change, Math.abs(next[j] / size - factor[j]));
    factor[j] = next[j] / size;
  }
  return [size, change];
}

/** Sweeps until the fit settles, or until the factors do too. */
function refine(
  y: readonly Matrix[],
  start: readonly Matrix[],
  until: 'fit' | 'factors',
  limits: Limits,
  name: string,
): Fit {
  // There may be thousands of sweeps on small matrices, so none allocates. Terms are rows here.
  const [n, k] = [y[0].rows, start[0].columns];
  const factors = start.map((factor) => factor.transpose());
  const images = y.map((view, i) => multiply(factors[i], view, { transposeB: true }));
  const grams = factors.map((factor) => gram(factor, { ofRows: true }));
  const [contractions, solutions] = [0, 1].map(() => y.map((view) => new Matrix(k, view.columns)));
  const [others, overlaps, lower] = [new Matrix(k, n), new Matrix(k, k), new Matrix(k, k)];
  const sizes = new Float64Array(k);
  let [explained, gain] = [0, Infinity];

  function step(): number {
    const before = explained;
    let movement = 0;
    y.forEach((view, i) => {
      const [contraction, next] = [contractions[i], solutions[i]];
      multiply(productInto(others, without(images, i)), view, { alpha: 1 / n, out: contraction });
      solveInto(next, productInto(overlaps, without(grams, i)), contraction, lower);
      explained = dot(next.data, contraction.data);
      for (let j = 0; j < k; j++) {
        const [size, change] = turn(factors[i].row(j), next.row(j));
        [sizes[j], movement] = [size, Math.max(movement, change)];
      }
      multiply(factors[i], view, { transposeB: true, out: images[i] });
      gram(factors[i], { ofRows: true, out: grams[i] });
    });
    gain = Math.abs(explained - before) / (explained || 1);
    return until === 'fit' ? gain : movement;
  }

  // Convergence is judged on the fit, because nearly equal terms can go on trading places long
  // after it has settled.
  const report = iterate({ name, step, confirm: () => gain, quiet: true }, limits);
  return { factors: factors.map((factor) => factor.transpose()), sizes, explained, report };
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

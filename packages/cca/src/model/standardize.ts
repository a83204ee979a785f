// Learning a view's means and scales, and applying them to new rows.
import type { Matrix } from '@dro/backend';
import {
  addScaled,
  addToRows,
  columnSquares,
  invalidInput,
  matVec,
  multiply,
  reciprocals,
  scaleColumns,
  scaleRows,
  sum,
  tabulate,
} from '@dro/backend/internal';
import { Standardized } from './standardized.ts';

/** A view with fewer entries than this is cheap to copy. */
const smallView = 2 ** 15;

/** What is subtracted from each column, and what it is then divided by. */
export interface Scaling {
  means: Float64Array;
  scales: Float64Array;
}

/** The mean is origin + shift. Kept apart, they centre a column far from zero to full precision. */
export interface ColumnMoments {
  origin: Float64Array;
  shift: Float64Array;
  /** Sums of squares about the mean; exactly 0 where a column is constant but for rounding. */
  squares: Float64Array;
  /** The number of rows, or the sum of their weights. */
  count: number;
}

/** Whether `count` numbers near `level`, with this sum of squares about it, differ only by rounding. */
export function isRounding(squares: number, count: number, level: number): boolean {
  return squares <= count * (8 * Number.EPSILON * level) ** 2;
}

/** The moments of each column, in one pass: sums are taken about one of the rows. */
export function columnMoments(
  view: Matrix,
  weights?: Float64Array,
  name = 'a view',
): ColumnMoments {
  const { data, rows, columns } = view;
  const heaviest = weights?.reduce((best, w, i) => (w > weights[best] ? i : best), 0) ?? 0;
  const origin = view.row(heaviest).slice();
  const [shift, squares] = [new Float64Array(columns), new Float64Array(columns)];
  let i = 0;
  // Four rows at a time, which quarters the traffic to the sums.
  for (; !weights && i + 4 <= rows; i += 4) {
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      const level = origin[j];
      const a = data[k] - level;
      const b = data[k + columns] - level;
      const c = data[k + 2 * columns] - level;
      const d = data[k + 3 * columns] - level;
      shift[j] += a + b + (c + d);
      squares[j] += a * a + b * b + (c * c + d * d);
    }
  }
  for (; i < rows; i++) {
    const weight = weights ? weights[i] : 1;
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      const difference = data[k] - origin[j];
      const weighted = weight * difference;
      shift[j] += weighted;
      squares[j] += weighted * difference;
    }
  }

  const count = weights ? sum(weights) : rows;
  for (let j = 0; j < columns; j++) {
    if (!(squares[j] < 1e300) || (squares[j] < 1e-300 && shift[j] !== 0)) {
      throw invalidInput(`The variance of column ${j} of ${name} is beyond float64. Rescale it.`);
    }
    shift[j] /= count || 1;
    squares[j] -= count * shift[j] ** 2;
    if (isRounding(squares[j], count, origin[j])) squares[j] = 0;
  }
  return { origin, shift, squares, count };
}

interface StandardizeOptions {
  center: boolean;
  scale: boolean;
  /** How many times each row counts. The rows of the result carry their square roots. */
  weights?: Float64Array;
  /** The divisor of covariances, if not one less than the count of rows. */
  divisor?: number;
  name?: string;
}

/** Centres and scales a view by its own moments. Constant columns become zero. */
export function standardize(
  view: Matrix,
  { center, scale, weights, divisor, name }: StandardizeOptions,
): Scaling & { x: Standardized } {
  const { origin, shift, squares, count } = columnMoments(view, weights, name);
  const p = view.columns;
  const averages = addScaled(origin, 1, shift);
  const means = center ? averages : new Float64Array(p);
  const scales = tabulate(p, (j) =>
    scale && squares[j] ? Math.sqrt(squares[j] / (count - 1)) : 1,
  );
  const factors = tabulate(p, (j) => (squares[j] ? 1 / scales[j] : 0));
  const lengths = tabulate(
    p,
    (j) =>
      factors[j] && factors[j] * Math.sqrt(squares[j] + (center ? 0 : count * averages[j] ** 2)),
  );
  const plain = factors.every((factor) => factor === 1);
  divisor ??= count - 1;

  // Correcting a product for means within three deviations of zero loses at most one digit.
  const nearZero = means.every((mean, j) => !squares[j] || count * mean * mean <= 9 * squares[j]);
  if (!weights && nearZero && view.data.length >= smallView) {
    const parts = {
      lengths,
      means: center ? means : undefined,
      factors: plain ? undefined : factors,
    };
    return { x: new Standardized(view, divisor, parts), means, scales };
  }

  const x = center ? addToRows(view, -1, origin) : view.clone();
  if (center) addToRows(x, -1, shift, x);
  if (!plain) scaleColumns(x, factors, x);
  if (weights) scaleRows(x, weights.map(Math.sqrt), x);
  return { x: new Standardized(x, divisor, { lengths }), means, scales };
}

/** (view − means) / scales. */
export function applyScaling(view: Matrix, { means, scales }: Scaling): Matrix {
  const x = addToRows(view, -1, means);
  return scaleColumns(x, reciprocals(scales), x);
}

/** x·scales + means, in place. */
export function undoScaling(x: Matrix, { means, scales }: Scaling): Matrix {
  return addToRows(scaleColumns(x, scales, x), 1, means, x);
}

/** ((view − means) / scales)·weights. */
export function project(view: Matrix, { means, scales }: Scaling, weights: Matrix): Matrix {
  const w = scaleRows(weights, reciprocals(scales));
  if (view.data.length >= smallView) {
    // Centring the product spares a copy of the view, unless the means' part of it dwarfs the rest.
    const z = multiply(view, w);
    addToRows(z, -1, matVec(w, means, { transpose: true }), z);
    const [signal, offset] = [columnSquares(z), columnSquares(scaleRows(w, means))];
    if (offset.every((square, j) => square * z.rows <= 1e4 * signal[j])) return z;
  }
  return multiply(addToRows(view, -1, means), w);
}

// Has the data moved, where, and how far?
import {
  type ExecutorOptions,
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  Random,
  type Resolved,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  executorOptions,
  invalidInput,
  range,
  resolveOptions,
  runTasks,
  runTasksSync,
  seedOptions,
  solverOptions,
  takeRows,
  taskOptions,
  toMatrix,
  vstack,
} from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { type FeatureShift, featureShifts } from './features.ts';
import { divergenceOfDeal, type Pool, shiftTask } from './permutation-task.ts';
import { coveringRadii, type ShiftRadii } from './radius.ts';
import { standardise } from './standardise.ts';

const shiftOptions = {
  /** How many permutations. The least p-value is 1 / (nPermutations + 1). Default 200. */
  nPermutations: option.integer({ min: 1 }).default(200).formerly('permutations'),
  /** The most rows of each set that the test uses. Default 500. */
  testRows: option.integer({ min: 2, infinite: true }).default(500),
  /** The most rows of each set that the radius uses. Default 2000. */
  radiusRows: option.integer({ min: 2, infinite: true }).default(2000),
  /** The loss that the radius is for. By default it is large enough for any of them. */
  modelType: option.choice('svm', 'logistic', 'ols', 'lad'),
  /** The norm in which a move is measured, as in `WassersteinDRO`. Default 1. */
  p: option.number({ min: 1, infinite: true }).default(1),
  /** The divergence's ε, in squared deviations. Default: a twentieth of the mean cost. */
  epsilon: option.number({ above: 0 }).formerly('reg'),
  /** The residual at which each divergence stops. Default 1e-4; its error is about the square. */
  tolerance: solverOptions.tolerance.default(1e-4),
  maxIterations: solverOptions.maxIterations,
  ...seedOptions,
  ...backendOptions,
  ...taskOptions,
};

/** The options of {@link measureShift}. */
export type ShiftOptions = OptionsOf<typeof shiftOptions>;

/** How a second set of rows differs from a first. All is in the first's standard deviations. */
export interface Shift {
  /** The Sinkhorn divergence, under the squared Euclidean cost. */
  divergence: number;
  /** The chance of so large a divergence, were both sets drawn from one distribution. */
  pValue: number;
  /** The divergence of each permutation. */
  nullDivergences: Float64Array;
  /** The `eps` at which `WassersteinDRO`, on the first set standardised, covers the second. */
  radius: number;
  /** The radius under each kind of cost. */
  radii: ShiftRadii;
  /** The radius between two random parts of the same rows: what sampling alone accounts for. */
  chanceRadius: number;
  /** Every column's move, largest first. */
  features: FeatureShift[];
  /** How many rows of each set the test and the radius used. */
  rowsUsed: { test: [number, number]; radius: [number, number] };
}

type Settings = Resolved<typeof shiftOptions>;

/** At most `count` rows. Sets of one size give up the same rows, so a copy stays a copy. */
function sampleRows(x: Matrix, count: number, seed: number): Matrix {
  return x.rows <= count ? x : takeRows(x, new Random(seed).sample(x.rows, count));
}

function radiusFor(radii: ShiftRadii, { modelType }: Settings): number {
  if (modelType === undefined) return Math.max(radii.linear, radii.squared);
  return modelType === 'ols' ? radii.squared : radii.linear;
}

/** The p-norm of the columns' moves, which come largest first. */
function lengthOf(features: FeatureShift[], p: number): number {
  const [{ distance: largest }] = features;
  if (largest === 0 || p === Infinity) return largest;
  const powers = features.reduce((total, { distance }) => total + (distance / largest) ** p, 0);
  return largest * powers ** (1 / p);
}

/** All but the permutations. */
function describeMove(
  first: Matrix,
  second: Matrix,
  settings: Settings,
): Omit<Shift, 'divergence' | 'pValue' | 'nullDivergences' | 'rowsUsed'> {
  const { p, seed, radiusRows } = settings;
  const standard = standardise(first, second);
  const features = featureShifts(...standard);
  const [a, b] = standard.map((x) => sampleRows(x, radiusRows, seed));
  const sampled = coveringRadii(a, b, p);
  // A sample can miss a few far rows. The columns' own moves, on all rows, bound the cost below.
  const least = lengthOf(features, p);
  const radii = {
    linear: Math.max(sampled.linear, least),
    squared: Math.max(sampled.squared, least ** 2),
  };

  const pooled = vstack([a, b]);
  const order = new Random(seed).permutation(pooled.rows);
  const [u, v] = [order.subarray(0, a.rows), order.subarray(a.rows)].map((rows) =>
    takeRows(pooled, rows),
  );
  const chanceRadius = radiusFor(coveringRadii(u, v, p), settings);
  return { radius: radiusFor(radii, settings), radii, chanceRadius, features };
}

/** The permutations to run, and how to conclude from their divergences. */
function plan(
  A: MatrixLike,
  B: MatrixLike,
  settings: Settings,
): { pool: Pool; seeds: number[]; conclude(nulls: number[]): Shift } {
  const { seed, testRows, radiusRows, epsilon, tolerance, maxIterations } = settings;
  const first = squarable(toMatrix(A, 'A'), 'A');
  const second = squarable(toMatrix(B, 'B', { columns: first.columns }), 'B');
  if (first.rows < 2) throw invalidInput('A has 1 row; its deviations need at least 2.');
  const [a, b] = [first, second].map((x) => sampleRows(x, testRows, seed));
  const pool = {
    rows: vstack([a, b]),
    firstCount: a.rows,
    solver: { epsilon, tolerance, maxIterations },
  };
  const random = new Random(seed);

  function conclude(nulls: number[]): Shift {
    const divergence = divergenceOfDeal(pool, range(0, pool.rows.rows));
    // Deals that differ only in the order of their rows must tie, in spite of rounding.
    const asLarge = nulls.filter((value) => value >= divergence * (1 - 1e-6) - 1e-9).length;
    return {
      divergence,
      pValue: (1 + asLarge) / (1 + nulls.length),
      nullDivergences: Float64Array.from(nulls),
      ...describeMove(first, second, settings),
      rowsUsed: {
        test: [a.rows, b.rows],
        radius: [Math.min(first.rows, radiusRows), Math.min(second.rows, radiusRows)],
      },
    };
  }
  return {
    pool,
    seeds: Array.from({ length: settings.nPermutations }, () => random.nextSeed()),
    conclude: (nulls) => withBackend(settings.backend, () => conclude(nulls)),
  };
}

/**
 * Tests whether the rows of `B` come from the distribution of those of `A`, and measures the move.
 * Both are standardised by A's means and deviations. Large sets are sampled, by the seed.
 */
export function measureShift(A: MatrixLike, B: MatrixLike, options?: ShiftOptions): Shift {
  const settings = resolveOptions(shiftOptions, options);
  const { pool, seeds, conclude } = plan(A, B, settings);
  return conclude(runTasksSync(shiftTask, seeds, { ...settings, shared: pool }));
}

/** {@link measureShift}, with the permutations shared out by an executor. The result is the same. */
export async function measureShiftAsync(
  A: MatrixLike,
  B: MatrixLike,
  options?: ShiftOptions & ExecutorOptions,
): Promise<Shift> {
  const settings = resolveOptions({ ...shiftOptions, ...executorOptions }, options);
  const { pool, seeds, conclude } = plan(A, B, settings);
  return conclude(await runTasks(shiftTask, seeds, { ...settings, shared: pool }));
}

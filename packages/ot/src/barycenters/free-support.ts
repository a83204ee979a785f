// The barycenter with free support (Cuturi and Doucet, 2014).
import {
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type SolverOptions,
  type SolverReport,
  withBackend,
} from '@dro/backend';
import {
  addScaled,
  backendOptions,
  centerColumns,
  clamp,
  dot,
  iterate,
  mean,
  reciprocals,
  resolveOptions,
  rowSquares,
  scaleRows,
  solverOptions,
  squaredDistances,
  sum,
  toMatrix,
  vstack,
} from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { ExactSolver } from '../exact/network-simplex.ts';
import { type PlanView, pulls, viewOfStored } from '../result/plan-forms.ts';
import type { VectorPair } from '../result/result.ts';
import { balancedProblem, solveDense } from '../solve/inner.ts';
import { toClouds, toCloudWeights } from '../weights/clouds.ts';
import { matchMass, weightsOrUniform } from '../weights/histograms.ts';
import { toShares } from './fixed-support.ts';
import { Momentum } from './momentum.ts';

const freeSupportOptions = {
  /** For each cloud, the weights of its points. By default uniform, with sum 1. */
  masses: option.data<readonly (ArrayLike<number> | null)[] | null>(),
  /** The weights of the barycenter's points, of that same mass. By default uniform. */
  b: option.data<ArrayLike<number> | null>(),
  /** Each cloud's share. They are scaled to sum to 1, and are equal by default. */
  weights: option.data<ArrayLike<number> | null>(),
  /** ε of each transport problem, as in `solve`. Default 0, which is exact. */
  reg: option.number({ min: 0 }).default(0),
  ...solverOptions,
  /** Default 1000. */
  maxIterations: solverOptions.maxIterations.default(1000),
  /** On the points' root-mean-square move, over the clouds' deviation. Default 1e-7. */
  tolerance: solverOptions.tolerance.default(1e-7),
  ...backendOptions,
};

/** The options of {@link freeSupportBarycenter}. */
export type FreeSupportOptions = OptionsOf<typeof freeSupportOptions>;

/** What {@link freeSupportBarycenter} returns. */
export interface FreeSupportResult extends SolverReport {
  points: Matrix;
  /** The weighted sum of the transport values from those points to the clouds. */
  value: number;
}

/** Entropic steps creep, so after this many, which settle the basin, they gather momentum. */
const plainSteps = 20;

/** Solves one cloud's transport problem for a series of costs, each from the last solution. */
type Transport = (
  cost: Matrix,
  limits: SolverOptions,
) => { plan: PlanView; value: number; isSolved: boolean };

function transportBetween(a: Float64Array, b: Float64Array, epsilon: number): Transport {
  const exact = new ExactSolver(a, b);
  let potentials: VectorPair | undefined;
  return (cost, limits) => {
    if (epsilon === 0) {
      const { plan, value, status } = exact.solve(cost, { ...limits, quiet: true });
      return { plan: viewOfStored(plan), value, isSolved: status === 'converged' };
    }
    const solved = solveDense(balancedProblem(cost, [a, b], epsilon), { ...limits, potentials });
    potentials = solved.potentials;
    return {
      plan: viewOfStored(solved.plan),
      value: solved.value,
      isSolved: solved.status === 'converged',
    };
  };
}

/**
 * Moves the points `init` to a local minimum of the weighted squared-Euclidean transport values to
 * the clouds. Each step sends every point to the weighted mean of its images.
 */
export function freeSupportBarycenter(
  clouds: readonly MatrixLike[],
  init: MatrixLike,
  options?: FreeSupportOptions,
): FreeSupportResult {
  const settings = resolveOptions(freeSupportOptions, options);
  return withBackend(settings.backend, () => {
    const targets = toClouds(clouds).map((cloud, k) => squarable(cloud, `clouds[${k}]`));
    const points = squarable(
      toMatrix(init, 'init', { columns: targets[0].columns }),
      'init',
    ).clone();
    const b = weightsOrUniform(settings.b, 'b', points.rows);
    const shares = toShares(settings.weights, targets.length);
    const transports = toCloudWeights(settings.masses, 'masses', targets).map((masses, k) =>
      transportBetween(b, matchMass(b, masses, ['b', `masses[${k}]`]), settings.reg),
    );
    const variance = mean(rowSquares(centerColumns(vstack(targets)).deviations)) || 1;
    const tightest = clamp(settings.tolerance / 100, 1e-14, 1e-9);
    let [value, moves] = [0, new Matrix(points.rows, points.columns)];

    /** Finds the value at the points, and their next moves. Returns the moves' size. */
    function survey(limits: SolverOptions): number {
      [value, moves] = [0, new Matrix(points.rows, points.columns)];
      let isSolved = true;
      targets.forEach((cloud, k) => {
        if (shares[k] === 0) return;
        const found = transports[k](squaredDistances(points, cloud), limits);
        addScaled(
          moves.data,
          shares[k],
          pulls(found.plan, [points, cloud], b, false).data,
          moves.data,
        );
        value += shares[k] * found.value;
        isSolved &&= found.isSolved;
      });
      scaleRows(moves, reciprocals(b), moves);
      return isSolved ? Math.sqrt(dot(b, rowSquares(moves)) / sum(b) / variance) : Infinity;
    }

    const { signal, timeLimit } = settings;
    const momentum = new Momentum();
    const masses = scaleRows(Matrix.ones(points.rows, points.columns), b).data;
    let residual = survey({ signal, timeLimit, tolerance: tightest });

    function step(iteration: number, inner: () => SolverOptions): number {
      const image = addScaled(points.data, 1, moves.data);
      if (settings.reg > 0 && iteration > plainSteps) momentum.advance(points.data, image, masses);
      else points.data.set(image);
      // A plan need only be accurate beside the distance that is left to go.
      const tolerance = clamp(1e-3 * residual, tightest, 1e-6);
      return (residual = survey({ ...inner(), tolerance }));
    }

    const report = iterate({ name: 'The barycenter', step, initialResidual: residual }, settings);
    return { points, value, ...report };
  });
}

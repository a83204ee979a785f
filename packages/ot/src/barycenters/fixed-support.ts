// The entropic barycenter on fixed bins, by iterative Bregman projections (Benamou, Carlier,
// Cuturi, Nenna and Peyré, 2015).
//
// The plan to histogram hₖ is diag(uₖ)·K·diag(vₖ). One projection gives each plan its histogram;
// the other gives them all one first marginal, the weighted geometric mean of theirs.
import {
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type SolverReport,
  withBackend,
} from '@dro/backend';
import {
  addScaled,
  backendOptions,
  exp,
  extent,
  iterate,
  log,
  matVec,
  resolveOptions,
  scaled,
  solverOptions,
  sum,
  toMatrix,
  toWeights,
} from '@dro/backend/internal';
import { matchMass, weightsOrUniform } from '../weights/histograms.ts';
import { LogKernel } from './log-kernel.ts';
import { Momentum } from './momentum.ts';

const barycenterOptions = {
  /** Each histogram's share. They are scaled to sum to 1, and are equal by default. */
  weights: option.data<ArrayLike<number> | null>(),
  ...solverOptions,
  /** Default 10,000. */
  maxIterations: solverOptions.maxIterations.default(10_000),
  /** On the L1 distance of any plan's marginal from the barycenter, over the mass. Default 1e-9. */
  tolerance: solverOptions.tolerance.default(1e-9),
  ...backendOptions,
};

/** The options of {@link barycenter}. */
export type BarycenterOptions = OptionsOf<typeof barycenterOptions>;

/** What {@link barycenter} returns. */
export interface BarycenterResult extends SolverReport {
  /** A histogram with the mass of the given ones. */
  barycenter: Float64Array;
}

/** A user's shares for `count` things, scaled to sum to 1. */
export function toShares(given: unknown, count: number): Float64Array {
  const weights = weightsOrUniform(given, 'weights', count);
  return scaled(weights, 1 / sum(weights));
}

function toHistograms(like: MatrixLike, bins: number): Matrix {
  const histograms = toMatrix(like, 'histograms', { columns: bins }).clone();
  for (let k = 0; k < histograms.rows; k++) {
    const name = `histograms[${k}]`;
    const row = toWeights(histograms.row(k), name);
    row.set(matchMass(histograms.row(0), row, ['histograms[0]', name]));
  }
  return histograms;
}

/**
 * The histogram with the least weighted sum of `'entropy'` transport values to the rows of
 * `histograms`. The cost has a row for each of its bins, and a column for each of theirs.
 */
export function barycenter(
  histograms: MatrixLike,
  cost: MatrixLike,
  reg: number,
  options?: BarycenterOptions,
): BarycenterResult {
  const { weights, backend, ...limits } = resolveOptions(barycenterOptions, options);
  const epsilon = option.number({ above: 0 }).required().parse(reg, 'reg');
  return withBackend(backend, () => {
    const C = toMatrix(cost, 'cost');
    const targets = toHistograms(histograms, C.columns);
    const shares = toShares(weights, targets.rows);
    const mass = sum(targets.row(0));
    const logTargets = log(targets.data);
    const { rows: count, columns: m } = targets;
    const [K, transposedK] = [C, C.transpose()].map((own) => new LogKernel(own, epsilon, count));
    // The scalings are held as tolls, −log u and −log v.
    const [tollU, logKV, marginals] = [0, 1, 2].map(() => new Matrix(count, C.rows));
    const [tollV, momentum] = [new Matrix(count, m), new Momentum()];
    const [logCenter, center] = [new Float64Array(C.rows), new Float64Array(C.rows)];

    function project(): number {
      addScaled(transposedK.apply(tollU, tollV).data, -1, logTargets, tollV.data);
      K.apply(tollV, logKV);
      // Σ wₖ log uₖ stays 0, so u drops out of the geometric mean.
      exp(matVec(logKV, shares, { transpose: true, out: logCenter }), center);
      const masses = exp(addScaled(logKV.data, -1, tollU.data, marginals.data), marginals.data);
      // The next tolls overwrite log Kv, and the masses that they give overwrite the last ones.
      const image = logKV.data;
      let worst = 0;
      for (let k = 0, at = 0; k < count; k++) {
        let error = 0;
        for (let i = 0; i < center.length; i++, at++) {
          error += Math.abs(masses[at] - center[i]);
          image[at] -= logCenter[i];
          masses[at] = shares[k] * center[i];
        }
        if (shares[k] > 0) worst = Math.max(worst, error / mass);
      }
      momentum.advance(tollU.data, image, masses);
      // At an absurdly small ε, rounding can drain every plan alike.
      return Math.max(worst, Math.abs(sum(center) / mass - 1));
    }

    const advice = 'Raise reg, maxIterations or tolerance.';
    const solver = { name: 'The barycenter', step: project, initialResidual: project(), advice };
    const report = iterate(solver, limits);
    // Before it converges, the geometric mean lacks mass, and may underflow.
    const top = extent(logCenter)[1];
    const shape = exp(logCenter.map((own) => own - top));
    return { barycenter: scaled(shape, mass / sum(shape)), ...report };
  });
}

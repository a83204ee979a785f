// Domain adaptation by a transport plan (Courty, Flamary, Tuia and Rakotomamonjy, 2017).
import {
  BaseEstimator,
  DroError,
  isSparseMatrix,
  Matrix,
  type MatrixLike,
  option,
  type Resolved,
  type SolverReport,
  type SparseMatrix,
  type Status,
} from '@dro/backend';
import {
  addScaled,
  backendOptions,
  extent,
  invalidInput,
  pickOptions,
  rowSums,
  scaleRows,
  solverOptions,
  squaredDistances,
  sum,
  toMatrix,
  toVector,
  viewRows,
} from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { blockHeight } from '../cost/cost.ts';
import { costNormalization, normOption } from '../metrics/cost-normalization.ts';
import { metricOptions, prepareMetric } from '../metrics/metric.ts';
import { applyPlan, pulls, viewOfStored } from '../result/plan-forms.ts';
import type { VectorPair } from '../result/result.ts';
import type { SolveOptions } from '../solve/options.ts';
import { solve } from '../solve/solve.ts';
import { type DomainLabels, forbidOtherClasses, unknownLabel } from './classes.ts';
import { classesOf, masksOf } from './labels.ts';

/** The options that the three classes share, to spread. */
export const planOptions = {
  metric: metricOptions.metric,
  p: metricOptions.p,
  /** A non-negative weight for each coordinate, for the metric. */
  w: option.vector(),
  /** How to normalise the cost, as in `costNormalization`. By default, not at all. */
  norm: normOption,
  ...solverOptions,
  ...backendOptions,
};

export type { DomainLabels };

/** One domain's training points, and how far the plan moves each. */
interface Domain {
  points: Matrix;
  moves: Matrix;
}

interface PlanState extends SolverReport {
  coupling: Matrix | SparseMatrix;
  source: Domain;
  target: Domain;
}

/** Divides each row by its mass, in place. A row with next to none becomes zero. */
function perUnitMass(totals: Matrix, masses: Float64Array): Matrix {
  const factors = masses.map((mass) => (mass > 1e-300 ? 1 / mass : 0));
  return scaleRows(totals, factors, totals);
}

/** For each point, its displacement to the plan's mean image; zero if nothing leaves it. */
function domainOf(
  plan: Matrix | SparseMatrix,
  points: [Matrix, Matrix],
  masses: Float64Array,
  transpose: boolean,
): Domain {
  const moves = perUnitMass(pulls(viewOfStored(plan), points, masses, transpose), masses);
  return { points: points[0].clone(), moves };
}

/** Moves each point as its nearest training point moves. */
function moveLikeNearest({ points, moves }: Domain, X: MatrixLike): Matrix {
  const out = toMatrix(X, 'X', { columns: points.columns }).clone();
  const height = Math.min(blockHeight(points.rows, 128), out.rows);
  const storage = new Matrix(height, points.rows);
  for (let start = 0; start < out.rows; start += height) {
    const batch = viewRows(out, start, start + height);
    const distances = squaredDistances(batch, points, viewRows(storage, 0, batch.rows));
    for (let i = 0; i < batch.rows; i++) {
      const [point, row] = [batch.row(i), distances.row(i)];
      addScaled(point, 1, moves.row(row.indexOf(extent(row)[0])), point);
    }
  }
  return out;
}

/** What the estimators that learn a plan between two samples have in common. */
export abstract class PlanTransport<
  Options extends object,
  Params extends Resolved<typeof planOptions>,
> extends BaseEstimator<Options, Params, PlanState> {
  /** The plan, with a row for each source point and a column for each target point. */
  get coupling(): Matrix {
    const { coupling } = this.state;
    return isSparseMatrix(coupling) ? coupling.toDense() : coupling;
  }

  /** How the solver ended. */
  get status(): Status {
    return this.state.status;
  }

  /** How many iterations it took. */
  get iterations(): number {
    return this.state.iterations;
  }

  /** Its last residual. */
  get residual(): number {
    return this.state.residual;
  }

  /** Learns the plan from the rows of `Xs` to those of `Xt`, all equally weighted. */
  fit(Xs: MatrixLike, Xt: MatrixLike, labels?: DomainLabels): this {
    return this.onBackend(() => {
      const [xs, xt] = [squarable(toMatrix(Xs, 'Xs'), 'Xs'), squarable(toMatrix(Xt, 'Xt'), 'Xt')];
      const { metric, p, w, norm } = this.params;
      const distances = prepareMetric(xs, xt, { metric, p, w }, ['Xs', 'Xt']).rows(0, xs.rows);
      const cost = norm ? costNormalization(distances, norm) : distances;
      const problem = this.problem();
      forbidOtherClasses(cost, labels, (problem.unbalanced ?? Infinity) === Infinity);

      const result = solve(cost, { ...problem, ...pickOptions(solverOptions, this.params) });
      const coupling = (problem.reg ? result.plan : result.sparsePlan) as Matrix | SparseMatrix;
      const [leaving, arriving] = result.marginals as VectorPair;
      const { status, iterations, residual } = result as SolverReport;
      if (sum(leaving) === 0) {
        throw new DroError('NUMERICAL_FAILURE', 'The plan has no mass. Raise regM, or set norm.');
      }
      return this.setState({
        coupling,
        source: domainOf(coupling, [xs, xt], leaving, false),
        target: domainOf(coupling, [xt, xs], arriving, true),
        status,
        iterations,
        residual,
      });
    });
  }

  /** Moves each row towards the target, by the displacement of its nearest source point. */
  transform(X: MatrixLike): Matrix {
    return this.onBackend(() => moveLikeNearest(this.state.source, X));
  }

  /** Moves each row towards the source, by the displacement of its nearest target point. */
  inverseTransform(X: MatrixLike): Matrix {
    return this.onBackend(() => moveLikeNearest(this.state.target, X));
  }

  /**
   * For each target point, the share of each class among the labelled mass that reaches it.
   * Columns are in ascending label order, without −1.
   */
  transformLabels(ys: ArrayLike<number>): Matrix {
    const { coupling } = this.state;
    return this.onBackend(() => {
      const labels = toVector(ys, 'ys', { length: coupling.rows });
      const classes = classesOf(labels).filter((label) => label !== unknownLabel);
      if (classes.length === 0) throw invalidInput('Every label in ys is −1, which is unknown.');
      const masses = applyPlan(viewOfStored(coupling), masksOf(labels, classes), true);
      return perUnitMass(masses, rowSums(masses));
    });
  }

  /** The options of `solve` that make this class's problem. */
  protected abstract problem(): SolveOptions;
}

import {
  getMemoryLimit,
  isSparseMatrix,
  Matrix,
  type MatrixLike,
  option,
  type Resolved,
  type SolverOptions,
  type SolverReport,
  SparseMatrix,
  type Status,
} from '@dro/backend';
import {
  backendOptions,
  pickOptions,
  solverOptions,
  throwIfAborted,
  toMatrix,
  warn,
} from '@dro/backend/internal';
import { solve, type SolveOptions } from '@dro/ot';
import { announce, BaseAlignment, report } from '../methods/base.ts';
import {
  carry,
  cloudOf,
  type Costs,
  type Coupling,
  heaviestColumns,
  materialize,
  shapeOf,
} from './coupling.ts';

/** The options of every transport class, to spread. Each gives `tolerance` its own default. */
export const transportOptions = {
  /** The weight of the entropic term, in the units of the cost. Default 0.01. */
  reg: option.number({ above: 0 }).default(0.01),
  ...solverOptions,
  /** The most iterations to run. Default 1000. */
  maxIterations: solverOptions.maxIterations.default(1000),
  ...backendOptions,
};

/** What a transport fit learns. */
export interface TransportState extends SolverReport {
  coupling: Coupling;
}

/** Beyond this many pairs of voxels, a fit takes long enough to be announced. */
const manyPairs = 1e8;

/** The state for a solver's result and the form of its plan that is kept. */
export function stateOf(result: Partial<SolverReport>, coupling: Coupling): TransportState {
  const { status, iterations, residual } = result as SolverReport;
  return { coupling, status, iterations, residual };
}

/**
 * Solves an entropic problem between two sets of voxels. It keeps the plan, which is the quicker to
 * apply, unless the potentials with the points are far smaller. With `normalize`, the costs are divided by their maximum.
 */
export function solveEntropic(
  costs: Omit<Costs, 'scale'>,
  options: SolveOptions & { reg: number },
  normalize = false,
): TransportState {
  const { source, target } = costs;
  const unscaled = cloudOf({ ...costs, scale: 1 }, options.reg);
  const scale = (normalize && unscaled.computeMaxCost()) || 1;
  const result = solve(scale === 1 ? unscaled : unscaled.rescaleCostFn(1 / scale), options);
  const room = Math.min(4 * (source.data.length + target.data.length), getMemoryLimit() / 16);
  if (source.rows * target.rows <= room) return stateOf(result, result.plan as Matrix);
  const [f, g] = result.potentials as [Float64Array, Float64Array];
  return stateOf(result, { ...costs, scale, f, g, epsilon: options.reg });
}

/** An alignment that moves signal between voxels along an optimal transport plan. */
export abstract class TransportAlignment<
  Options extends object,
  Params extends Resolved<typeof transportOptions>,
  Plan extends Matrix | SparseMatrix,
> extends BaseAlignment<Options, Params, TransportState> {
  /** The p × q plan P. It is built on first use, within the memory limit. */
  get plan(): Plan {
    return this.derived('plan', () => {
      const P = materialize(this.state.coupling);
      return (this.isSparse && !isSparseMatrix(P) ? SparseMatrix.from(P) : P) as Plan;
    });
  }

  /** The p × q map: the output is XR. It is built on first use, within the memory limit. */
  get R(): Plan {
    return this.derived('R', () => {
      const P: Matrix | SparseMatrix = this.plan;
      const { masses } = carry(P, new Matrix(0, P.rows), 'forward');
      const entry = (mass: number, j: number): number =>
        this.fades ? P.columns * mass : mass && mass / masses[j];
      if (isSparseMatrix(P)) {
        return P.withValues(P.values.map((mass, k) => entry(mass, P.columnIndices[k]))) as Plan;
      }
      const entries = P.data.map((mass, k) => entry(mass, k % P.columns));
      return new Matrix(P.rows, P.columns, entries) as Plan;
    });
  }

  /** How the solver ended. */
  get status(): Status {
    return this.state.status;
  }

  /** The solver's iterations. */
  get iterations(): number {
    return this.state.iterations;
  }

  /** The solver's residual, as `@dro/ot` defines it. */
  get residual(): number {
    return this.state.residual;
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.onBackend(() => {
      const [source, target] = this.readPair(X, Y, 'any');
      this.checkShapes?.(source, target);
      this[announce](source.columns, target.columns);
      throwIfAborted(this.params.signal, this.typeName);
      return this.setState(this.solve(source.transpose(), target.transpose()));
    });
  }

  transform(X: MatrixLike): Matrix {
    return this.move(X, 'X', 'forward');
  }

  /** Moves signals from the target's voxels back to the source's. */
  inverseTransform(Y: MatrixLike): Matrix {
    return this.move(Y, 'Y', 'back');
  }

  /** For each source voxel, the target voxel that takes most of its mass; −1 if it sends none. */
  matchVoxels(): Int32Array {
    return this.onBackend(() => heaviestColumns(this.state.coupling));
  }

  override [announce](p: number, q: number): boolean {
    if (p * q <= manyPairs) return false;
    warn(
      'LARGE_PROBLEM',
      `${this.typeName} from ${p} voxels to ${q} compares ${p * q} pairs in every iteration, ` +
        'which will take long. Give PairwiseAlignment or GroupAlignment labels, to align one ' +
        'parcel at a time.',
    );
    return true;
  }

  override [report](): SolverReport {
    const { status, iterations, residual } = this.state;
    return { status, iterations, residual };
  }

  /** Whether `plan` and `R` are sparse, even where the plan is not kept so. */
  protected get isSparse(): boolean {
    return false;
  }

  /** Whether R is qP, in place of P with its columns scaled to sum to 1. */
  protected get fades(): boolean {
    return false;
  }

  /** The shared solver options, for handing to `@dro/ot`. */
  protected get limits(): SolverOptions {
    return pickOptions(solverOptions, this.params as Resolved<typeof transportOptions>);
  }

  /** An unfitted model of the same class, with some options changed. */
  protected withParams(changes: Partial<Params>): this {
    return new (this.constructor as new (options: object) => this)({ ...this.params, ...changes });
  }

  /** Refuses data that does not match the options. */
  protected checkShapes?(X: Matrix, Y: Matrix): void;

  /** Finds the plan between two sets of voxels, given as rows. It may keep them. */
  protected abstract solve(source: Matrix, target: Matrix): TransportState;

  private move(given: MatrixLike, name: string, direction: 'forward' | 'back'): Matrix {
    const { coupling } = this.state;
    const [p, q] = shapeOf(coupling);
    return this.onBackend(() => {
      const data = toMatrix(given, name, { columns: direction === 'forward' ? p : q });
      const { arrived: out, masses } = carry(coupling, data, direction);
      if (this.fades && direction === 'forward') masses.fill(1 / q);
      for (let i = 0; i < out.rows; i++) {
        const row = out.row(i);
        for (let j = 0; j < row.length; j++) row[j] = masses[j] > 0 ? row[j] / masses[j] : 0;
      }
      return out;
    });
  }
}

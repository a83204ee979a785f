import {
  isMatrix,
  isSparseMatrix,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type SparseMatrix,
  type Status,
} from '@dro/backend';
import {
  asColumn,
  filled,
  invalidInput,
  isArrayLike,
  readVector,
  resolveOptions,
  toMatrix,
} from '@dro/backend/internal';
import { assemble } from '../cost/pieces.ts';
import { selectEntries } from '../cost/stored.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { isPointCloud, pointsOf } from '../geometry/point-cloud.ts';
import { isLazyTensor, type LazyTensor } from '../lazy/lazy-tensor.ts';
import { citationOf } from './citations.ts';
import {
  applyPlan,
  lazyOfStored,
  type PlanView,
  pulls,
  viewOfLazy,
  viewOfStored,
} from './plan-forms.ts';

/** One vector for the source, and one for the target. */
export type VectorPair = [Float64Array, Float64Array];

/** The gradients of a `value`: in the weights and, for point clouds, in the points. */
export interface OTGradients {
  a: Float64Array;
  b: Float64Array;
  x?: Matrix;
  y?: Matrix;
}

/** What a solver records on its way. */
export interface OTLog {
  /** The method that was used. */
  method?: string;
  /** The residual after each iteration. */
  error?: number[];
  [other: string]: unknown;
}

const anyNumber = option.custom<number>('a number', (value) => typeof value === 'number');

function toPair(pair: readonly ArrayLike<number>[], name: string): VectorPair {
  return [readVector(pair[0], `${name}[0]`), readVector(pair[1], `${name}[1]`)];
}

const resultFields = {
  potentials: option.custom('a pair [f, g]', (v) => isArrayLike(v) && v.length === 2, toPair),
  value: anyNumber,
  valueLinear: anyNumber,
  valueQuad: anyNumber,
  plan: option.data<MatrixLike>(),
  sparsePlan: option.custom<SparseMatrix>('a SparseMatrix', isSparseMatrix),
  lazyPlan: option.custom<LazyTensor>(
    'a LazyTensor of rank 2',
    (value) => isLazyTensor(value) && value.shape.length === 2,
  ),
  gradients: option.data<unknown>(),
  log: option.data<OTLog>(),
  backend: option.data<string>(),
  status: option.data<Status>(),
  iterations: anyNumber,
  residual: anyNumber,
  gap: anyNumber,
  citation: option.string(),
  /** The rows of a lazy plan to compute at a time. Default 100. */
  batchSize: option.integer({ min: 1 }).default(100),
};

/** What an {@link OTResult} is made from. Every field may be left out. */
export type OTResultFields<Gradients = OTGradients> = Omit<
  OptionsOf<typeof resultFields>,
  'gradients'
> & { gradients?: Gradients };

/** What a solver knows beyond the fields. The functions are called once, on first use. */
export interface Origin {
  /** The geometry that was solved on, if there was one. */
  geometry?: Geometry;
  epsilon?: number;
  regType?: string;
  marginals?: VectorPair;
  /** A faster way over a lazy plan than slicing it. */
  view?: PlanView;
  valueLinear?(): number;
  gap?(): number;
}

/** Attaches to a new result what its solver knows. */
export let withOrigin: <Result extends OTResult<unknown>>(result: Result, origin: Origin) => Result;

/** What the solver of a result knew; nothing, for a result that a user made. */
export let originOf: (result: OTResult<unknown>) => Origin;

/** The cheapest way over a result's plan, if it has one. */
export let planViewOf: (result: OTResult<unknown>) => PlanView | undefined;

/**
 * The answer to a transport problem. Whatever can be derived from the plan is computed on first
 * use, from whichever form of it is held. A field that does not apply is `undefined`.
 */
export class OTResult<Gradients = OTGradients> {
  /** The whole objective. */
  readonly value?: number;
  /** The quadratic part of a Gromov problem's objective. */
  readonly valueQuad?: number;
  /** The dual potentials [f, g], in the units of the cost. */
  readonly potentials?: VectorPair;
  /** The gradients of `value`, if they were asked for. Its gradient in the cost is the plan. */
  readonly gradients?: Gradients;
  readonly status?: Status;
  readonly iterations?: number;
  /** What was compared with the tolerance, for the answer that is held. */
  readonly residual?: number;
  readonly log?: OTLog;
  /** The name of the back end that solved it. */
  readonly backend?: string;

  #origin: Origin = {};
  readonly #view?: PlanView;
  readonly #held?: Matrix | SparseMatrix;
  readonly #known: {
    plan?: Matrix;
    sparsePlan?: SparseMatrix;
    lazyPlan?: LazyTensor;
    marginals?: VectorPair;
    moves: Matrix[];
    valueLinear?: number;
    gap?: number;
    citation?: string;
  };

  static {
    withOrigin = (result, origin) => {
      result.#origin = origin;
      return result;
    };
    originOf = (result) => (#origin in result ? result.#origin : {});
    planViewOf = (result) => result.#origin.view ?? result.#view;
  }

  constructor(fields?: OTResultFields<Gradients>) {
    const given = resolveOptions(resultFields, fields);
    const { sparsePlan, lazyPlan, valueLinear, gap, citation } = given;
    const plan = given.plan === undefined ? undefined : toPlan(given.plan);
    checkOneShape([plan, sparsePlan, lazyPlan].filter((form) => form !== undefined));
    this.value = given.value;
    this.valueQuad = given.valueQuad;
    this.potentials = given.potentials;
    this.gradients = given.gradients as Gradients | undefined;
    this.status = given.status;
    this.iterations = given.iterations;
    this.residual = given.residual;
    this.log = given.log;
    this.backend = given.backend;
    this.#held = sparsePlan ?? plan;
    this.#view = this.#held
      ? viewOfStored(this.#held)
      : lazyPlan && viewOfLazy(lazyPlan, given.batchSize);
    this.#known = { plan, sparsePlan, lazyPlan, valueLinear, gap, citation, moves: [] };
  }

  /** ⟨P,C⟩. */
  get valueLinear(): number | undefined {
    return (this.#known.valueLinear ??= this.#origin.valueLinear?.());
  }

  /** A bound on how far a feasible plan's objective, and `value`, lie from the optimum. */
  get gap(): number | undefined {
    return (this.#known.gap ??= this.#origin.gap?.());
  }

  /** The plan P as a dense matrix, within the memory limit. */
  get plan(): Matrix | undefined {
    const view = planViewOf(this);
    return (this.#known.plan ??= view && assemble(view.pieces, ...view.shape));
  }

  /** The non-zero entries of P. */
  get sparsePlan(): SparseMatrix | undefined {
    const view = planViewOf(this);
    return (this.#known.sparsePlan ??=
      view && selectEntries(view.pieces, view.shape, (mass) => mass !== 0));
  }

  /** P as a tensor whose blocks are computed on request. */
  get lazyPlan(): LazyTensor | undefined {
    return (this.#known.lazyPlan ??= this.#held && lazyOfStored(this.#held));
  }

  /** f. */
  get potentialA(): Float64Array | undefined {
    return this.potentials?.[0];
  }

  /** g. */
  get potentialB(): Float64Array | undefined {
    return this.potentials?.[1];
  }

  /** [P1, Pᵀ1]. */
  get marginals(): VectorPair | undefined {
    const view = planViewOf(this);
    if (!view) return undefined;
    const sums = (side: number): Float64Array =>
      applyPlan(view, asColumn(filled(view.shape[1 - side], 1)), side === 1).data;
    return (this.#known.marginals ??= this.#origin.marginals ?? [sums(0), sums(1)]);
  }

  /** P1. */
  get marginalA(): Float64Array | undefined {
    return this.marginals?.[0];
  }

  /** Pᵀ1. */
  get marginalB(): Float64Array | undefined {
    return this.marginals?.[1];
  }

  /** For point clouds, the mean displacement of each source point; zero if nothing leaves it. */
  get aToB(): Matrix | undefined {
    return this.#moves(0);
  }

  /** The same for each target point, back towards the source. */
  get bToA(): Matrix | undefined {
    return this.#moves(1);
  }

  /** The papers behind the method, as text and as BibTeX. */
  get citation(): string {
    return (this.#known.citation ??= citationOf(this.log?.method));
  }

  #moves(side: 0 | 1): Matrix | undefined {
    if (this.#known.moves[side]) return this.#known.moves[side];
    const [{ geometry }, view, masses] = [this.#origin, planViewOf(this), this.marginals?.[side]];
    if (!isPointCloud(geometry) || !view || !masses) return undefined;
    const { x, y } = pointsOf(geometry);
    const { data, rows, columns } = pulls(view, side ? [y, x] : [x, y], masses, side === 1);
    const moves = data.map(
      (pull, k) => pull && pull / (masses[Math.floor(k / columns)] || Infinity),
    );
    return (this.#known.moves[side] = new Matrix(rows, columns, moves));
  }
}

function toPlan(like: MatrixLike): Matrix {
  return isMatrix(like) ? like : toMatrix(like, 'plan');
}

function checkOneShape(forms: (Matrix | SparseMatrix | LazyTensor)[]): void {
  if (forms.length < 2) return;
  const shapes = forms.map((form) => (isLazyTensor(form) ? form.shape : [form.rows, form.columns]));
  const distinct = [...new Set(shapes.map((shape) => shape.join(' × ')))];
  if (distinct.length === 1) return;
  throw invalidInput(`The forms of a plan must have one shape; got ${distinct.join(', ')}.`);
}

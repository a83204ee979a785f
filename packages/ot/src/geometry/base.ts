// What a geometry is: a cost, its scale and its ε. `geometry.ts` adds what it can do.
import type { Matrix } from '@dro/backend';
import { describeValue, invalidInput, invalidOption } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { assemble } from '../cost/pieces.ts';
import { costExtent, isSymmetricCost, meanCost, medianCost } from '../cost/statistics.ts';
import { gibbsPieces } from './apply.ts';
import { epsilonScaleOf, type GeometrySettings, scaleOf } from './settings.ts';

/** The key of a geometry's inner state, which also marks it in any copy of the package. */
export const inner = Symbol.for('dro.Geometry');

/** What a kind of geometry supplies. */
export interface Source {
  unscaled: Cost;
  settings: GeometrySettings;
  /** The scale `'max_bound'`. */
  bound?: () => number;
  rank?: number;
  isSquaredEuclidean?: boolean;
}

/** A source, with its scale and whatever has been computed from them. */
export interface State extends Source {
  scale: number;
  cost: Cost;
  known: { epsilonScale?: number; mean?: number; median?: number; symmetric?: boolean };
}

function stateOf(source: Source): State {
  const { unscaled, settings, bound } = source;
  const scale = scaleOf(unscaled, settings, bound);
  return { ...source, scale, cost: scale === 1 ? unscaled : unscaled.scaled(1 / scale), known: {} };
}

/** The properties of a geometry. Each refers to the scaled cost, unless it says otherwise. */
export class GeometryBase {
  declare readonly [inner]: State;

  constructor(source: Source) {
    Object.defineProperty(this, inner, { value: stateOf(source) });
  }

  /** [n, m]. */
  get shape(): [number, number] {
    return [this[inner].cost.rows, this[inner].cost.columns];
  }

  /** A copy of C, with `Infinity` at forbidden pairs. */
  get costMatrix(): Matrix {
    const { cost } = this[inner];
    return cost.online || cost.pairs ? cost.matrix() : cost.matrix().clone();
  }

  /** K = exp(−C/ε). */
  get kernelMatrix(): Matrix {
    const [n, m] = this.shape;
    const [f, g] = [new Float64Array(n), new Float64Array(m)];
    return assemble(gibbsPieces(this[inner].cost, f, g, this.epsilon), n, m);
  }

  /** The entropic ε, in the units of the scaled cost. */
  get epsilon(): number {
    return (this[inner].settings.epsilon ?? 0.05) * this.scaleEpsilon;
  }

  /** What the option `epsilon` was multiplied by: 1 if it is absolute. */
  get scaleEpsilon(): number {
    const { known, cost, settings } = this[inner];
    return (known.epsilonScale ??= epsilonScaleOf(cost, settings));
  }

  /** What the given cost was multiplied by. */
  get invScaleCost(): number {
    return 1 / this[inner].scale;
  }

  /** The mean of the allowed entries. */
  get meanCostMatrix(): number {
    return (this[inner].known.mean ??= meanCost(this[inner].cost));
  }

  /** The median of the allowed entries. */
  get medianCostMatrix(): number {
    return (this[inner].known.median ??= medianCost(this[inner].cost));
  }

  /** The width of the cost's factors, if it has any. */
  get costRank(): number | undefined {
    return this[inner].rank;
  }

  /** Whether this is a squared-Euclidean point cloud, or the factored form of one. */
  get isSquaredEuclidean(): boolean {
    return this[inner].isSquaredEuclidean ?? false;
  }

  /** Whether C equals its transpose, to rounding. */
  get isSymmetric(): boolean {
    return (this[inner].known.symmetric ??= isSymmetricCost(this[inner].cost));
  }

  /** Whether the cost is recomputed in batches, and never stored. */
  get isOnline(): boolean {
    return this[inner].cost.online;
  }

  /** The largest allowed entry of the cost as it was given, before any scaling. */
  computeMaxCost(): number {
    return costExtent(this[inner].unscaled)[1];
  }

  /** The same cost, with another geometry's ε. */
  copyEpsilon(other: GeometryBase): this {
    if (!hasGeometry(other)) {
      throw invalidInput(`other must be a Geometry; got ${describeValue(other)}.`);
    }
    return withScaleAndEpsilon(this, this[inner].scale, other.epsilon);
  }

  /** The scaled cost times a positive factor, with the same ε. */
  rescaleCostFn(factor: number): this {
    if (typeof factor !== 'number' || !(factor > 0 && factor < Infinity)) {
      throw invalidOption(`factor must be a finite number > 0; got ${describeValue(factor)}.`);
    }
    return withScaleAndEpsilon(this, this[inner].scale / factor, this.epsilon);
  }
}

/** Whether `value` has a geometry's state, from this copy of the package or any other. */
export function hasGeometry(value: unknown): value is GeometryBase {
  return typeof value === 'object' && value !== null && inner in value;
}

/** A geometry of the same class and fields, with a changed source. */
export function withSource<G extends GeometryBase>(geometry: G, changes: Partial<Source>): G {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(geometry)), geometry) as G;
  return Object.defineProperty(copy, inner, { value: stateOf({ ...geometry[inner], ...changes }) });
}

/** The same geometry with this scale and this absolute ε. */
export function withScaleAndEpsilon<G extends GeometryBase>(
  geometry: G,
  scaleCost: number,
  epsilon: number,
): G {
  const { batchSize } = geometry[inner].settings;
  return withSource(geometry, {
    settings: { scaleCost, epsilon, relativeEpsilon: undefined, batchSize },
  });
}

/** The scaled cost of a geometry, as solvers read it. */
export function costOf(geometry: GeometryBase): Cost {
  return geometry[inner].cost;
}

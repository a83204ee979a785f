import { Matrix, type MatrixLike, type OptionsOf, type SparseMatrix } from '@dro/backend';
import {
  addScaled,
  exp,
  invalidInput,
  log,
  resolveOptions,
  scaled,
  toMatrix,
  toVector,
} from '@dro/backend/internal';
import { assemble } from '../cost/pieces.ts';
import { toCost } from '../cost/stored.ts';
import * as apply from './apply.ts';
import { costOf, GeometryBase, hasGeometry, type Source } from './base.ts';
import {
  type Applied,
  type AxisOptions,
  axisOptions,
  type Columns,
  costOptions,
  kernelOptions,
  lseOptions,
  mapColumns,
  toPotential,
  toScaling,
} from './operands.ts';
import { type GeometryOptions, geometryOptions, staticOptions } from './settings.ts';

type Vec = ArrayLike<number>;
type KernelOptions = OptionsOf<typeof kernelOptions>;

const fromKernelOptions = { epsilon: geometryOptions.epsilon.default(1) };
const divergenceOptions = { ...geometryOptions, ...staticOptions };

/** How a subclass hands its source to the constructor, in the place of a matrix. */
class Prepared {
  readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }
}

/** What a subclass passes to `super`. */
export function prepared(source: Source): MatrixLike {
  return new Prepared(source) as unknown as MatrixLike;
}

/**
 * An immutable n × m cost C with an entropic ε, and so a kernel K = exp(−C/ε). An entry of
 * `Infinity`, or one that a sparse cost does not store, forbids its pair, and adds to no sum.
 * The methods' comments are for `axis` 0; `axis` 1 transposes them.
 */
export class Geometry extends GeometryBase {
  constructor(cost: MatrixLike | SparseMatrix, options?: GeometryOptions) {
    super(
      cost instanceof Prepared
        ? cost.source
        : {
            settings: resolveOptions(geometryOptions, options),
            unscaled: toCost(cost, 'cost', true),
          },
    );
  }

  /** The geometry whose kernel is K: its cost is −ε log K. */
  static fromKernel(K: MatrixLike, options?: OptionsOf<typeof fromKernelOptions>): Geometry {
    const { epsilon } = resolveOptions(fromKernelOptions, options);
    const { data, rows, columns } = toMatrix(K, 'K');
    const bad = data.findIndex((value) => value < 0);
    if (bad >= 0) {
      const place = `K[${Math.floor(bad / columns)}][${bad % columns}]`;
      throw invalidInput(`${place} is ${data[bad]}; expected at least 0.`);
    }
    const cost = log(data).map((value) => 0 - epsilon * value);
    return new Geometry(new Matrix(rows, columns, cost), { epsilon });
  }

  /** The geometries xy, xx and, unless it is left out, yy, for `sinkhornDivergence`. */
  static prepareDivergences(
    cxy: MatrixLike | SparseMatrix,
    cxx: MatrixLike | SparseMatrix,
    cyy?: MatrixLike | SparseMatrix | null,
    options?: OptionsOf<typeof divergenceOptions>,
  ): Geometry[];
  // Each subclass has arguments of its own, which its static method must be free to declare.
  static prepareDivergences(...args: never[]): Geometry[];
  static prepareDivergences(...args: unknown[]): Geometry[] {
    const { costs, options } = splitTerms(args);
    const { staticB, ...settings } = resolveOptions(divergenceOptions, options);
    return costs
      .slice(0, staticB ? 2 : 3)
      .map((cost) => new Geometry(cost as MatrixLike, settings));
  }

  /** fn(C)ᵀ·arr, with `fn` applied entry by entry. */
  applyCost<A extends Columns>(arr: A, options?: OptionsOf<typeof costOptions>): Applied<A> {
    const { axis, fn } = resolveOptions(costOptions, options);
    return mapColumns(arr, this.shape[axis], (x) => apply.applyCost(costOf(this), x, axis, fn));
  }

  /** (C∘C)ᵀ·arr. */
  applySquareCost<A extends Columns>(arr: A, options?: AxisOptions): Applied<A> {
    const { axis } = resolveOptions(axisOptions, options);
    return mapColumns(arr, this.shape[axis], (x) => apply.applySquareCost(costOf(this), x, axis));
  }

  /** Kᵀ·arr. */
  applyKernel<A extends Columns>(arr: A, options?: KernelOptions): Applied<A> {
    const { axis, epsilon = this.epsilon } = resolveOptions(kernelOptions, options);
    const [cost, [f, g]] = [costOf(this), this.shape.map((length) => new Float64Array(length))];
    const kernel = apply.gibbsPieces(cost, f, g, epsilon);
    return mapColumns(arr, this.shape[axis], (x) => apply.applyAlong(cost, kernel, x, axis));
  }

  /** ε log of the magnitude, and the sign, of Σᵢ vecᵢ exp((fᵢ − Cᵢⱼ)/ε). */
  applyLseKernel(
    f: Vec,
    g: Vec,
    options?: OptionsOf<typeof lseOptions>,
  ): { values: Float64Array; signs: Float64Array } {
    const { axis, epsilon = this.epsilon, vec } = resolveOptions(lseOptions, options);
    const [cost, potential] = [costOf(this), potentialsOf(this, f, g)[axis]];
    if (vec !== undefined && vec !== null) {
      const factors = toVector(vec, 'vec', { length: potential.length });
      return apply.signedSoftmaxAlong(cost, potential, factors, epsilon, axis);
    }
    const values = apply.softmaxAlong(cost, potential, epsilon, axis);
    return { values, signs: values.map((value) => (value === -Infinity ? 0 : 1)) };
  }

  /** The g that gives the plan the column sums exp(`logMarginal`): half a Sinkhorn step. */
  updatePotential(f: Vec, g: Vec, logMarginal: Vec, options?: KernelOptions): Float64Array {
    const { axis, epsilon = this.epsilon } = resolveOptions(kernelOptions, options);
    const logs = toPotential(logMarginal, 'logMarginal', this.shape[1 - axis]);
    const { values } = this.applyLseKernel(f, g, { axis, epsilon });
    return logs.map((value, j) => (value === -Infinity ? value : epsilon * value - values[j]));
  }

  /** marginal / Kᵀ·scaling: the same half-step, on scalings. */
  updateScaling(scaling: Vec, marginal: Vec, options?: KernelOptions): Float64Array {
    const { axis, epsilon = this.epsilon } = resolveOptions(kernelOptions, options);
    const potential = fromScaling(scaling, 'scaling', epsilon, this.shape[axis]);
    const masses = toScaling(marginal, 'marginal', this.shape[1 - axis]);
    const sums = apply.softmaxAlong(costOf(this), potential, epsilon, axis);
    return masses.map((mass, j) => mass && Math.exp(Math.log(mass) - sums[j] / epsilon));
  }

  /** The plan P = exp((f⊕g − C)/ε). */
  transportFromPotentials(f: Vec, g: Vec): Matrix {
    const plan = apply.gibbsPieces(costOf(this), ...potentialsOf(this, f, g), this.epsilon);
    return assemble(plan, ...this.shape);
  }

  /** The plan P = diag(u)·K·diag(v). */
  transportFromScalings(u: Vec, v: Vec): Matrix {
    return this.transportFromPotentials(...fromScalings(this, u, v));
  }

  /** Pᵀ·arr, without forming P. */
  applyTransportFromPotentials<A extends Columns>(
    f: Vec,
    g: Vec,
    arr: A,
    options?: AxisOptions,
  ): Applied<A> {
    const { axis } = resolveOptions(axisOptions, options);
    const cost = costOf(this);
    const plan = apply.gibbsPieces(cost, ...potentialsOf(this, f, g), this.epsilon);
    return mapColumns(arr, this.shape[axis], (x) => apply.applyAlong(cost, plan, x, axis));
  }

  /** Pᵀ·arr, without forming P. */
  applyTransportFromScalings<A extends Columns>(
    u: Vec,
    v: Vec,
    arr: A,
    options?: AxisOptions,
  ): Applied<A> {
    return this.applyTransportFromPotentials(...fromScalings(this, u, v), arr, options);
  }

  /** Pᵀ1. */
  marginalFromPotentials(f: Vec, g: Vec, options?: AxisOptions): Float64Array {
    const { axis } = resolveOptions(axisOptions, options);
    const potentials = potentialsOf(this, f, g);
    const sums = apply.softmaxAlong(costOf(this), potentials[axis], this.epsilon, axis);
    return exp(scaled(addScaled(sums, 1, potentials[1 - axis]), 1 / this.epsilon));
  }

  /** Pᵀ1. */
  marginalFromScalings(u: Vec, v: Vec, options?: AxisOptions): Float64Array {
    return this.marginalFromPotentials(...fromScalings(this, u, v), options);
  }

  /** ε log u. */
  potentialFromScaling(u: Vec): Float64Array {
    return fromScaling(u, 'u', this.epsilon);
  }

  /** exp(f/ε). */
  scalingFromPotential(f: Vec): Float64Array {
    return exp(scaled(toPotential(f, 'f'), 1 / this.epsilon));
  }
}

type Potentials = [f: Float64Array, g: Float64Array];

function potentialsOf({ shape: [n, m] }: Geometry, f: Vec, g: Vec): Potentials {
  return [toPotential(f, 'f', n), toPotential(g, 'g', m)];
}

function fromScaling(like: Vec, name: string, epsilon: number, length?: number): Float64Array {
  return scaled(log(toScaling(like, name, length)), epsilon);
}

function fromScalings({ shape: [n, m], epsilon }: Geometry, u: Vec, v: Vec): Potentials {
  return [fromScaling(u, 'u', epsilon, n), fromScaling(v, 'v', epsilon, m)];
}

/** Tells the two or three costs of `prepareDivergences` from the options that may follow either. */
export function splitTerms([xy, xx, yy, options]: unknown[]): {
  costs: unknown[];
  options: unknown;
} {
  if (yy === undefined || yy === null) return { costs: [xy, xx], options };
  const isCost = typeof yy !== 'object' || ['length', 'rows', 'shape'].some((key) => key in yy);
  return isCost || options !== undefined
    ? { costs: [xy, xx, yy], options }
    : { costs: [xy, xx], options: yy };
}

/** Whether `value` is a {@link Geometry}, from this copy of the package or any other. */
export function isGeometry(value: unknown): value is Geometry {
  return hasGeometry(value);
}

// Jacobians that are never formed: rows of the data, each times a factor, plus a few shared rows.
import { Matrix } from '@dro/backend';
import { addScaled, dot, filled, hadamard, matVec, scaled, sum } from '@dro/backend/internal';

/** One factor for every row, or one for each. */
export type Factors = number | Float64Array;

/** Derivatives in the unknowns from `offset` on. A matrix of one row stands for every row. */
export interface Block {
  matrix: Matrix;
  offset: number;
  isIdentity?: boolean;
}

/** diag(scale)·block. */
export interface Term {
  block: Block;
  scale: Factors;
}

/** A sum of terms, no two of them on one block. */
export type Jacobian = readonly Term[];

/** Whether every row has the same derivatives in this block. */
export function isShared({ matrix }: Block): boolean {
  return matrix.rows === 1;
}

/** a∘b, in `room` if that is given and needed. It may be a or b itself, so never write to it. */
function times(a: Factors, b: Factors, room?: Float64Array): Factors {
  if (typeof a !== 'number')
    return typeof b === 'number' ? times(b, a, room) : hadamard(a, b, room);
  if (typeof b === 'number') return a * b;
  return a === 1 ? b : scaled(b, a, room);
}

/** out += factors∘x, where an x of one entry stands for every row. */
export function accumulate(out: Float64Array, factors: Factors, x: Float64Array): void {
  const n = out.length;
  if (x.length < n) {
    const shared = x[0];
    if (typeof factors === 'number') for (let i = 0; i < n; i++) out[i] += factors * shared;
    else for (let i = 0; i < n; i++) out[i] += factors[i] * shared;
  } else if (typeof factors === 'number') for (let i = 0; i < n; i++) out[i] += factors * x[i];
  else for (let i = 0; i < n; i++) out[i] += factors[i] * x[i];
}

/** Σ factorsᵢ·xᵢ. */
export function weigh(factors: Factors, x: Float64Array): number {
  return typeof factors === 'number' ? factors * sum(x) : dot(factors, x);
}

/** a + b. */
function plus(a: Factors, b: Factors): Factors {
  if (typeof a !== 'number') return typeof b === 'number' ? plus(b, a) : addScaled(a, 1, b);
  return typeof b === 'number' ? a + b : addScaled(filled(b.length, a), 1, b);
}

/** diag(factors)·jacobian. */
export function scaleJacobian(jacobian: Jacobian, factors: Factors): Jacobian {
  const each = typeof factors !== 'number' && factors.length === 1 ? factors[0] : factors;
  // Terms often have one scale between them, as the coefficients and the intercept do.
  const products = new Map<Factors, Factors>();
  return jacobian.map(({ block, scale }) => {
    const product = products.get(scale) ?? times(scale, each);
    products.set(scale, product);
    return { block, scale: product };
  });
}

/** The sum of several Jacobians. */
export function addJacobians(jacobians: readonly Jacobian[]): Jacobian {
  const scales = new Map<Block, Factors>();
  for (const { block, scale } of jacobians.flat()) {
    const earlier = scales.get(block);
    scales.set(block, earlier === undefined ? scale : plus(earlier, scale));
  }
  return Array.from(scales, ([block, scale]) => ({ block, scale }));
}

/** How many of the unknowns a Jacobian reaches. */
export function widthOf(jacobian: Jacobian): number {
  return Math.max(0, ...jacobian.map(({ block }) => block.offset + block.matrix.columns));
}

/** jacobianᵀ·v. `room`, as long as v, saves allocating a vector. */
export function gradientOf(
  jacobian: Jacobian,
  v: Float64Array,
  width = widthOf(jacobian),
  room?: Float64Array,
): Float64Array {
  const gradient = new Float64Array(width);
  for (const { block, scale } of jacobian) {
    const part = isShared(block)
      ? scaled(block.matrix.data, weigh(scale, v))
      : matVec(block.matrix, times(scale, v, room) as Float64Array, { transpose: true });
    for (let j = 0; j < part.length; j++) gradient[block.offset + j] += part[j];
  }
  return gradient;
}

/** Adds row i of a Jacobian, times `factors[i]`, to row `places[i]` of `out`, unless that is −1. */
export function gatherRows(
  jacobian: Jacobian,
  places: Int32Array,
  factors: Factors,
  out: Matrix,
): Matrix {
  for (const { block, scale } of jacobian) {
    const { data, columns } = block.matrix;
    const stride = isShared(block) ? 0 : columns;
    const each = times(scale, factors);
    for (let i = 0; i < places.length; i++) {
      if (places[i] < 0) continue;
      const factor = typeof each === 'number' ? each : each[i];
      const to = places[i] * out.columns + block.offset;
      for (let j = 0; j < columns; j++) out.data[to + j] += factor * data[i * stride + j];
    }
  }
  return out;
}

/** The Jacobian with these rows. */
export function fromRows(matrix: Matrix): Jacobian {
  return matrix.columns === 0 ? [] : [{ block: { matrix, offset: 0 }, scale: 1 }];
}

/** The Jacobian of one number with this gradient. */
export function fromGradient(gradient: Float64Array): Jacobian {
  return fromRows(new Matrix(1, gradient.length, gradient));
}

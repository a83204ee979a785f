// The Hessian of an objective, gathered from its atoms. Weights on the same rows of data are added
// up first, so that the data enters one symmetric product however many atoms use it.
import { Matrix } from '@dro/backend';
import { matVec, multiply, scaleRows, scatter } from '@dro/backend/internal';
import {
  accumulate,
  type Block,
  type Factors,
  gradientOf,
  isShared,
  type Jacobian,
  type Term,
  weigh,
} from './jacobian.ts';

/** leftᵀ·diag(weights)·right, plus its transpose unless the blocks are the same. */
interface Pairing {
  /** Never a shared block. */
  left: Block;
  right: Block;
  weights: Float64Array;
}

/** Σ sᵢtᵢwᵢ. */
function weightedSum(s: Factors, t: Factors, w: Float64Array): number {
  if (typeof s === 'number') return s * weigh(t, w);
  if (typeof t === 'number') return t * weigh(s, w);
  let total = 0;
  for (let i = 0; i < w.length; i++) total += s[i] * t[i] * w[i];
  return total;
}

/** out += factor·s∘t∘w. */
function addProducts(
  out: Float64Array,
  factor: number,
  s: Factors,
  t: Factors,
  w: Float64Array,
): void {
  if (typeof s !== 'number' && typeof t === 'number') addProducts(out, factor, t, s, w);
  else if (typeof t === 'number') accumulate(out, factor * (s as number) * t, w);
  else if (typeof s === 'number')
    for (let i = 0; i < w.length; i++) out[i] += factor * s * t[i] * w[i];
  else for (let i = 0; i < w.length; i++) out[i] += factor * s[i] * t[i] * w[i];
}

/**
 * The lower triangle of a symmetric matrix, under construction. One serves every step, since fresh
 * vectors are costly.
 */
export class Hessian {
  readonly size: number;
  /** What eliminating variables has added to the gradient. */
  readonly slope: Float64Array;
  readonly #matrix: Matrix;
  readonly #pairings: Pairing[] = [];
  /** Vectors that are not in use. */
  readonly #spares: Float64Array[] = [];

  constructor(size: number) {
    this.size = size;
    this.slope = new Float64Array(size);
    this.#matrix = new Matrix(size, size);
  }

  /** Starts again from zero. */
  clear(): void {
    this.slope.fill(0);
    this.#matrix.data.fill(0);
  }

  /** Adds Jᵀ·diag(weights)·J. */
  addSquare(jacobian: Jacobian, weights: Float64Array): void {
    jacobian.forEach((a, place) => {
      for (const b of jacobian.slice(place)) this.#addPair(a, b, weights, 1);
    });
  }

  /** Adds Aᵀ·diag(weights)·B and its transpose. */
  addCross(a: Jacobian, b: Jacobian, weights: Float64Array): void {
    for (const s of a) {
      for (const t of b) this.#addPair(s, t, weights, s.block === t.block ? 2 : 1);
    }
  }

  /** Adds factor·Jᵀ(uvᵀ + vuᵀ)J/2. */
  addOuter(jacobian: Jacobian, factor: number, u: Float64Array, v = u): void {
    const room = this.#borrow(u.length);
    const a = gradientOf(jacobian, u, undefined, room);
    const b = u === v ? a : gradientOf(jacobian, v, undefined, room);
    this.#spares.push(room);
    this.#placeOuter(factor / 2, a, 0, b, 0);
  }

  /** Adds factor·part, for a symmetric part on the leading unknowns. */
  addMatrix(factor: number, part: Matrix): void {
    this.#place(part, factor, 0, 0);
  }

  /** The finished triangle. */
  assemble(): Matrix {
    for (const pairing of this.#pairings.splice(0)) {
      this.#settle(pairing);
      this.#spares.push(pairing.weights);
    }
    return this.#matrix;
  }

  #settle({ left, right, weights }: Pairing): void {
    const [a, b] = [left.matrix, right.matrix];
    if (isShared(right)) {
      this.#placeOuter(
        1,
        matVec(a, weights, { transpose: true }),
        left.offset,
        b.data,
        right.offset,
      );
    } else if (left !== right) {
      const product =
        a.columns < b.columns
          ? multiply(scaleRows(a, weights), b, { transposeA: true })
          : multiply(a, scaleRows(b, weights), { transposeA: true });
      this.#place(product, 1, left.offset, right.offset);
      this.#place(product.transpose(), 1, right.offset, left.offset);
    } else if (left.isIdentity) {
      weights.forEach(
        (weight, j) => (this.#matrix.data[(left.offset + j) * (this.size + 1)] += weight),
      );
    } else {
      // Convexity makes these weights non-negative, but for rounding.
      for (let i = 0; i < weights.length; i++) if (weights[i] < 0) weights[i] = 0;
      this.#place(scatter(a, { weights }), 1, left.offset, left.offset);
    }
  }

  #borrow(length: number): Float64Array {
    const place = this.#spares.findIndex((spare) => spare.length === length);
    return place < 0 ? new Float64Array(length) : this.#spares.splice(place, 1)[0];
  }

  #addPair(a: Term, b: Term, weights: Float64Array, count: number): void {
    const [left, right] = isShared(a.block) ? [b.block, a.block] : [a.block, b.block];
    if (isShared(left)) {
      const factor = (left === right ? count / 2 : count) * weightedSum(a.scale, b.scale, weights);
      return this.#placeOuter(
        factor,
        left.matrix.data,
        left.offset,
        right.matrix.data,
        right.offset,
      );
    }
    let pairing = this.#pairings.find(
      (p) => (p.left === left && p.right === right) || (p.left === right && p.right === left),
    );
    if (!pairing) {
      pairing = { left, right, weights: this.#borrow(weights.length).fill(0) };
      this.#pairings.push(pairing);
    }
    addProducts(pairing.weights, count, a.scale, b.scale, weights);
  }

  /** Adds factor·abᵀ at `top` and `left`, and its transpose. */
  #placeOuter(factor: number, a: Float64Array, top: number, b: Float64Array, left: number): void {
    for (let i = 0; i < a.length; i++) this.#addToRow(top + i, left, factor * a[i], b, 0, b.length);
    for (let j = 0; j < b.length; j++) this.#addToRow(left + j, top, factor * b[j], a, 0, a.length);
  }

  /** Adds factor·part at `top` and `left`. */
  #place({ data, rows, columns }: Matrix, factor: number, top: number, left: number): void {
    for (let i = 0; i < rows; i++)
      this.#addToRow(top + i, left, factor, data, i * columns, columns);
  }

  /** Adds factor times `count` entries of x, from `start` on, to a row: from `left` to the diagonal. */
  #addToRow(
    row: number,
    left: number,
    factor: number,
    x: Float64Array,
    start: number,
    count: number,
  ): void {
    const { data } = this.#matrix;
    const to = row * this.size + left;
    const end = Math.min(count, row - left + 1);
    for (let j = 0; j < end; j++) data[to + j] += factor * x[start + j];
  }
}

// The Hessian of an objective, gathered from its atoms. Weights on the same rows of data are added
// up first, so that the data enters one symmetric product however many atoms use it.
import { Matrix } from '@dro/backend';
import { matVec, multiply, scaleRows, scatter } from '@dro/backend/internal';
import { type Block, gradientOf, isShared, type Jacobian, type Term } from './jacobian.ts';

/** leftᵀ·diag(weights)·right, plus its transpose unless the blocks are the same. */
interface Pairing {
  left: Block;
  right: Block;
  /** Summed into one number where both blocks are shared. */
  weights: Float64Array;
}

/** A symmetric matrix under construction. */
export class Hessian {
  readonly size: number;
  /** What eliminating variables has added to the gradient. */
  readonly slope: Float64Array;
  readonly #matrix: Matrix;
  readonly #pairings: Pairing[] = [];

  constructor(size: number) {
    this.size = size;
    this.slope = new Float64Array(size);
    this.#matrix = new Matrix(size, size);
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
    const a = gradientOf(jacobian, u);
    const b = u === v ? a : gradientOf(jacobian, v);
    const { data } = this.#matrix;
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < a.length; j++) {
        data[i * this.size + j] += 0.5 * factor * (a[i] * b[j] + b[i] * a[j]);
      }
    }
  }

  /** Adds factor·part, for a symmetric part on the leading unknowns. */
  addMatrix(factor: number, part: Matrix): void {
    this.#place(part, factor, 0, 0, false);
  }

  /** The finished matrix. */
  assemble(): Matrix {
    for (const pairing of this.#pairings.splice(0)) {
      const { left, right } = pairing;
      this.#place(productOf(pairing), 1, left.offset, right.offset, left !== right);
    }
    return this.#matrix;
  }

  #addPair(a: Term, b: Term, weights: Float64Array, count: number): void {
    const [left, right] = isShared(a.block) ? [b.block, a.block] : [a.block, b.block];
    let pairing = this.#pairings.find(
      (p) => (p.left === left && p.right === right) || (p.left === right && p.right === left),
    );
    if (!pairing) {
      pairing = { left, right, weights: new Float64Array(left.matrix.rows) };
      this.#pairings.push(pairing);
    }
    const total = pairing.weights;
    const [s, t] = typeof a.scale === 'number' ? [b.scale, a.scale] : [a.scale, b.scale];
    const step = isShared(left) ? 0 : 1;
    if (typeof s === 'number') {
      const factor = count * s * (t as number);
      for (let i = 0; i < weights.length; i++) total[i * step] += factor * weights[i];
    } else if (typeof t === 'number') {
      for (let i = 0; i < weights.length; i++) total[i * step] += count * t * s[i] * weights[i];
    } else
      for (let i = 0; i < weights.length; i++) total[i * step] += count * s[i] * t[i] * weights[i];
  }

  #place(part: Matrix, factor: number, top: number, left: number, mirrored: boolean): void {
    const { data } = this.#matrix;
    for (let i = 0; i < part.rows; i++) {
      for (let j = 0; j < part.columns; j++) {
        const entry = factor * part.data[i * part.columns + j];
        data[(top + i) * this.size + left + j] += entry;
        if (mirrored) data[(left + j) * this.size + top + i] += entry;
      }
    }
  }
}

function productOf({ left, right, weights }: Pairing): Matrix {
  if (isShared(right)) {
    const column = matVec(left.matrix, weights, { transpose: true });
    return multiply(new Matrix(column.length, 1, column), right.matrix);
  }
  if (left !== right) {
    const [a, b] = [left.matrix, right.matrix];
    return a.columns < b.columns
      ? multiply(scaleRows(a, weights), b, { transposeA: true })
      : multiply(a, scaleRows(b, weights), { transposeA: true });
  }
  if (left.isIdentity) return Matrix.diag(weights);
  // Convexity makes these weights non-negative, but for rounding.
  for (let i = 0; i < weights.length; i++) if (weights[i] < 0) weights[i] = 0;
  return scatter(left.matrix, { weights });
}

// Arithmetic on vectors, for trusted operands. The busiest loops take four entries a turn, which V8
// runs about half as fast again.
import { invalidInput } from '../errors.ts';
import { kernels } from '../kernels/select.ts';

function checkLengths(x: Float64Array, y: Float64Array): void {
  if (x.length !== y.length) {
    throw invalidInput(`Expected vectors of one length; got ${x.length} and ${y.length}.`);
  }
}

/** `length` copies of `value`. */
export function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

/** The vector whose i-th entry is `entry(i)`. Several times faster than `Float64Array.from`. */
export function tabulate(length: number, entry: (index: number) => number): Float64Array {
  const out = new Float64Array(length);
  for (let i = 0; i < length; i++) out[i] = entry(i);
  return out;
}

/** Σ xᵢ. */
export function sum(x: Float64Array): number {
  return kernels().sum(x);
}

/** Σ xᵢ / n. */
export function mean(x: Float64Array): number {
  return sum(x) / x.length;
}

/** Σ xᵢyᵢ. */
export function dot(x: Float64Array, y: Float64Array): number {
  checkLengths(x, y);
  return kernels().dot(x, y);
}

/** The least and greatest entries; NaN if any entry is. */
export function extent(x: Float64Array): [min: number, max: number] {
  return kernels().extent(x);
}

/** The largest magnitude; 0 for an empty vector. */
export function maxAbs(x: Float64Array): number {
  const [min, max] = extent(x);
  return Math.max(-min, max, 0);
}

/** The Euclidean length, even where the squares overflow or underflow. */
export function norm(x: Float64Array): number {
  const squares = dot(x, x);
  if (squares > 1e-280 && squares < Infinity) return Math.sqrt(squares);
  const largest = maxAbs(x);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  return largest * norm(x.map((value) => value / largest));
}

/** factor·x. `out` may be x. */
export function scaled(
  x: Float64Array,
  factor: number,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  checkLengths(x, out);
  let i = 0;
  for (; i + 4 <= x.length; i += 4) {
    out[i] = factor * x[i];
    out[i + 1] = factor * x[i + 1];
    out[i + 2] = factor * x[i + 2];
    out[i + 3] = factor * x[i + 3];
  }
  for (; i < x.length; i++) out[i] = factor * x[i];
  return out;
}

/** x + factor·y. `out` may be either. */
export function addScaled(
  x: Float64Array,
  factor: number,
  y: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  checkLengths(x, y);
  checkLengths(x, out);
  let i = 0;
  for (; i + 4 <= x.length; i += 4) {
    out[i] = x[i] + factor * y[i];
    out[i + 1] = x[i + 1] + factor * y[i + 1];
    out[i + 2] = x[i + 2] + factor * y[i + 2];
    out[i + 3] = x[i + 3] + factor * y[i + 3];
  }
  for (; i < x.length; i++) out[i] = x[i] + factor * y[i];
  return out;
}

/** x∘y, entry by entry. `out` may be either. */
export function hadamard(
  x: Float64Array,
  y: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  checkLengths(x, y);
  checkLengths(x, out);
  let i = 0;
  for (; i + 4 <= x.length; i += 4) {
    out[i] = x[i] * y[i];
    out[i + 1] = x[i + 1] * y[i + 1];
    out[i + 2] = x[i + 2] * y[i + 2];
    out[i + 3] = x[i + 3] * y[i + 3];
  }
  for (; i < x.length; i++) out[i] = x[i] * y[i];
  return out;
}

/** 1/x, entry by entry, with 0 wherever x is. */
export function reciprocals(x: Float64Array): Float64Array {
  return tabulate(x.length, (i) => (x[i] === 0 ? 0 : 1 / x[i]));
}

/** eˣ, entry by entry. `out` may be x. */
export function exp(x: Float64Array, out: Float64Array = new Float64Array(x.length)): Float64Array {
  checkLengths(x, out);
  kernels().exp(out, x);
  return out;
}

/** log x, entry by entry. `out` may be x. */
export function log(x: Float64Array, out: Float64Array = new Float64Array(x.length)): Float64Array {
  checkLengths(x, out);
  kernels().log(out, x);
  return out;
}

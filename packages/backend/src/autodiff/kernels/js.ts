// The float32 loops in JavaScript. Each function has a loop of its own, because a shared loop that
// calls many functions is not inlined, and runs several times slower.
import { jsKernels } from '../../kernels/js/index.ts';
import type { BinaryName, FloatKernels, UnaryName } from './interface.ts';

type Floats = Float32Array;

// prettier-ignore
const maps: Record<UnaryName, (y: Floats, x: Floats, n: number, alpha: number) => void> = {
  relu(y, x, n) { for (let k = 0; k < n; k++) y[k] = Math.max(x[k], 0); },
  leakyRelu(y, x, n, alpha) { for (let k = 0; k < n; k++) y[k] = x[k] < 0 ? alpha * x[k] : x[k]; },
  step(y, x, n, alpha) { for (let k = 0; k < n; k++) y[k] = x[k] > 0 ? 1 : x[k] <= 0 ? alpha : NaN; },
  elu(y, x, n) { for (let k = 0; k < n; k++) y[k] = x[k] >= 0 ? x[k] : Math.exp(x[k]) - 1; },
  softplus(y, x, n) {
    for (let k = 0; k < n; k++) y[k] = Math.max(x[k], 0) + Math.log1p(Math.exp(-Math.abs(x[k])));
  },
  sigmoid(y, x, n) { for (let k = 0; k < n; k++) y[k] = 1 / (1 + Math.exp(-x[k])); },
  tanh(y, x, n) { for (let k = 0; k < n; k++) y[k] = Math.tanh(x[k]); },
  exp(y, x, n) { for (let k = 0; k < n; k++) y[k] = Math.exp(x[k]); },
  square(y, x, n) { for (let k = 0; k < n; k++) y[k] = x[k] * x[k]; },
  sqrt(y, x, n) { for (let k = 0; k < n; k++) y[k] = Math.sqrt(x[k]); },
  abs(y, x, n) { for (let k = 0; k < n; k++) y[k] = Math.abs(x[k]); },
  neg(y, x, n) { for (let k = 0; k < n; k++) y[k] = -x[k]; },
};

/** Fills y from k up to `end`, reading a from i in steps of `di`, and b from j in steps of `dj`. */
// prettier-ignore
type Row = (
  y: Floats, k: number, end: number, a: Floats, i: number, di: number, b: Floats, j: number, dj: number,
) => void;

// prettier-ignore
const combinations: Record<BinaryName, Row> = {
  add(y, k, end, a, i, di, b, j, dj) { for (; k < end; k++, i += di, j += dj) y[k] = a[i] + b[j]; },
  subtract(y, k, end, a, i, di, b, j, dj) { for (; k < end; k++, i += di, j += dj) y[k] = a[i] - b[j]; },
  multiply(y, k, end, a, i, di, b, j, dj) { for (; k < end; k++, i += di, j += dj) y[k] = a[i] * b[j]; },
  divide(y, k, end, a, i, di, b, j, dj) { for (; k < end; k++, i += di, j += dj) y[k] = a[i] / b[j]; },
  eluGrad(y, k, end, a, i, di, b, j, dj) {
    for (; k < end; k++, i += di, j += dj) y[k] = a[i] * (1 + Math.min(b[j], 0));
  },
};

/** The kernels of the js back end. */
export const jsFloatKernels: FloatKernels = {
  // JavaScript multiplies in float64 anyway, so the float64 product serves.
  multiply(out, a, b, { rows, inner, columns, transposeA, transposeB, accumulate }) {
    const widened = (data: Floats, height: number, width: number, transposed?: boolean) =>
      ({
        data: new Float64Array(data),
        rows: transposed ? width : height,
        columns: transposed ? height : width,
      }) as const;
    const product = widened(out, rows, columns);
    const left = widened(a, rows, inner, transposeA);
    const right = widened(b, inner, columns, transposeB);
    jsKernels.multiply(product, left, right, { transposeA, transposeB, accumulate });
    out.set(product.data);
  },

  map: (name, out, x, alpha) => maps[name](out, x, x.length, alpha),

  combine(name, out, a, b, columns) {
    const [di, dj] = [Number(a.hasColumns), Number(b.hasColumns)];
    const strideA = a.hasRows ? (di ? columns : 1) : 0;
    const strideB = b.hasRows ? (dj ? columns : 1) : 0;
    const row = combinations[name];
    for (let k = 0, i = 0, j = 0; k < out.length; k += columns, i += strideA, j += strideB) {
      row(out, k, k + columns, a.data, i, di, b.data, j, dj);
    }
  },

  gather(out, x, { starts, stride, length }) {
    for (let i = 0, k = 0; i < starts.length; i++, k += length) {
      const first = starts[i] * stride;
      if (length > 48) out.set(x.subarray(first, first + length), k);
      else for (let j = 0; j < length; j++) out[k + j] = x[first + j];
    }
  },

  scatter(out, x, { starts, stride, length }) {
    for (let i = 0, k = 0; i < starts.length; i++, k += length) {
      const first = starts[i] * stride;
      for (let j = 0; j < length; j++) out[first + j] += x[k + j];
    }
  },

  adam(w, gradient, m, v, { rate, beta1, beta2, correction, epsilon, penalty, shrink }) {
    let check = 0;
    for (let k = 0; k < w.length; k++) {
      const g = gradient[k] + penalty * w[k];
      m[k] = beta1 * m[k] + (1 - beta1) * g;
      v[k] = beta2 * v[k] + (1 - beta2) * g * g;
      w[k] = shrink * w[k] - (rate * m[k]) / (correction * Math.sqrt(v[k]) + epsilon);
      check += w[k] + v[k];
    }
    return Number.isFinite(check);
  },

  momentum(w, gradient, m, { rate, beta1, penalty, shrink }) {
    let check = 0;
    for (let k = 0; k < w.length; k++) {
      m[k] = beta1 * m[k] + gradient[k] + penalty * w[k];
      w[k] = shrink * w[k] - rate * m[k];
      check += w[k];
    }
    return Number.isFinite(check);
  },
};

// The quadratic objectives, summed term by term from their definitions.
import { Matrix } from '@dro/backend';

const total = (values) => values.reduce((x, y) => x + y, 0);
const outer = (p, q) => Array.from(p).flatMap((x) => Array.from(q, (y) => x * y));
const uniform = (n) => new Array(n).fill(1 / n);
const pair = (value) => (Array.isArray(value) ? value : [value, value]);

export const losses = {
  l2: (s, t) => (s - t) ** 2,
  kl: (s, t) => (s && s * Math.log(s / t)) - s + t,
};

function divergence(kind, p, q) {
  return total(Array.from(p, (x, k) => losses[kind](x, q[k]))) / (kind === 'l2' ? 2 : 1);
}

export const inner = (x, y) => total(x.data.map((value, k) => value * y.data[k]));

/** Σ L(Xᵢₖ, Yⱼₗ)PᵢⱼQₖₗ. */
export function quadratic(X, Y, P, Q, loss = losses.l2) {
  let sum = 0;
  for (let i = 0; i < X.rows; i++)
    for (let j = 0; j < Y.rows; j++)
      for (let k = 0; k < X.columns; k++)
        for (let l = 0; l < Y.columns; l++)
          sum += loss(X.get(i, k), Y.get(j, l)) * P.get(i, j) * Q.get(k, l);
  return sum;
}

/** F(P,Q), for the options of the general problem. */
export function acrossSpaces(X, Y, P, Q, options) {
  const { wxSamp = uniform(X.rows), wySamp = uniform(Y.rows), MSamp, MFeat } = options;
  const { wxFeat = uniform(X.columns), wyFeat = uniform(Y.columns) } = options;
  const [rho, epsilon, alpha] = [
    options.regMarginals ?? 10,
    options.epsilon ?? 0,
    options.alpha ?? 0,
  ].map(pair);
  const D = (weight, p, q) =>
    weight > 0 && weight < Infinity ? weight * divergence(options.divergence ?? 'kl', p, q) : 0;
  const [Rs, Rf] = [outer(wxSamp, wySamp), outer(wxFeat, wyFeat)];
  return total([
    quadratic(X, Y, P, Q),
    MSamp ? alpha[0] * inner(Matrix.from(MSamp), P) : 0,
    MFeat ? alpha[1] * inner(Matrix.from(MFeat), Q) : 0,
    D(rho[0], outer(P.sum('row'), Q.sum('row')), outer(wxSamp, wxFeat)),
    D(rho[1], outer(P.sum('column'), Q.sum('column')), outer(wySamp, wyFeat)),
    options.regType === 'independent'
      ? D(epsilon[0], P.data, Rs) + D(epsilon[1], Q.data, Rf)
      : D(epsilon[0], outer(P.data, Q.data), outer(Rs, Rf)),
  ]);
}

/** The objective of balanced Gromov-Wasserstein, for the options of `solveGromov`. */
export function gromov(
  Ca,
  Cb,
  P,
  { a, b, M, alpha = M ? 0.5 : 1, loss = 'l2', reg = 0, regType = 'kl' },
) {
  const regularizer =
    regType === 'kl'
      ? divergence('kl', P.data, outer(a, b))
      : total(P.data.map((p) => p && p * (Math.log(p) - 1)));
  const linear = M ? (1 - alpha) * inner(Matrix.from(M), P) : 0;
  return alpha * quadratic(Ca, Cb, P, P, losses[loss]) + linear + (reg && reg * regularizer);
}

/** `value` moved by `step` along `direction`, as a matrix or a vector. */
export function moved(value, direction, step) {
  const entries = (value.data ?? value).map((own, k) => own + step * direction[k]);
  return value.data ? new Matrix(value.rows, value.columns, entries) : entries;
}

/** The slope of `f` at `value` along `direction`, by central differences. */
export function slopeAlong(f, value, direction, step = 1e-5) {
  return (f(moved(value, direction, step)) - f(moved(value, direction, -step))) / (2 * step);
}

/** A random direction for an input. If `keepsMass`, it sums to 0. */
export function directionFor(random, value, keepsMass = false) {
  const direction = random.normalVector((value.data ?? value).length);
  const mean = keepsMass ? total(direction) / direction.length : 0;
  return direction.map((own) => own - mean);
}

/** The slope that a gradient predicts along a direction. */
export const predicted = (gradient, direction) =>
  inner({ data: gradient.data ?? gradient }, { data: direction });

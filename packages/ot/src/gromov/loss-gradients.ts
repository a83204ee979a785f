// The gradients of Σ L(Xᵢₖ, Yⱼₗ)PᵢⱼQₖₗ in X and Y, for fixed plans.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  addToRows,
  columnSums,
  filled,
  hadamard,
  log,
  mean,
  multiply,
  reciprocals,
  rowSums,
} from '@dro/backend/internal';
import { outerProduct } from './coupling.ts';

/** P₁⊗Q₁ and P₂⊗Q₂: the mass that each entry of X, and of Y, is compared with. */
function entryMasses(P: Matrix, Q: Matrix): Matrix[] {
  return [rowSums, columnSums].map((sums) => outerProduct(sums(P), sums(Q)));
}

/** P·Y·Qᵀ. */
function pullBack(P: Matrix, Y: Matrix, Q: Matrix): Matrix {
  return multiply(multiply(P, Y), Q, { transposeB: true });
}

/** Pᵀ·X·Q. */
function pushForward(P: Matrix, X: Matrix, Q: Matrix): Matrix {
  return multiply(multiply(P, X, { transposeA: true }), Q);
}

/** For (s − t)²: 2X∘(P₁⊗Q₁) − 2PYQᵀ, and its mirror image. */
export function squaredLossGradients(X: Matrix, Y: Matrix, P: Matrix, Q: Matrix): Matrix[] {
  const offset = mean(X.data);
  const centered = [X, Y].map((own) => addToRows(own, -1, filled(own.columns, offset)));
  const others = [pullBack(P, centered[1], Q), pushForward(P, centered[0], Q)];
  return entryMasses(P, Q).map((gradient, side) => {
    const { data } = gradient;
    for (let k = 0; k < data.length; k++)
      data[k] = 2 * (data[k] * centered[side].data[k] - others[side].data[k]);
    return gradient;
  });
}

/** For s·log(s/t) − s + t. Where X is 0 and has mass, the slope is −∞. */
export function klLossGradients(X: Matrix, Y: Matrix, P: Matrix): Matrix[] {
  const [inX, inY] = entryMasses(P, P);
  const logY = new Matrix(Y.rows, Y.columns, log(Y.data));
  const own = log(X.data).map((logarithm, k) => inX.data[k] && inX.data[k] * logarithm);
  addScaled(own, -1, pullBack(P, logY, P).data, inX.data);
  addScaled(inY.data, -1, hadamard(pushForward(P, X, P).data, reciprocals(Y.data)), inY.data);
  return [inX, inY];
}

// The matrix of a weighted graph, and the conjugate gradient method for it.
import { addScaled, dot } from '@dro/backend/internal';

/** The matrix of Σ w(xᵤ − xᵥ)² + Σ ownᵤxᵤ², where own > 0. Each node lists its later neighbours. */
export interface Graph {
  pointers: Int32Array;
  neighbours: Int32Array;
  weights: Float64Array;
  own: Float64Array;
}

/** Writes the image of x, and returns it. */
export type Operator = (out: Float64Array, x: Float64Array) => Float64Array;

/** The product with a graph's matrix. */
export function productOf({ pointers, neighbours, weights, own }: Graph): Operator {
  return (out, x) => {
    for (let u = 0; u < out.length; u++) out[u] = own[u] * x[u];
    for (let u = 0, k = 0; u < out.length; u++) {
      let total = 0;
      for (const end = pointers[u + 1]; k < end; k++) {
        const flow = weights[k] * (x[u] - x[neighbours[k]]);
        total += flow;
        out[neighbours[k]] -= flow;
      }
      out[u] += total;
    }
    return out;
  };
}

/**
 * The inverse of `apply`, to two digits or as far as `mostSteps` get. Each direction is explicitly made
 * conjugate to the last, so `precondition` need not be quite linear.
 */
export function conjugateGradients(
  size: number,
  apply: Operator,
  precondition: Operator,
  mostSteps: number,
): Operator {
  const [residual, direction, image, proposal] = [0, 1, 2, 3].map(() => new Float64Array(size));
  return (x, right) => {
    x.fill(0);
    residual.set(right);
    for (let step = 0, enough = 0, curvature = 0; step < mostSteps; step++) {
      const energy = dot(residual, precondition(step ? proposal : direction, residual));
      if (step === 0) enough = 1e-4 * energy;
      else if (energy <= enough) break;
      else addScaled(proposal, -dot(proposal, image) / curvature, direction, direction);
      curvature = dot(direction, apply(image, direction));
      const length = energy / curvature;
      if (!(length > 0 && length < Infinity)) break;
      addScaled(x, length, direction, x);
      addScaled(residual, -length, image, residual);
    }
    return x;
  };
}

// Solves the Newton systems of a transport dual by conjugate gradients. With a weight hᵢⱼ on each
// pair and dᵥ > 0 on each node, the matrix is that of Σ hᵢⱼ(xᵢ + xⱼ)² + Σ dᵥxᵥ². Its heaviest forest
// is solved exactly, as a preconditioner (Vaidya's): the nearer the plan to a matching, the better.
import type { SparseMatrix } from '@dro/backend';
import { addScaled, dot } from '@dro/backend/internal';
import { viewOfStored } from '../result/plan-forms.ts';
import { spanningForest } from './spanning-forest.ts';

type Operator = (out: Float64Array, x: Float64Array) => Float64Array;

/** The inverse of the matrix without the pairs that lie outside the forest. */
function forestInverse(links: SparseMatrix, own: Float64Array): Operator {
  const { children, parents, masses } = spanningForest(viewOfStored(links));
  const pivots = own.slice();
  // Eliminating a child adds its pair and its own pivot to the parent in series, with no subtraction.
  const shares = masses.map((mass, e) => {
    const [child, parent] = [children[e], parents[e]];
    const share = mass / (pivots[child] + mass);
    pivots[parent] += share * pivots[child];
    pivots[child] += mass;
    return share;
  });
  return (out, x) => {
    out.set(x);
    for (let e = 0; e < shares.length; e++) out[parents[e]] -= shares[e] * out[children[e]];
    for (let node = 0; node < out.length; node++) out[node] /= pivots[node];
    for (let e = shares.length - 1; e >= 0; e--) out[children[e]] -= shares[e] * out[parents[e]];
    return out;
  };
}

function product(
  { rows: n, rowPointers, columnIndices, values }: SparseMatrix,
  own: Float64Array,
): Operator {
  return (out, x) => {
    for (let node = 0; node < out.length; node++) out[node] = own[node] * x[node];
    for (let i = 0; i < n; i++) {
      let total = 0;
      for (let k = rowPointers[i], end = rowPointers[i + 1]; k < end; k++) {
        const column = n + columnIndices[k];
        const flow = values[k] * (x[i] + x[column]);
        total += flow;
        out[column] += flow;
      }
      out[i] += total;
    }
    return out;
  };
}

/** The x whose product is `right`, to a few digits, for the weights h in `links` and d in `own`. */
export function solveLaplacian(
  links: SparseMatrix,
  own: Float64Array,
  right: Float64Array,
  mostSteps = 200,
): Float64Array {
  const [apply, precondition] = [product(links, own), forestInverse(links, own)];
  const [x, residual, image] = [new Float64Array(own.length), right.slice(), right.slice()];
  const direction = precondition(new Float64Array(own.length), residual);
  let energy = dot(residual, direction);
  const enough = 1e-4 * energy;
  for (let step = 0; step < mostSteps && energy > enough; step++) {
    const length = energy / dot(direction, apply(image, direction));
    if (!(length > 0 && length < Infinity)) break;
    addScaled(x, length, direction, x);
    addScaled(residual, -length, image, residual);
    const next = dot(residual, precondition(image, residual));
    addScaled(image, next / energy, direction, direction);
    energy = next;
  }
  return x;
}

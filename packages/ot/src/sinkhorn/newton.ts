// Newton's step on the semi-dual. As ε falls, the plan nears a matching, and sweeps of any kind take
// very long to move mass along its faint links; this step sees them all at once.
//
// With τ = ρ₁/(ρ₁ + ε), the Hessian is diag(q + εt/ρ₂) − τPᵀdiag(1/p)P: a graph Laplacian plus a
// diagonal. Adding |gradient|/radius to that diagonal keeps every entry of the step within the
// radius, and fades as the gradient does.
import { getMemoryLimit, Matrix, type SparseMatrix } from '@dro/backend';
import { addScaled, asColumn, gram, kernels } from '@dro/backend/internal';
import { valuesOf } from '../cost/pieces.ts';
import { solveLaplacian } from '../pairs/laplacian.ts';
import { joined } from '../pairs/network.ts';
import { GibbsPlan } from './gibbs-plan.ts';
import type { Point } from './point.ts';
import type { SemiDual } from './semi-dual.ts';

/** About how many sweeps take the time of one Newton step; `Infinity` if memory rules it out. */
export function newtonPrice({ kernel: { cost } }: SemiDual): number {
  const { rows: n, columns: m, pairs, online } = cost;
  if (pairs) return 15;
  if (m > (online ? 512 : Math.max(n, 2048)) || 8 * m * m > getMemoryLimit()) return Infinity;
  return 10 + (m + (m * m) / n) / 20;
}

/** A column with so little mass is left to Sinkhorn's step. */
function isIdle({ shares, targets }: Point, j: number): boolean {
  return shares[j] < 1e-30 && targets[j] < 1e-30;
}

function planWith({ kernel }: SemiDual, masses: Float64Array): GibbsPlan {
  return new GibbsPlan(kernel.cost, kernel.potential(), kernel.epsilon, masses);
}

/** By a Cholesky factorisation. `own` is what the diagonal holds besides the plan's part. */
function denseStep(
  dual: SemiDual,
  point: Point,
  own: Float64Array,
  gradient: Float64Array,
): Float64Array | undefined {
  const [m, reach] = [own.length, dual.reach(0)];
  const hessian = new Matrix(m, m);
  planWith(dual, dual.rowShares(point).map(Math.sqrt)).pieces((piece) => {
    // Products of entries this small would be subnormal, and slow.
    const values = valuesOf(piece);
    for (let k = 0; k < values.length; k++) if (values[k] < 1e-75) values[k] = 0;
    gram(piece as Matrix, { out: hessian, accumulate: true });
  });
  for (let j = 0; j < m; j++) {
    const row = hessian.row(j);
    // The diagonal is added up from the rest of its row, so that no subtraction loses the faint links.
    let degree = (row[j] = 0);
    for (let k = 0; k < m; k++) {
      degree += reach * row[k];
      row[k] *= -reach;
    }
    row[j] = degree + (1 - reach) * point.shares[j] + own[j];
  }
  const lower = new Matrix(m, m);
  if (!kernels().cholesky(lower, hessian)) return undefined;
  for (const transpose of [false, true]) {
    kernels().solveTriangular(asColumn(gradient), lower, { lower: true, transpose });
  }
  return gradient;
}

/** By multigrid on rows and columns together, where the Hessian is as sparse as the plan. */
function sparseStep(
  dual: SemiDual,
  point: Point,
  own: Float64Array,
  gradient: Float64Array,
): Float64Array {
  const masses = dual.rowShares(point);
  const give = dual.kernel.epsilon / dual.problem.rho[0];
  const diagonal = joined(
    masses.map((mass) => (mass > 0 ? give * mass : 1)),
    own,
  );
  let step = gradient;
  planWith(dual, masses).pieces((plan) => {
    const right = joined(new Float64Array(masses.length), gradient);
    step = solveLaplacian(plan as SparseMatrix, diagonal, right).subarray(masses.length);
  });
  return step;
}

/** Writes Newton's change of g/ε. */
export function newtonStep(out: Float64Array, dual: SemiDual, point: Point, radius: number): void {
  const { shares, targets } = point;
  const give = dual.kernel.epsilon / dual.problem.rho[1];
  const gradient = addScaled(targets, -1, shares);
  const own = gradient.map((slope, j) =>
    isIdle(point, j) ? 1 : give * targets[j] + Math.abs(slope) / radius + 1e-14 * shares[j],
  );
  const step = (dual.kernel.cost.pairs ? sparseStep : denseStep)(dual, point, own, gradient);
  for (let j = 0; j < out.length; j++) out[j] = !step || isIdle(point, j) ? point.step[j] : step[j];
}

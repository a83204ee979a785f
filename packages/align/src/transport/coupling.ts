// A transport plan P, in the form that is kept, and the few things that are done with it.
import { getMemoryLimit, isMatrix, isSparseMatrix, Matrix, type SparseMatrix } from '@dro/backend';
import { checkMemory, multiply, viewRows, vstack } from '@dro/backend/internal';
import { dist, type MetricName, PointCloud } from '@dro/ot';

/** Voxels as points, in rows, and how they are compared: C = metric(source, target) / scale. */
export interface Costs {
  source: Matrix;
  target: Matrix;
  metric: MetricName;
  scale: number;
}

/** P = exp((f⊕g − C)/ε), in memory linear in the voxels. */
export interface Potentials extends Costs {
  f: Float64Array;
  g: Float64Array;
  epsilon: number;
}

/** A p × q plan. */
export type Coupling = Matrix | SparseMatrix | Potentials;

const isStored = (P: Coupling): P is Matrix | SparseMatrix => isMatrix(P) || isSparseMatrix(P);

/** [p, q]. */
export function shapeOf(P: Coupling): [number, number] {
  return isStored(P) ? [P.rows, P.columns] : [P.f.length, P.g.length];
}

/** How many rows of a p × q cost to hold at once, within the memory limit. */
function batchRows(p: number, q: number): number {
  return Math.max(Math.floor(Math.min(getMemoryLimit() / 16, 2 ** 25) / Math.max(p, q)), 1);
}

/** The costs as a geometry, which streams if they do not fit in memory. */
export function cloudOf({ source, target, metric, scale }: Costs, epsilon = 1): PointCloud {
  const [p, q] = [source.rows, target.rows];
  const batchSize = 16 * p * q > getMemoryLimit() ? batchRows(p, q) : undefined;
  return new PointCloud(source, target, { metric, scaleCost: scale, epsilon, batchSize });
}

/** The plan as a matrix, dense unless it was kept sparse. */
export function materialize(P: Coupling): Matrix | SparseMatrix {
  if (isStored(P)) return P;
  const [p, q] = shapeOf(P);
  checkMemory(8 * p * q, `A plan of ${p} × ${q}`, 'Use transform, which does not form it');
  return cloudOf(P, P.epsilon).transportFromPotentials(P.f, P.g);
}

/** signals·P for `'forward'`, and signals·Pᵀ for `'back'`; and the mass that each voxel receives. */
export function carry(
  P: Coupling,
  signals: Matrix,
  direction: 'forward' | 'back',
): { arrived: Matrix; masses: Float64Array } {
  const forward = direction === 'forward';
  // A signal of ones travels along, and arrives as the masses.
  const all = vstack([signals, Matrix.ones(1, signals.columns)]);
  let moved: Matrix;
  if (isMatrix(P)) {
    moved = multiply(all, P, { transposeB: !forward });
  } else if (isSparseMatrix(P)) {
    moved = (forward ? P.transpose() : P).mmul(all.transpose()).transpose();
  } else {
    const [cloud, axis] = [cloudOf(P, P.epsilon), forward ? (0 as const) : (1 as const)];
    moved = cloud.applyTransportFromPotentials(P.f, P.g, all.transpose(), { axis }).transpose();
  }
  return { arrived: viewRows(moved, 0, signals.rows).clone(), masses: moved.row(signals.rows) };
}

/** For each row, the column of its largest entry: the first on ties, and −1 if it has no mass. */
export function heaviestColumns(P: Coupling): Int32Array {
  const [p, q] = shapeOf(P);
  const columns = new Int32Array(p).fill(-1);
  const largest = new Float64Array(p).fill(isStored(P) ? 0 : -Infinity);
  function consider(weight: number, i: number, j: number): void {
    if (weight <= largest[i]) return;
    largest[i] = weight;
    columns[i] = j;
  }

  if (isSparseMatrix(P)) P.forEach(consider);
  else if (isMatrix(P)) P.data.forEach((weight, k) => consider(weight, Math.floor(k / q), k % q));
  else {
    // Within a row, P rises with gⱼ − Cᵢⱼ. A metric fitted to the points must see them all at once.
    const height = ['seuclidean', 'mahalanobis'].includes(P.metric) ? p : batchRows(p, q);
    for (let top = 0; top < p; top += height) {
      const C = dist(viewRows(P.source, top, top + height), P.target, { metric: P.metric });
      for (let i = 0, k = 0; i < C.rows; i++) {
        for (let j = 0; j < q; j++) consider(P.g[j] - C.data[k++] / P.scale, top + i, j);
      }
    }
  }
  return columns;
}

import { type Matrix, SparseMatrix } from '@dro/backend';

/** What a mesh and a mask both offer, about their vertices or voxels. */
export interface Domain {
  size: number;
  /** Calls `visit` on each pair of immediate neighbours, in either order, perhaps more than once. */
  edges(visit: (i: number, j: number) => void): void;
  /** Calls `visit` on each ordered pair at most `radius` apart, those of a point with itself too. */
  within(radius: number, visit: (i: number, j: number) => void): void;
  distances(): Matrix;
  /** The L and the diagonal M of Lv = λMv. The stored entries of L show what is connected. */
  laplacian(): { stiffness: SparseMatrix; mass: Float64Array };
}

/** Collects the entries of a square sparse matrix. Those at one place are added. */
export class Entries {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  add(i: number, j: number, value: number): void {
    this.rows.push(i);
    this.columns.push(j);
    this.values.push(value);
  }

  /** Adds weight·(vᵢ − vⱼ)² to the quadratic form. */
  addSpring(i: number, j: number, weight: number): void {
    this.add(i, i, weight);
    this.add(j, j, weight);
    this.add(i, j, -weight);
    this.add(j, i, -weight);
  }

  toMatrix(size: number): SparseMatrix {
    return SparseMatrix.fromTriplets(size, size, this.rows, this.columns, this.values);
  }
}

/** The connected component of each row of a symmetric pattern, numbered from 0, and their count. */
export function components(graph: SparseMatrix): { labels: Int32Array; count: number } {
  const { rows, rowPointers, columnIndices } = graph;
  const labels = new Int32Array(rows).fill(-1);
  let count = 0;
  for (let start = 0; start < rows; start++) {
    if (labels[start] >= 0) continue;
    labels[start] = count;
    for (const open = [start]; open.length > 0;) {
      const i = open.pop() as number;
      for (const j of columnIndices.subarray(rowPointers[i], rowPointers[i + 1])) {
        if (labels[j] < 0) open.push(j);
        labels[j] = count;
      }
    }
    count++;
  }
  return { labels, count };
}

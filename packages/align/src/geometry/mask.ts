import { Matrix, type MatrixLike, pseudoInverse, type SparseMatrix, svd } from '@dro/backend';
import {
  describeValue,
  filled,
  invalidInput,
  isArrayLike,
  isCount,
  multiply,
  norm,
  sliceColumns,
  squaredDistances,
  toMatrix,
  toVector,
  truncate,
  viewRows,
} from '@dro/backend/internal';
import { type Domain, Entries } from './domain.ts';

/** A 3-D mask. Its voxels are the non-zero entries of `data`, in which the last index runs fastest. */
export interface Mask {
  data: ArrayLike<number>;
  shape: readonly number[];
  /** The 4 × 4 map from indices to space. By default, the identity. */
  affine?: MatrixLike;
}

type Triple = [number, number, number];

function readShape(shape: unknown): Triple {
  const sizes = isArrayLike(shape) ? Array.from(shape) : [];
  // A single volume is often stored with further axes of length 1.
  if (sizes.length >= 3 && sizes.every(isCount) && sizes.slice(3).every((size) => size === 1)) {
    return sizes.slice(0, 3) as Triple;
  }
  throw invalidInput(`A mask's shape must be three sizes; got ${describeValue(shape)}.`);
}

/** The 3 × 3 linear part of an affine. */
function readAxes(affine: MatrixLike | undefined): Matrix {
  if (affine === undefined) return Matrix.eye(3);
  const axes = sliceColumns(
    viewRows(toMatrix(affine, 'affine', { rows: 4, columns: 4 }), 0, 3),
    0,
    3,
  );
  if (truncate(svd(axes)).s.length === 3) return axes;
  throw invalidInput('affine is singular: it gives the voxels no volume.');
}

/** A mask, in which distances are straight lines. */
export class MaskDomain implements Domain {
  readonly size: number;
  private readonly shape: Triple;
  private readonly axes: Matrix;
  /** The three indices of each voxel. */
  private readonly cells: Triple[] = [];
  /** The voxel at each entry of the data, or −1. */
  private readonly voxelAt: Int32Array;

  constructor({ data, shape, affine }: Mask) {
    const [nx, ny, nz] = (this.shape = readShape(shape));
    this.axes = readAxes(affine);
    this.voxelAt = new Int32Array(nx * ny * nz).fill(-1);
    toVector(data, 'data', { length: nx * ny * nz }).forEach((value, k) => {
      if (value === 0) return;
      this.voxelAt[k] = this.cells.length;
      this.cells.push([Math.floor(k / (ny * nz)), Math.floor(k / nz) % ny, k % nz]);
    });
    this.size = this.cells.length;
    if (this.size === 0) throw invalidInput('The mask is empty: all of its data is zero.');
  }

  edges(visit: (i: number, j: number, length: number) => void): void {
    for (const step of Matrix.eye(3).to2DArray() as Triple[]) {
      const length = this.lengthOf(step);
      this.pairsAt(step, (i, j) => visit(i, j, length));
    }
  }

  within(radius: number, visit: (i: number, j: number) => void): void {
    // A step of length r changes an index by at most r times the length of that row of the inverse.
    const inverse = pseudoInverse(this.axes);
    const [rx, ry, rz] = this.shape.map((size, axis) =>
      Math.min(Math.ceil(radius * norm(inverse.row(axis))), size - 1),
    );
    for (let x = -rx; x <= rx; x++) {
      for (let y = -ry; y <= ry; y++) {
        for (let z = -rz; z <= rz; z++) {
          if (this.lengthOf([x, y, z]) <= radius) this.pairsAt([x, y, z], visit);
        }
      }
    }
  }

  distances(): Matrix {
    const D = squaredDistances(multiply(Matrix.from(this.cells), this.axes, { transposeB: true }));
    for (let k = 0; k < D.data.length; k++) D.data[k] = Math.sqrt(D.data[k]);
    return D;
  }

  laplacian(): { stiffness: SparseMatrix; mass: Float64Array } {
    const stiffness = new Entries();
    this.edges((i, j, h) => stiffness.addSpring(i, j, 1 / (h * h)));
    return { stiffness: stiffness.toMatrix(this.size), mass: filled(this.size, 1) };
  }

  private lengthOf([x, y, z]: Triple): number {
    const a = this.axes.data;
    return Math.hypot(...[0, 3, 6].map((row) => a[row] * x + a[row + 1] * y + a[row + 2] * z));
  }

  /** Calls `visit` on each pair of voxels whose indices differ by `step`. */
  private pairsAt([dx, dy, dz]: Triple, visit: (i: number, j: number) => void): void {
    const [nx, ny, nz] = this.shape;
    this.cells.forEach((cell, i) => {
      const x = cell[0] + dx;
      const y = cell[1] + dy;
      const z = cell[2] + dz;
      if (x < 0 || x >= nx || y < 0 || y >= ny || z < 0 || z >= nz) return;
      const j = this.voxelAt[(x * ny + y) * nz + z];
      if (j >= 0) visit(i, j);
    });
  }
}

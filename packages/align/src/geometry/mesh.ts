import { Matrix, type MatrixLike, type SparseMatrix } from '@dro/backend';
import { filled, invalidInput, toMatrix } from '@dro/backend/internal';
import { MinHeap } from '../min-heap.ts';
import { type Domain, Entries } from './domain.ts';

/** A triangle mesh. */
export interface Mesh {
  /** A row of three coordinates for each vertex; or of two, for a flat mesh. */
  coordinates: MatrixLike;
  /** A row of three vertices, counted from 0, for each triangle. */
  faces: MatrixLike;
}

/** A triangle has no area if that is within rounding of its longest side squared. */
const flat = 4 * Number.EPSILON;

/** A mesh, on which distances are shortest paths along the edges. */
export class MeshDomain implements Domain {
  readonly size: number;
  private readonly points: Matrix;
  private readonly faces: Matrix;

  constructor({ coordinates, faces }: Mesh) {
    this.points = toMatrix(coordinates, 'coordinates');
    this.faces = toMatrix(faces, 'faces', { columns: 3 });
    this.size = this.points.rows;
    if (this.points.columns !== 2 && this.points.columns !== 3) {
      throw invalidInput(`coordinates has ${this.points.columns} columns; expected 3, or 2.`);
    }
    const bad = this.faces.data.findIndex((v) => !Number.isInteger(v) || v < 0 || v >= this.size);
    if (bad >= 0) {
      throw invalidInput(
        `faces[${Math.floor(bad / 3)}][${bad % 3}] is ${this.faces.data[bad]}; ` +
          `expected a vertex from 0 to ${this.size - 1}.`,
      );
    }
  }

  edges(visit: (i: number, j: number) => void): void {
    for (let face = 0; face < this.faces.rows; face++) {
      const [a, b, c] = this.faces.row(face);
      visit(a, b);
      visit(b, c);
      visit(c, a);
    }
  }

  /** By Dijkstra's search from each vertex, which stops at the radius. */
  within(radius: number, visit: (i: number, j: number, distance: number) => void): void {
    const { rowPointers, columnIndices, values: lengths } = this.edgeLengths();
    const best = filled(this.size, Infinity);
    const frontier = new MinHeap();
    for (let start = 0; start < this.size; start++) {
      const reached: number[] = [];
      frontier.push((best[start] = 0), start);
      while (frontier.size > 0) {
        const distance = frontier.least;
        const i = frontier.pop();
        if (distance > best[i]) continue;
        reached.push(i);
        visit(start, i, distance);
        for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++) {
          const j = columnIndices[k];
          const further = distance + lengths[k];
          if (further < best[j] && further <= radius) frontier.push((best[j] = further), j);
        }
      }
      for (const i of reached) best[i] = Infinity;
    }
  }

  distances(): Matrix {
    const D = new Matrix(this.size, this.size).fill(Infinity);
    // The two directions of a path round differently. One of them serves for both.
    this.within(Infinity, (i, j, distance) => {
      if (i <= j) D.data[i * this.size + j] = D.data[j * this.size + i] = distance;
    });
    return D;
  }

  /** Linear finite elements with lumped mass: the cotangent weights of Pinkall and Polthier. */
  laplacian(): { stiffness: SparseMatrix; mass: Float64Array } {
    const stiffness = new Entries();
    const mass = new Float64Array(this.size);
    for (let face = 0; face < this.faces.rows; face++) {
      const corners = this.faces.row(face);
      // Side c lies opposite corner c.
      const sides = [0, 1, 2].map((c) => this.offset(corners[(c + 1) % 3], corners[(c + 2) % 3]));
      const [[ux, uy, uz], [vx, vy, vz]] = sides;
      const area = Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx) / 2;
      if (area <= flat * Math.max(...sides.map((side) => Math.hypot(...side))) ** 2) continue;
      for (let c = 0; c < 3; c++) {
        const [s, t] = [sides[(c + 1) % 3], sides[(c + 2) % 3]];
        const cotangent = -(s[0] * t[0] + s[1] * t[1] + s[2] * t[2]) / (2 * area);
        stiffness.addSpring(corners[(c + 1) % 3], corners[(c + 2) % 3], cotangent / 2);
        mass[corners[c]] += area / 3;
      }
    }
    return { stiffness: stiffness.toMatrix(this.size), mass };
  }

  /** The 3-D vector from vertex i to vertex j. */
  private offset(i: number, j: number): number[] {
    const [from, to] = [this.points.row(i), this.points.row(j)];
    return [0, 1, 2].map((axis) => (axis < from.length ? to[axis] - from[axis] : 0));
  }

  private edgeLengths(): SparseMatrix {
    const entries = new Entries();
    this.edges((i, j) => {
      entries.add(i, j, 0);
      entries.add(j, i, 0);
    });
    const graph = entries.toMatrix(this.size);
    graph.forEach((_, i, j, k) => (graph.values[k] = Math.hypot(...this.offset(i, j))));
    return graph;
  }
}

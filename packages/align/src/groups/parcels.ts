import { Matrix, option } from '@dro/backend';
import {
  hstack,
  invalidInput,
  invalidOption,
  isArrayLike,
  sliceColumns,
} from '@dro/backend/internal';
import { type BaseAlignment, restrict } from '../methods/base.ts';
import { markFixed } from '../methods/row-space.ts';
import { isSRM } from '../methods/srm.ts';

const label = option.integer({ min: -(2 ** 31), below: 2 ** 31 }).required();

/** Declares `labels`: one integer for each voxel. */
export const labelsOption = option.custom<Int32Array, ArrayLike<number>>(
  'an array with one integer for each voxel',
  isArrayLike,
  (values, name) => {
    if (values.length === 0) throw invalidOption(`${name} is empty; expected one for each voxel.`);
    return Int32Array.from(values, (value, j) =>
      (value | 0) === value ? value : label.parse(value, `${name}[${j}]`),
    );
  },
);

/** part = row[voxels]. Reading four entries before writing any keeps the reads from waiting. */
function gather(row: Float64Array, part: Float64Array, voxels: Int32Array): void {
  let c = 0;
  for (; c + 4 <= voxels.length; c += 4) {
    const first = row[voxels[c]];
    const second = row[voxels[c + 1]];
    const third = row[voxels[c + 2]];
    const fourth = row[voxels[c + 3]];
    part[c] = first;
    part[c + 1] = second;
    part[c + 2] = third;
    part[c + 3] = fourth;
  }
  for (; c < voxels.length; c++) part[c] = row[voxels[c]];
}

/** How data, targets and a method divide by label. Without labels, everything is one parcel. */
export class Parcels {
  /** The distinct labels, ascending. */
  readonly ids: number[];
  private readonly labels: Int32Array | undefined;
  private readonly members: Int32Array[];
  /** For DetSRM, each parcel's number of target columns. Other methods' targets are voxels. */
  private readonly components: number | undefined;

  constructor(labels: Int32Array | undefined, method: BaseAlignment) {
    const groups = new Map<number, number[]>();
    labels?.forEach((id, voxel) => groups.get(id)?.push(voxel) ?? groups.set(id, [voxel]));
    const sorted = [...groups].sort(([a], [b]) => a - b);
    this.labels = labels;
    this.ids = labels ? sorted.map(([id]) => id) : [1];
    this.members = sorted.map(([, voxels]) => Int32Array.from(voxels));
    this.components = isSRM(method) ? method.getParams().nComponents : undefined;
  }

  /** Whether there is a single parcel, so that nothing needs cutting. */
  get isWhole(): boolean {
    return this.ids.length === 1;
  }

  /** The method as each parcel needs it. */
  methods(method: BaseAlignment): BaseAlignment[] {
    const count = this.labels?.length ?? 0;
    return this.isWhole ? [method] : this.members.map((voxels) => restrict(method, voxels, count));
  }

  /** A subject's columns, by parcel. */
  split(X: Matrix, name: string): Matrix[] {
    if (this.labels && this.labels.length !== X.columns) {
      throw invalidInput(
        `${name} has ${X.columns} columns, but there are ${this.labels.length} labels; ` +
          'expected one label for each voxel.',
      );
    }
    if (this.isWhole) return [X];
    // One allocation, large enough for huge pages, serves all the parts.
    const storage = new Matrix(X.rows, X.columns);
    let end = 0;
    const parts = this.members.map(({ length }) => {
      const start = end;
      end += X.rows * length;
      return new Matrix(X.rows, length, storage.data.subarray(start, end));
    });
    markFixed(storage);
    this.forEachRow(X, parts, gather);
    return parts;
  }

  /** A target's columns, by parcel. */
  splitTarget(Y: Matrix, name: string): Matrix[] {
    const k = this.components;
    if (k === undefined) return this.split(Y, name);
    if (Y.columns !== k * this.ids.length) {
      throw invalidInput(
        `${name} has ${Y.columns} columns; DetSRM expects nComponents = ${k} for each parcel, ` +
          `${k * this.ids.length} in all.`,
      );
    }
    return this.ids.map((_, j) => sliceColumns(Y, j * k, (j + 1) * k));
  }

  /** The inverse of `split`. */
  join(parts: readonly Matrix[]): Matrix {
    if (!this.labels || this.isWhole) return parts[0];
    const whole = new Matrix(parts[0].rows, this.labels.length);
    this.forEachRow(whole, parts, (row, part, voxels) => {
      for (let c = 0; c < voxels.length; c++) row[voxels[c]] = part[c];
    });
    return whole;
  }

  /** The inverse of `splitTarget`. */
  joinTargets(parts: readonly Matrix[]): Matrix {
    return this.components === undefined ? this.join(parts) : hstack(parts);
  }

  /** How many columns the target of this parcel's data has. */
  targetWidth(part: Matrix): number {
    return this.components ?? part.columns;
  }

  /** Pairs each row of `whole` with that row of every part. Parcels interleave, so rows go outermost. */
  private forEachRow(
    whole: Matrix,
    parts: readonly Matrix[],
    copy: (row: Float64Array, part: Float64Array, voxels: Int32Array) => void,
  ): void {
    for (let i = 0; i < whole.rows; i++) {
      const row = whole.row(i);
      this.members.forEach((voxels, j) => copy(row, parts[j].row(i), voxels));
    }
  }
}

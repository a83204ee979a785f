// Means over groups of rows.
import { Matrix } from '@dro/backend';
import { type Expression, started } from '../program/expression.ts';
import { fromRows, gatherRows, type Jacobian, widthOf } from '../program/jacobian.ts';
import { Affine, type Backward, type Forward } from './affine.ts';

/** Rows in groups, numbered from 0. */
export interface Partition {
  /** Each row's group. */
  labels: Int32Array;
  /** How many rows each group has. */
  sizes: Float64Array;
}

/** The mean of `values` in each group. */
export function meansBy(
  { labels, sizes }: Partition,
  values: Float64Array,
  out: Float64Array = new Float64Array(sizes.length),
): Float64Array {
  out.fill(0);
  for (let i = 0; i < labels.length; i++) out[labels[i]] += values[i];
  for (let g = 0; g < out.length; g++) out[g] /= sizes[g];
  return out;
}

class GroupMeans extends Affine {
  readonly #partition: Partition;
  readonly #shares: Float64Array;

  constructor(x: Expression, partition: Partition) {
    super(partition.sizes.length, [x]);
    this.#partition = partition;
    this.#shares = Float64Array.from(partition.labels, (g) => 1 / partition.sizes[g]);
  }

  protected apply(field: Forward): void {
    meansBy(this.#partition, this.inputs[0][field], this[field]);
  }

  protected applyTransposed(field: Backward): void {
    const [own, out, { labels }] = [this[field], this.inputs[0][field], this.#partition];
    for (let i = 0; i < out.length; i++) out[i] += this.#shares[i] * own[labels[i]];
  }

  protected differentiate(): Jacobian {
    const { jacobian } = this.inputs[0];
    const rows = new Matrix(this.length, widthOf(jacobian));
    return fromRows(gatherRows(jacobian, this.#partition.labels, this.#shares, rows));
  }
}

/** The mean of x in each group. */
export function groupMeans(x: Expression, partition: Partition): Expression {
  return started(new GroupMeans(x, partition));
}

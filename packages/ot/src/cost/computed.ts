import { Matrix } from '@dro/backend';
import { type CostOperand, type PointCost, scaled, times, viewRows } from '@dro/backend/internal';
import { Cost } from './cost.ts';

/** How to compute the entries of a cost. */
export interface Recipe {
  rows: number;
  columns: number;
  mayForbid: boolean;
  at(i: number, j: number): number;
  /** Writes the rows from `start` up to `end`. */
  fill(start: number, end: number, out: Matrix): void;
  transpose(): Recipe;
  /** The same cost, if the kernels can compute it as they go. */
  points?: PointCost<Matrix>;
  factors?(): [Matrix, Matrix];
}

/** A cost that is computed on request: again and again if it is online, and otherwise once. */
export class ComputedCost extends Cost {
  private readonly recipe: Recipe;
  private readonly factor: number;
  private whole?: Matrix;

  constructor(recipe: Recipe, online: boolean, batchSize?: number, factor = 1) {
    super(recipe.rows, recipe.columns, online, batchSize);
    this.recipe = recipe;
    this.factor = factor;
  }

  get mayForbid(): boolean {
    return this.recipe.mayForbid;
  }

  at(i: number, j: number): number {
    return this.factor * this.recipe.at(i, j);
  }

  block(start: number, end: number, buffer?: () => Matrix): Matrix {
    if (this.whole || !(this.online || this.recipe.points))
      return viewRows(this.matrix(), start, end);
    return this.compute(start, end, buffer?.());
  }

  override matrix(): Matrix {
    return this.online ? this.compute(0, this.rows) : (this.whole ??= this.compute(0, this.rows));
  }

  override operand(): CostOperand<Matrix> | undefined {
    const { points } = this.recipe;
    if (points) return { ...points, scale: points.scale * this.factor };
    return this.online ? undefined : this.matrix();
  }

  override factors(): [Matrix, Matrix] | undefined {
    const factors = this.recipe.factors?.();
    return factors && [times(this.factor, factors[0]), factors[1]];
  }

  transpose(): Cost {
    if (this.whole && !this.recipe.points) return transposeOf(this.whole);
    return new ComputedCost(this.recipe.transpose(), true, this.batchSize, this.factor);
  }

  scaled(factor: number): Cost {
    const cost = new ComputedCost(this.recipe, this.online, this.batchSize, this.factor * factor);
    cost.whole = this.whole && times(factor, this.whole);
    return cost;
  }

  private compute(start: number, end: number, out = new Matrix(end - start, this.columns)): Matrix {
    this.recipe.fill(start, end, out);
    if (this.factor !== 1) scaled(out.data, this.factor, out.data);
    return out;
  }
}

/** The recipe that reads the entry (i, j) at i·down + j·across. */
function strided(data: Float64Array, shape: number[], [down, across]: number[]): Recipe {
  const [rows, columns] = shape;
  return {
    rows,
    columns,
    mayForbid: true,
    at: (i, j) => data[i * down + j * across],
    fill(start, end, { data: out }) {
      for (let j = 0; j < columns; j++) {
        for (let i = start; i < end; i++)
          out[(i - start) * columns + j] = data[i * down + j * across];
      }
    },
    transpose: () => strided(data, [columns, rows], [across, down]),
  };
}

/** A matrix's transpose as a cost, read a few rows at a time and never stored. */
export function transposeOf({ data, rows, columns }: Matrix): Cost {
  return new ComputedCost(strided(data, [columns, rows], [1, columns]), true, 32);
}

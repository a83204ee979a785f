// Products, for trusted operands: shapes are checked, entries are not.
import { Matrix } from '../data/matrix.ts';
import { describeValue, invalidInput } from '../errors.ts';
import type { Operand, ProductForm } from '../kernels/interface.ts';
import { kernels } from '../kernels/select.ts';
import { asColumn } from './blocks.ts';

function outputOf(rows: number, columns: number, out = new Matrix(rows, columns)): Matrix {
  if (out.rows === rows && out.columns === columns) return out;
  throw invalidInput(`out must be ${rows} × ${columns}; got ${describeValue(out)}.`);
}

/** α·op(a)·op(b), written or added to `out` if given. `out` may not overlap a or b. */
export function multiply(
  a: Operand,
  b: Operand,
  form: ProductForm & { out?: Matrix } = {},
): Matrix {
  const [rows, inner] = form.transposeA ? [a.columns, a.rows] : [a.rows, a.columns];
  const [depth, columns] = form.transposeB ? [b.columns, b.rows] : [b.rows, b.columns];
  if (inner !== depth) {
    throw invalidInput(
      `Cannot multiply a ${rows} × ${inner} matrix by a ${depth} × ${columns} one.`,
    );
  }
  const out = outputOf(rows, columns, form.out);
  kernels().multiply(out, a, b, form);
  return out;
}

/** a·x, or aᵀx. */
export function matVec(
  a: Operand,
  x: Float64Array,
  { transpose = false, out }: { transpose?: boolean; out?: Float64Array } = {},
): Float64Array {
  return multiply(a, asColumn(x), { transposeA: transpose, out: out && asColumn(out) }).data;
}

/** aᵀa, or aaᵀ if `ofRows`: exactly symmetric, in half the work of a product. */
export function gram(
  a: Operand,
  form: { ofRows?: boolean; accumulate?: boolean; out?: Matrix } = {},
): Matrix {
  const size = form.ofRows ? a.rows : a.columns;
  const out = outputOf(size, size, form.out);
  kernels().gram(out, a, form);
  return out;
}

/**
 * Σ wᵢ(aᵢ − center)ᵀ(aᵢ − center) over the rows aᵢ, for non-negative weights (default ones).
 * It works through blocks of rows, so it never copies a.
 */
export function scatter(
  a: Matrix,
  { weights, center }: { weights?: Float64Array; center?: Float64Array },
): Matrix {
  const { data, rows, columns } = a;
  const origin = center ?? new Float64Array(columns);
  const out = new Matrix(columns, columns);
  const height = Math.min(rows, Math.max(1024, Math.ceil(2 ** 15 / columns)));
  const block = new Matrix(height, columns).data;
  for (let top = 0; top < rows; top += height) {
    const end = Math.min(top + height, rows);
    let size = 0;
    for (let i = top; i < end; i++) {
      const root = weights ? Math.sqrt(weights[i]) : 1;
      if (root === 0) continue;
      for (let j = 0, k = i * columns; j < columns; j++)
        block[size++] = root * (data[k++] - origin[j]);
    }
    if (size > 0)
      gram(new Matrix(size / columns, columns, block.subarray(0, size)), { out, accumulate: true });
  }
  return out;
}

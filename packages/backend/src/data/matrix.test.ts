import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { AbstractMatrix, inverse, Matrix as MlMatrix } from 'ml-matrix';
import { isMatrix, Matrix, setMemoryLimit, SparseMatrix } from '../index.ts';
import { toMatrix, toVector, toWeights } from './validate.ts';

const rows = [
  [1, 2, 3],
  [4, 5, 6],
];
const flat = rows.flat();

test.each([
  ['nested arrays', rows],
  ['typed rows', rows.map((row) => Float32Array.from(row))],
  ['an ml-matrix matrix', new MlMatrix(rows)],
  ['data and shape', { data: Int32Array.from(flat), shape: [2, 3] }],
  ['a tensor', { shape: [2, 3], data: async () => [], dataSync: () => Float32Array.from(flat) }],
  ['a sparse matrix', SparseMatrix.from(rows)],
  ['a structured clone of a Matrix', structuredClone(Matrix.from(rows))],
])('Matrix.from reads %s', (_, like) => {
  expect(Matrix.from(like).to2DArray()).toEqual(rows);
});

test('the constructor wraps, and from copies', () => {
  const data = Float64Array.from(flat);
  expect(new Matrix(2, 3, data).data).toBe(data);
  Matrix.from({ data, shape: [2, 3] }).fill(0);
  Matrix.from(new Matrix(2, 3, data)).fill(0);
  expect([...data]).toEqual(flat);
});

test.each([
  [[[1, 2], [3]], /X\[1\] has length 1/],
  [[[1, '2']], /X\[0\]\[1\] is '2'/],
  [[[1], [null]], /X\[1\]\[0\] is null/],
  [
    [
      [1, 2],
      [3, NaN],
    ],
    /X\[1\]\[1\] is NaN/,
  ],
  [[BigInt64Array.of(1n)], /X\[0\]\[0\] is 1n/],
  [[1, 2], /single column/],
  [[], /empty/],
  [[[]], /empty/],
  [null, /must be a matrix/],
  ['12', /must be a matrix/],
  [{ data: [1, 2, 3], shape: [2, 2] }, /must be 4 numbers/],
  [{ data: [1], shape: [1, 1, 1] }, /shape/],
  [{ data: flat, shape: [3, 2], stride: [1, 3] }, /strided/],
])('bad matrix %# is refused by place', (like, message) => {
  expectCode(() => toMatrix(like, 'X'), 'INVALID_INPUT', message);
});

test('large finite entries are not mistaken for infinities', () => {
  expect(toVector([1e308, 1e308], 'x')).toHaveLength(2);
});

test('weights must be non-negative, with a positive sum', () => {
  expectCode(() => toWeights([1, -1], 'a'), 'INVALID_INPUT', /a\[1\] is -1/);
  expectCode(() => toWeights([0, 0], 'a'), 'INVALID_INPUT', /sums to 0/);
  expectCode(() => toWeights([1], 'a', 2), 'INVALID_INPUT', /length 1; expected 2/);
});

test('bad sizes and places are refused', () => {
  expectCode(() => new Matrix(rows), 'INVALID_INPUT', /Matrix.from/);
  expectCode(() => new Matrix(2, 2, flat), 'INVALID_INPUT', /needs 4/);
  expectCode(() => Matrix.from(rows).get(0, 3), 'INVALID_INPUT', /Column 3/);
  expectCode(() => Matrix.from(rows).set(-1, 0, 1), 'INVALID_INPUT', /Row -1/);
  expectCode(() => Matrix.from(rows).mmul(rows), 'INVALID_INPUT', /2 × 3 matrix by a 2 × 3/);
});

describeBackends('Matrix', () => {
  test("stays a Matrix through the common methods, and works with ml-matrix's own", () => {
    const a = Matrix.from(rows);
    const product = a.clone().mmul(a.transpose());
    expect([
      isMatrix(product),
      isMatrix(new MlMatrix(rows)),
      AbstractMatrix.isMatrix(product),
    ]).toEqual([true, false, true]);
    expectClose(product, [
      [14, 32],
      [32, 77],
    ]);
    expectClose(inverse(product).mul(54), [
      [77, -32],
      [-32, 14],
    ]);
    expect(JSON.stringify(a)).toBe(JSON.stringify(rows));
  });
});

test('rows and columns are added and removed as in ml-matrix', () => {
  const edit = (m) => m.addRow([7, 8, 9]).addColumn(1, [0, -1, -2]).removeRow(0).removeColumn(2);
  expect(edit(Matrix.from(rows)).to2DArray()).toEqual(edit(new MlMatrix(rows)).to2DArray());
});

test('an allocation past the memory limit is refused, with its size', () => {
  expectCode(() => new Matrix(1e7, 1e7), 'TOO_LARGE', /800 TB.*streamed/);
  setMemoryLimit(1000);
  try {
    expect(new Matrix(5, 25).size).toBe(125);
    expectCode(
      () => new Matrix(20, 1).mmul(new Matrix(1, 20)),
      'TOO_LARGE',
      /20 × 20.*3.2 kB.*1 kB/,
    );
    setMemoryLimit(Infinity);
    expectCode(() => new Matrix(1e7, 1e7), 'TOO_LARGE', /platform/);
  } finally {
    setMemoryLimit();
  }
  expectCode(() => setMemoryLimit(-1), 'INVALID_OPTION');
});

import { Random } from '@dro/backend';
import { expectClose } from '@dro/testing';
import { solveConjugate } from './conjugate.ts';

/** The oracle, in float32, of Σⱼ h(uⱼ, j). It counts the rows that it is asked about. */
function separable(h, slope) {
  function oracle({ shape: [rows, d], data }) {
    oracle.rows += rows;
    const values = Float32Array.from({ length: rows }, (_, i) =>
      data.subarray(i * d, (i + 1) * d).reduce((total, u, j) => total + h(u, j), 0),
    );
    return { values, gradients: data.map((u, k) => slope(u, k % d)) };
  }
  return Object.assign(oracle, { rows: 0 });
}

const y = { shape: [50, 3], data: Float32Array.from(new Random(0).normalVector(150)) };
const limits = { maxIterations: 100, tolerance: 1e-6 };
const sums = (terms) =>
  Array.from({ length: 50 }, (_, i) => terms[3 * i] + terms[3 * i + 1] + terms[3 * i + 2]);

test('The conjugate of cosh is found below the rounding of its values', () => {
  const f = separable((u) => 100 + Math.cosh(u), Math.sinh);
  const { points, conjugates } = solveConjugate(
    f,
    y,
    y.data.map((v) => 4 * v),
    limits,
  );
  expectClose(points.data, y.data.map(Math.asinh), 2e-6);
  expectClose(
    conjugates,
    sums([...y.data].map((v) => v * Math.asinh(v) - Math.hypot(v, 1) - 100)),
    1e-6,
  );
});

test.each([[[1e4, 1e4, 1e4]], [[1e-3, 1e-3, 1e-3]], [[0.03, 1, 30]]])(
  'A quadratic with curvatures %j',
  (c) => {
    const f = separable(
      (u, j) => (c[j] * u * u) / 2,
      (u, j) => c[j] * u,
    );
    const { points } = solveConjugate(f, y, new Float32Array(150), limits);
    expectClose(
      points.data.map((u, k) => c[k % 3] * u),
      y.data,
      2e-6,
    );
  },
);

test('A row whose answer is a kink gets near it', () => {
  const f = separable(
    (u) => (u * u) / 2 + Math.abs(u),
    (u) => u + Math.sign(u),
  );
  const { conjugates } = solveConjugate(f, y, y.data, limits);
  expectClose(
    conjugates,
    sums([...y.data].map((v) => Math.max(Math.abs(v) - 1, 0) ** 2 / 2)),
    0.01,
  );
});

test('Rows that are solved, or allowed no iteration, are evaluated once', () => {
  const f = separable(
    (u) => (u * u) / 2,
    (u) => u,
  );
  solveConjugate(f, y, y.data, limits);
  const start = new Float32Array(150);
  expect(solveConjugate(f, y, start, { ...limits, maxIterations: 0 }).points.data).toEqual(start);
  expect(f.rows).toBe(100);
});

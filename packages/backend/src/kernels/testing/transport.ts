// What every back end's transport kernels must do. The oracles are the definitions.
import { expectClose } from '@dro/testing';
import { Matrix } from '../../data/matrix.ts';
import { Random } from '../../random.ts';
import { offsetView } from './conformance.ts';

const epsilon = 0.3;
const blank = (rows, columns) => offsetView(new Matrix(rows, columns).fill(NaN));
const vector = (values) => offsetView(new Matrix(values.length, 1, values)).data;
const total = (values) => values.reduce((all, value) => all + value, 0);

/** A cost in one of its forms, and its entries. The matrix has forbidden pairs, and a whole such row. */
export function costOf(form, n, m, random = new Random(n + m)) {
  const [x, y] = [n, m].map((count) => offsetView(random.normalMatrix(count, 3)));
  const matrix = blank(n, m);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < m; j++) {
      const square = total(x.row(i).map((value, k) => (value - y.data[3 * j + k]) ** 2));
      const forbidden = form === 'matrix' && (i === 2 || (i + j) % 5 === 4);
      matrix.data[i * m + j] = forbidden
        ? Infinity
        : 0.7 * (form === 'distances' ? Math.sqrt(square) : square);
    }
  }
  return {
    matrix,
    cost: form === 'matrix' ? matrix : { x, y, scale: 0.7, root: form === 'distances' },
  };
}

function sweepByDefinition(matrix, g, { logMasses, rate }) {
  const [softmax, columnSums] = [new Float64Array(matrix.rows), new Float64Array(matrix.columns)];
  for (let i = 0; i < matrix.rows; i++) {
    const weights = matrix.row(i).map((cost, j) => Math.exp((g[j] - cost) / epsilon));
    const all = total(weights);
    softmax[i] = epsilon * Math.log(all);
    const mass = Math.exp(logMasses[i] + rate * softmax[i]);
    if (all > 0) weights.forEach((weight, j) => (columnSums[j] += (mass * weight) / all));
  }
  return { softmax, columnSums };
}

// The last shape has several bands, and is shared among threads.
// prettier-ignore
const shapes = [[1, 1], [1, 9], [7, 1], [5, 8], [13, 37], [33, 64], [401, 659]];
const cases = ['matrix', 'squares', 'distances'].flatMap((form) =>
  shapes.map((shape) => [form, ...shape]),
);

/** Declares the conformance tests of the transport kernels that `get` returns. */
export function testTransport(get) {
  test.each(cases)('passes over %s, %d × %d', (form, n, m) => {
    const random = new Random(1);
    const { cost, matrix } = costOf(form, n, m);
    const g = vector(random.normalVector(m).fill(-Infinity, 3, 4));
    const scalings = vector(random.uniformVector(m).map((value) => value + 0.5));
    const logMasses = vector(random.normalVector(n).fill(-Infinity, 4, 5));

    const [kernel, peaks] = [blank(n, m), blank(n, 1).data];
    get().gibbs(kernel, peaks, cost, g, epsilon);
    const margins = Array.from({ length: n }, (_, i) => matrix.row(i).map((c, j) => g[j] - c));
    const greatest = margins.map((row) => Math.max(...row));
    expectClose(peaks, greatest, 1e-14);
    const entries = margins.map((row, i) =>
      row.map((z) => Math.exp((z - greatest[i]) / epsilon) || 0),
    );
    expectClose(kernel, entries, 1e-13);

    const moved = g.map((value, j) => value + epsilon * Math.log(scalings[j]));
    for (const rate of [0, 0.8]) {
      const rule = { epsilon, logMasses, rate };
      const expected = Object.values(sweepByDefinition(matrix, moved, rule));
      const [stored, streamed] = [0, 1].map(() => ({
        softmax: blank(n, 1).data,
        columnSums: blank(m, 1).data,
      }));
      get().sweep(stored, { kernel, peaks, scalings }, rule);
      get().streamSweep(streamed, cost, moved, rule);
      expectClose([stored, streamed].map(Object.values), [expected, expected], 1e-13);
    }

    const u = vector(random.uniformVector(n));
    const plan = entries.map((row, i) => row.map((entry, j) => u[i] * entry * scalings[j]));
    const price = total(
      plan.map((row, i) => total(row.map((mass, j) => mass && mass * matrix.get(i, j)))),
    );
    expectClose(get().scaleToPlan(kernel, u, scalings, cost), price, 1e-13);
    expectClose(kernel, plan, 1e-13);
    const around = new Float64Array(kernel.data.buffer);
    expect([around[2], around.at(-3)]).toEqual([NaN, NaN]);
  });

  test.each(shapes)('finds the cheapest entry of each class, %d × %d', (n, m) => {
    const random = new Random(2);
    const { matrix } = costOf('matrix', n, m);
    const f = vector(random.normalVector(n).fill(-Infinity, 4, 5));
    const g = vector(random.normalVector(m).fill(-Infinity, 3, 4));
    const reduced = (i, j) => matrix.data[i * m + j] - f[i] - g[j];
    for (const ceiling of [0.5, Infinity]) {
      const least = (first, length, key) => {
        let best = -1;
        for (let k = first; k < length; k += 8)
          if (key(k) < (best < 0 ? ceiling : key(best))) best = k;
        return best;
      };
      const out = { ofRows: new Int32Array(8 * n), ofColumns: new Int32Array(8 * m) };
      get().cheapest(out, matrix, f, g, ceiling);
      const expected = [
        out.ofRows.map((_, k) => least(k % 8, m, (j) => reduced(k >> 3, j))),
        out.ofColumns.map((_, k) => least(Math.floor(k / m), n, (i) => reduced(i, k % m))),
      ];
      expectClose(Object.values(out), expected, 0);
    }
  });

  test('rows of equal costs choose different columns', () => {
    const out = { ofRows: new Int32Array(8 * 3), ofColumns: new Int32Array(8 * 26) };
    get().cheapest(out, new Matrix(3, 26), new Float64Array(3), new Float64Array(26), 1);
    // There are three whole groups, and 7919 is 2 modulo 3.
    expect([0, 1, 2].map((i) => out.ofRows[8 * i + 1])).toEqual([1, 17, 9]);
  });

  test('keeps a row whose entries would all underflow, and drops only what is below e⁻⁷⁰⁰', () => {
    const cost = new Matrix(
      1,
      11,
      [0, 1, 699, 701, 1e9, 1e300, 0, 699, 701, 1e9, 1e300].map((c) => c + 1e6),
    );
    const [kernel, peaks] = [blank(1, 11), new Float64Array(1)];
    get().gibbs(kernel, peaks, cost, new Float64Array(11), 1);
    const logs = [
      0,
      -1,
      -699,
      -Infinity,
      -Infinity,
      -Infinity,
      0,
      -699,
      -Infinity,
      -Infinity,
      -Infinity,
    ];
    expectClose([peaks, kernel.data.map(Math.log)], [[-1e6], logs], 1e-15);
  });
}

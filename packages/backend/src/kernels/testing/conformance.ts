// What every back end must do. The oracles are the definitions, written as plain loops.
import { expectClose } from '@dro/testing';
import { Matrix } from '../../data/matrix.ts';
import { Random } from '../../random.ts';

/** The same numbers, in the middle of a larger buffer of NaN and off any vector boundary. */
export function offsetView(matrix) {
  const data = new Float64Array(matrix.data.length + 6).fill(NaN).subarray(3, -3);
  data.set(matrix.data);
  return new Matrix(matrix.rows, matrix.columns, data);
}

/** An output full of NaN, so that an entry which is read first, or never written, shows. */
const blank = (rows, columns) => offsetView(new Matrix(rows, columns).fill(NaN));

function expectUntouchedAround({ data }) {
  const whole = new Float64Array(data.buffer);
  expect([...whole.subarray(0, 3), ...whole.subarray(-3)]).toEqual(Array(6).fill(NaN));
}

function byDefinition(rows, columns, inner, term) {
  const out = new Matrix(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      for (let k = 0; k < inner; k++) out.data[i * columns + j] += term(i, j, k);
    }
  }
  return out;
}

const times = (a, b) =>
  byDefinition(
    a.rows,
    b.columns,
    a.columns,
    (i, j, k) => a.data[i * a.columns + k] * b.data[k * b.columns + j],
  );
const normal = (seed, rows, columns) => offsetView(new Random(seed).normalMatrix(rows, columns));
const expectOrthonormal = (q) => expectClose(times(q.transpose(), q), Matrix.eye(q.columns), 1e-13);
const largest = (a) => a.data.reduce((max, value) => Math.max(max, Math.abs(value)), 0) || 1;
const expectRebuilds = (product, a) =>
  expectClose(product.div(largest(a)), a.clone().div(largest(a)), 1e-13);

// rows, inner, columns. The last ones cross the edges of blocks, and are shared among threads.
// prettier-ignore
const productShapes = [
  [0, 3, 2], [2, 0, 3], [3, 2, 0], [1, 1, 1], [1, 9, 1], [1, 7, 5], [7, 5, 1], [5, 1, 3],
  [13, 17, 11], [131, 259, 133], [777, 701, 1],
];

function products(get) {
  const tolerance = (inner) => 16 * (inner + 1) * get().roundoff;

  test.each(productShapes)('multiplies %d × %d × %d in every form', (rows, inner, columns) => {
    const [a, b] = [normal(1, rows, inner), normal(2, inner, columns)];
    const expected = times(a, b);
    for (const transposeA of [false, true]) {
      for (const transposeB of [false, true]) {
        const operands = [transposeA ? a.transpose() : a, transposeB ? b.transpose() : b];
        const out = blank(rows, columns);
        get().multiply(out, ...operands, { transposeA, transposeB });
        expectClose(out.data, expected.data, tolerance(inner));
        get().multiply(out, ...operands, { transposeA, transposeB, alpha: -3, accumulate: true });
        expectClose(
          out.data,
          expected.data.map((value) => -2 * value),
          4 * tolerance(inner),
        );
        expectUntouchedAround(out);
      }
    }
  });

  test.each(productShapes.slice(0, -1))('forms the Gram matrix of %d × %d', (rows, inner) => {
    const a = normal(3, rows, inner);
    const expected = times(a, a.transpose());
    const out = blank(rows, rows);
    get().gram(out, a, { ofRows: true });
    expectClose(out.data, expected.data, tolerance(inner));
    get().gram(out, a.transpose(), { accumulate: true });
    expectClose(out.data, expected.mul(2).data, 2 * tolerance(inner));
    expect(out.isSymmetric()).toBe(true);
  });

  test.each([...productShapes.slice(0, -1), [400, 3, 501]])(
    'measures distances, %d × %d to %d',
    (n, d, m) => {
      const [x, y] = [normal(4, n, d), normal(5, m, d)];
      const out = blank(n, m);
      get().squaredDistances(out, x, y);
      const expected = byDefinition(
        n,
        m,
        d,
        (i, j, k) => (x.data[i * d + k] - y.data[j * d + k]) ** 2,
      );
      expectClose(out.data, expected.data, tolerance(d));
      expectUntouchedAround(out);
    },
  );

  test.each([
    ['absolute', (s, t, w) => w * Math.abs(s - t)],
    ['largest', (s, t, w) => (w > 0 ? Math.abs(s - t) : 0)],
    ['relative', (s, t, w) => (w * Math.abs(s - t)) / (s + t)],
    ['unequal', (s, t, w) => w],
    ['chiSquare', (s, t, w) => (w * (s - t) ** 2) / (s + t)],
  ])('compares points by %s', (comparison, term) => {
    for (const [n, d, m] of [
      [0, 2, 3],
      [2, 0, 3],
      [5, 7, 19],
      [300, 4, 443],
    ]) {
      // Small whole numbers, so that there are ties and pairs of zeros.
      const [x, y] = [normal(4, n, d), normal(5, m, d)].map((points) => points.abs().round());
      const weights = Float64Array.from({ length: d }, (_, k) => (k % 3) / 2);
      const out = blank(n, m);
      get().compare(out, x, y, weights, comparison);
      const expected = out.data.map((_, at) => {
        const [s, t] = [x.row(Math.floor(at / m)), y.row(at % m)];
        const terms = weights.map((w, k) => (s[k] === t[k] ? 0 : term(s[k], t[k], w)));
        return terms.reduce((a, b) => (comparison === 'largest' ? Math.max(a, b) : a + b), 0);
      });
      expectClose(out.data, expected, tolerance(d));
      expectUntouchedAround(out);
    }
  });

  test('spreads NaN and infinity only where they belong', () => {
    const out = blank(3, 2);
    const a = Matrix.from([
      [NaN, 1],
      [Infinity, 1],
      [2, 3],
    ]);
    get().multiply(
      out,
      a,
      Matrix.from([
        [1, 0],
        [1, 1],
      ]),
      {},
    );
    expectClose(out, [
      [NaN, NaN],
      [Infinity, NaN],
      [5, 3],
    ]);
  });

  test('computes on resident operands, and gives them back', () => {
    const [a, b] = [normal(6, 5, 4), normal(7, 4, 3)];
    const handle = get().upload(a);
    const out = blank(5, 3);
    get().multiply(out, handle, b, {});
    expectClose(out, times(a, b), tolerance(4));
    expectClose(get().download(handle).data, a.data, get().roundoff);
    handle.release();
    handle.release();
  });
}

const graded = (rows, columns) =>
  normal(8, rows, columns).mulRowVector(Array.from({ length: columns }, (_, j) => 1e-3 ** j));

const operands = {
  'one entry': () => Matrix.from([[-3]]),
  'one row': () => normal(1, 1, 6),
  'one column': () => normal(1, 6, 1),
  square: () => normal(2, 7, 7),
  tall: () => normal(3, 101, 9),
  wide: () => normal(4, 5, 33),
  'large enough to divide and conquer': () => normal(5, 139, 131),
  zero: () => new Matrix(4, 3),
  constant: () => Matrix.ones(40, 40),
  identity: () => Matrix.eye(70),
  'rank two': () => times(normal(6, 23, 2), normal(7, 2, 11)),
  'large, of rank three': () => times(normal(6, 150, 3), normal(7, 3, 140)),
  'zero columns': () => normal(9, 12, 5).mulRowVector([0, 1, 0, 1, 1]),
  'badly scaled': () => graded(20, 9),
};

function factorisations(get) {
  describe.each(Object.entries(operands))('%s', (_, make) => {
    test('QR', () => {
      const a = make();
      const k = Math.min(a.rows, a.columns);
      const [q, r, alone] = [blank(a.rows, k), blank(k, a.columns), blank(k, a.columns)];
      get().qr(q, r, a);
      expectOrthonormal(q);
      expectRebuilds(times(q, r), a);
      expect(
        r.data.every((value, at) => value === 0 || at % r.columns >= Math.floor(at / r.columns)),
      ).toBe(true);
      get().qr(null, alone, a);
      expectClose(alone, r, 0);
    });

    test('SVD', () => {
      const a = make();
      const k = Math.min(a.rows, a.columns);
      const [u, s, v] = [blank(a.rows, k), blank(k, 1).data, blank(a.columns, k)];
      expect(get().svd(u, s, v, a)).toBe(true);
      [u, v].forEach(expectOrthonormal);
      expect(s.every((value, i) => value >= (s[i + 1] ?? 0))).toBe(true);
      expectRebuilds(times(u.mulRowVector(s), v.transpose()), a);
    });

    test('symmetric eigen, from the lower triangle', () => {
      const half = make();
      const a = times(half.transpose(), half);
      const n = a.rows;
      const lower = a.clone();
      for (let i = 0; i < n; i++) lower.row(i).fill(99, i + 1);
      const [values, vectors] = [blank(n, 1).data, blank(n, n)];
      expect(get().eigh(values, vectors, lower)).toBe(true);
      expectOrthonormal(vectors);
      expect(values.every((value, i) => value <= (values[i + 1] ?? Infinity))).toBe(true);
      const norm = values[n - 1] || 1;
      expectClose(
        times(vectors.clone().mulRowVector(values), vectors.transpose()).div(norm),
        a.div(norm),
        1e-13,
      );
    });
  });

  test('QR keeps a small remainder of a long column', () => {
    // The columns are 1 and 1 + δ·(±1), so the second pivot is δ√n.
    const [n, delta] = [50_000, 2 ** -36];
    const a = new Matrix(n, 2).fill(1);
    for (let i = 0; i < n; i++) a.set(i, 1, 1 + (i % 2 ? delta : -delta));
    const r = blank(2, 2);
    get().qr(null, r, a);
    expectClose(Math.abs(r.get(1, 1)) / (delta * Math.sqrt(n)), 1, 1e-3);
  });

  test.each([1, 2, 13, 150])('Cholesky and triangular solves of size %d', (n) => {
    const half = normal(1, 2 * n, n);
    const a = times(half.transpose(), half).add(Matrix.eye(n));
    const lower = blank(n, n);
    expect(get().cholesky(lower, a)).toBe(true);
    expectRebuilds(times(lower, lower.transpose()), a);

    for (const width of [0, 1, 5, 203]) {
      const x = normal(2, n, width);
      for (const [t, isLower] of [
        [lower, true],
        [lower.transpose(), false],
      ]) {
        for (const transpose of [false, true]) {
          const b = offsetView(times(transpose ? t.transpose() : t, x));
          const spoiled = new Matrix(
            n,
            n,
            t.data.map((value) => value || NaN),
          );
          get().solveTriangular(b, spoiled, { lower: isLower, transpose });
          expectClose(b, x, 1e-12);
        }
      }
    }
  });

  test.each([
    [[[0]]],
    [[[-1]]],
    [
      [
        [1, 2],
        [2, 1],
      ],
    ],
    [
      [
        [1, 1],
        [1, 1],
      ],
    ],
  ])('Cholesky fails on %j', (a) => {
    expect(get().cholesky(blank(a.length, a.length), Matrix.from(a))).toBe(false);
  });
}

/** The largest error, in units of the expected value's last place. */
function worstUlps(actual, expected) {
  let worst = 0;
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] === expected[i] || Object.is(actual[i], expected[i])) continue;
    const unit = Math.max(Math.abs(expected[i]) * Number.EPSILON, Number.MIN_VALUE);
    worst = Math.max(worst, Math.abs(actual[i] - expected[i]) / unit);
  }
  return worst;
}

function vectors(get) {
  const lengths = [0, 1, 7, 63, 64, 65, 71, 1025, 150_001];
  // prettier-ignore
  const edges = [
    0, -0, 1, -1, 1 + 2 ** -52, 1 - 2 ** -53, Math.SQRT1_2, Math.SQRT2, 709.78, 709.79, -708.4, -740,
    -745.1, -745.2, 1e300, -1e300, 5e-324, 1e-310, Number.MAX_VALUE, Infinity, -Infinity, NaN,
  ];

  describe.each(['exp', 'log'])('%s', (name) => {
    const inputs = (length) =>
      normal(1, length, 1).data.map((x) => (name === 'exp' ? 200 * x : Math.exp(100 * x ** 3)));

    test.each(lengths)('of %d numbers, apart and in place', (length) => {
      const x = inputs(length);
      const [out, same] = [blank(length, 1), offsetView(new Matrix(length, 1, x))];
      get()[name](out.data, x);
      get()[name](same.data, same.data);
      expect(worstUlps(out.data, x.map(Math[name]))).toBeLessThanOrEqual(2);
      expect(worstUlps(same.data, out.data)).toBe(0);
      [out, same].forEach(expectUntouchedAround);
    });

    test('at the edges of the range', () => {
      const x = Float64Array.from([...edges, ...edges, ...edges, 2]);
      const out = new Float64Array(x.length);
      get()[name](out, x);
      expect(worstUlps(out, x.map(Math[name]))).toBeLessThanOrEqual(2);
    });
  });

  test.each(lengths)('reduces %d numbers', (n) => {
    const x = offsetView(
      new Matrix(
        n,
        1,
        Float64Array.from({ length: n }, (_, i) => i + 1),
      ),
    ).data;
    expect(get().sum(x)).toBe((n * (n + 1)) / 2);
    expect(get().dot(x, x)).toBe((n * (n + 1) * (2 * n + 1)) / 6);
    expect(get().extent(x)).toEqual(n > 0 ? [1, n] : [Infinity, -Infinity]);
    expect(get().extent(x.map((value) => -value))).toEqual(
      n > 0 ? [-n, -1] : [Infinity, -Infinity],
    );
  });

  test('notices a NaN or an infinity in any place', () => {
    for (let place = 0; place < 75; place++) {
      const x = new Float64Array(75).fill(1);
      x[place] = NaN;
      expect([get().sum(x), get().dot(x, x), ...get().extent(x)]).toEqual([NaN, NaN, NaN, NaN]);
      x[place] = -Infinity;
      expect([get().sum(x), ...get().extent(x)]).toEqual([-Infinity, -Infinity, 1]);
    }
  });
}

function sorting(get) {
  const draws = {
    'numbers of many scales': (random) => random.normal() * 10 ** random.integer(20),
    'ties and signed zeros': (random) =>
      [-0, 0, 1, -1, Infinity, -Infinity, 5e-324][random.integer(7)],
    'near ties': (random) => (random.integer(2) ? -1 : 1) * (1 + 1e-9 * random.uniform()),
    'numbers a few bits apart': (random) => 1 + Number.EPSILON * random.integer(9),
    subnormals: (random) => 5e-324 * (random.integer(99) - 49),
    'every exponent': (random) => (random.integer(2) ? -1 : 1) * 2 ** (random.integer(2098) - 1074),
    'one number': () => 3,
  };
  // The longest is shared between threads.
  test.each(Object.keys(draws))('is stable on %s', (kind) => {
    for (const n of [0, 1, 2, 24, 25, 256, 3000, 70_000]) {
      const random = new Random(n);
      const x = Float64Array.from({ length: n }, () => draws[kind](random));
      const expected = [...x.keys()].sort((i, j) => (x[i] === x[j] ? 0 : x[i] - x[j]));
      const [sorted, order] = [blank(n, 1).data, new Int32Array(n).fill(-1)];
      get().sort({ sorted, order }, x);
      expect(expected.findIndex((i, k) => i !== order[k] || !Object.is(sorted[k], x[i]))).toBe(-1);
    }
  });
}

/** Declares the conformance tests of the kernels that `get` returns. */
export function testConformance(get) {
  describe('products', () => products(get));
  describe('factorisations', () => factorisations(get));
  describe('vectors', () => vectors(get));
  describe('sorting', () => sorting(get));
}

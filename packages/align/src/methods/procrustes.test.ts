import { Identity, Procrustes, ScaledOrthogonalAlignment } from '@dro/align';
import { cholesky, Matrix, setMemoryLimit, svd } from '@dro/backend';
import { addToRows, centerColumns, range, sliceColumns, takeRows } from '@dro/backend/internal';
import { checkProperty, describeBackends, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import { normal, reopened, size, testAlignment, times, Z } from '../testing/builders.ts';
import { fitOutput } from './base.ts';
import peers from './fixtures/peers.json';

testAlignment('Identity', () => new Identity(), [5, 3]);
testAlignment('tall Procrustes', () => new Procrustes(), [8, 3]);
testAlignment('wide Procrustes', () => new Procrustes(), [4, 11]);
testAlignment('dropping Procrustes', () => new Procrustes({ nullSpace: 'drop' }), [4, 11]);

/** R = UVᵀ + U⊥·polar(U⊥ᵀV⊥)·V⊥ᵀ, from the SVD of the whole of XᵀY. */
function byDefinition(X, Y) {
  const { u, s, v } = svd(X.transpose().mmul(Y));
  const rank = s.filter((value) => value > 1e-12 * s[0]).length;
  const [U, V] = [u, v].map((vectors) => sliceColumns(vectors, 0, rank));
  const [restU, restV] = [u, v].map((vectors) => sliceColumns(vectors, rank, s.length));
  const dropped = U.mmul(V.transpose());
  const scale = s.reduce((total, value) => total + value) / size(X) ** 2;
  if (rank === s.length) return { R: dropped, dropped, scale };
  const rest = svd(restU.transpose().mmul(restV));
  const R = restU.mmul(rest.u).mmul(restV.mmul(rest.v).transpose()).add(dropped);
  return { R, dropped, scale };
}

describeBackends('Procrustes', () => {
  test('keeps the scale apart from R', () => {
    const model = new ScaledOrthogonalAlignment().fit(
      Z,
      Z.mmul([
        [0, 2],
        [2, 0],
      ]),
    );
    expectClose(model.R, [
      [0, 1],
      [1, 0],
    ]);
    expectClose(model.scale, 2);
  });

  test('completes R nearest the identity, or drops the null space', () => {
    const model = new Procrustes().fit([[1, 0, 0]], [[3, 4, 0]]);
    expectClose(model.scale, 5);
    expectClose(model.R, [
      [0.6, 0.8, 0],
      [-0.8, 0.6, 0],
      [0, 0, 1],
    ]);
    model.setParams({ nullSpace: 'drop' }).fit([[1, 0, 0]], [[3, 4, 0]]);
    expectClose(model.R, [
      [0.6, 0.8, 0],
      [0, 0, 0],
      [0, 0, 0],
    ]);
  });

  test('agrees with fmralign at full rank', () => {
    const { X, Y, test, scaled, unscaled } = peers.procrustes;
    expectClose(new Procrustes().fit(X, Y).transform(test), scaled, 1e-11);
    expectClose(new Procrustes({ scaling: false }).fit(X, Y).transform(test), unscaled, 1e-11);
  });

  test.each(peers.deficient)('agrees with the definition below full rank (%#)', (known) => {
    const model = new Procrustes().fit(known.X, known.Y);
    expectClose(model.R, known.R, 1e-10);
    expectClose(model.scale, known.scale);
    expectClose(
      new Procrustes({ nullSpace: 'drop' }).fit(known.X, known.Y).R,
      known.dropped,
      1e-10,
    );
  });

  test('leaves new data alone after aligning a wide subject to itself', () => {
    const [X, fresh] = [normal(10, 50), normal(4, 50, 1)];
    expectClose(new Procrustes().fit(X, X).transform(fresh), fresh);
  });

  test('does not depend on the order of centred samples', () => {
    const [X, Y] = [1, 2].map((seed) => centerColumns(normal(5, 14, seed)).deviations);
    const [A, B] = [X, Y].map((data) => takeRows(data, [3, 0, 4, 2, 1]));
    expectClose(new Procrustes().fit(A, B).R, new Procrustes().fit(X, Y).R, 1e-11);
  });

  describe.each([
    ['well conditioned', (X) => X],
    ['centred', (X) => centerColumns(X).deviations],
    ['with a repeated row', (X) => takeRows(X, [0, ...range(0, X.rows - 1)])],
    ['with strong common rows', (X) => addToRows(X, 30, normal(1, X.columns, 9).data)],
  ])('on larger data, %s', (_, shaped) => {
    test.each([
      [30, 70],
      [30, 40],
      [60, 30],
    ])('follows the definition at %i × %i', (n, p) => {
      const [X, Y] = [1, 2].map((seed) => shaped(normal(n, p, seed)));
      const { R, dropped, scale } = byDefinition(X, Y);
      const model = new Procrustes().fit(X, Y);
      expectClose([model.R, model.scale], [R, scale], 1e-9);
      expectClose(reopened(new Procrustes().fit(X, Y)).R, R, 1e-9);
      expectClose(new Procrustes({ nullSpace: 'drop' }).fit(X, Y).R, dropped, 1e-9);
      expectClose(new Procrustes()[fitOutput](X, Y), times(scale, X.mmul(R)), 1e-9);
    });
  });

  test('keeps a row that is nearly, but not quite, a combination of the others', () => {
    const [X, Y] = [centerColumns(normal(30, 70, 1)).deviations, normal(30, 70, 2)];
    X.data[0] += 1e-5;
    const { R } = new Procrustes({ nullSpace: 'drop' }).fit(X, Y);
    expectClose(size(R) ** 2, 30);
  });

  test('is orthogonal and optimal for any shape, with ties and zeros', () => {
    const shapes = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 8 }));
    const pairs = shapes.chain(([n, p]) => {
      const entries = fc.array(fc.integer({ min: -1, max: 1 }), {
        minLength: n * p,
        maxLength: n * p,
      });
      return fc.tuple(entries, entries).map((both) => both.map((data) => new Matrix(n, p, data)));
    });
    const property = fc.property(pairs, ([X, Y]) => {
      const { R } = new Procrustes().fit(X, Y);
      expectClose(R.mmul(R.transpose()), Matrix.eye(X.columns));
      // R is optimal exactly when RᵀXᵀY is symmetric and positive semidefinite.
      const H = X.mmul(R).transpose().mmul(Y);
      expectClose(H, H.transpose());
      expect(() => cholesky(H.clone().add(Matrix.eye(X.columns).mul(1e-9)))).not.toThrow();
    });
    checkProperty(property, 200);
  });

  test.each([
    [3, 2],
    [2, 5],
  ])('handles zeros and extreme scales at %i × %i', (n, p) => {
    const [X, Y, zeros] = [normal(n, p, 1), normal(n, p, 2), new Matrix(n, p)];
    expect(new Procrustes().fit(zeros, Y).scale).toBe(1);
    expectClose(new Procrustes().fit(zeros, Y).R, Matrix.eye(p));
    expectClose(new Procrustes().fitTransform(X, zeros).abs(), zeros);
    const plain = new Procrustes().fit(X, Y);
    for (const factor of [1e-200, 1e200]) {
      const model = new Procrustes().fit(times(factor, X), times(factor, Y));
      expectClose([model.R, model.scale], [plain.R, plain.scale]);
    }
  });
});

test('a wide map fits, transforms and saves without a voxels × voxels matrix', () => {
  const [X, Y] = [normal(6, 3000, 1), normal(6, 3000, 2)];
  setMemoryLimit(1e6);
  try {
    const model = reopened(new Procrustes({ scaling: false }).fit(X, Y));
    expectClose(size(model.transform(Y)), size(Y));
    expectCode(() => model.R, 'TOO_LARGE', /3000 × 3000/);
  } finally {
    setMemoryLimit();
  }
});

test.each([Identity, Procrustes])('%p refuses unequal voxel counts', (Method) => {
  expectCode(() => new Method().fit(normal(4, 3), normal(4, 2)), 'INVALID_INPUT', /3 columns.*2/);
});

import { checkProperty, describeBackends, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import fixture from './fixtures/projections.json';
import { cleanZeros, unif } from './histograms.ts';
import { projectionSparseSimplex, projSimplex } from './projection.ts';

describeBackends('projections onto the simplex', () => {
  test('have their known values', () => {
    expectClose(projSimplex([0.5, 1.2, -1]), [0.15, 0.85, 0]);
    expectClose(projSimplex([1e20, 1e20, 0]), [0.5, 0.5, 0]);
    expectClose(projectionSparseSimplex([0.5, 0.1, 0.4, 0.3], 2), [0.55, 0, 0.45, 0]);
    expectClose(projectionSparseSimplex([0, 1, 1, 1], 2), [0, 0.5, 0.5, 0]);
  });

  test('match POT', () => {
    const { V, simplex, rows, columns, all } = fixture;
    expectClose(projSimplex(V, { z: 2 }), simplex);
    expectClose(projectionSparseSimplex(V, 2, { z: [1, 2, 3, 4, 5], axis: 1 }), rows);
    expectClose(projectionSparseSimplex(V, 3, { z: 2, axis: 0 }), columns);
    expectClose(projectionSparseSimplex(V, 4, { z: 3 }).data, all);
  });

  test('leave no vertex at an acute angle', () => {
    const entries = fc.array(
      fc.integer({ min: -20, max: 20 }).map((k) => k / 8),
      { minLength: 1 },
    );
    checkProperty(
      fc.property(entries, (v) => {
        const x = projSimplex(v);
        const away = v.map((entry, k) => entry - x[k]);
        expectClose(
          x.reduce((total, entry) => total + entry),
          1,
        );
        expectClose(
          Math.max(...away),
          away.reduce((total, entry, k) => total + entry * x[k], 0),
        );
      }),
    );
  });

  test('refuse bad input', () => {
    expectCode(() => projSimplex([1, NaN]), 'INVALID_INPUT');
    expectCode(() => projSimplex([1], { z: -1 }), 'INVALID_OPTION');
    expectCode(() => projectionSparseSimplex([1], 0), 'INVALID_OPTION');
    expectCode(
      () => projectionSparseSimplex([[1, 2]], 1, { z: [1, 2], axis: 1 }),
      'INVALID_OPTION',
    );
  });
});

test('unif and cleanZeros', () => {
  expectClose(unif(4), [0.25, 0.25, 0.25, 0.25]);
  expectCode(() => unif(0), 'INVALID_INPUT');
  const { a, b, M } = cleanZeros(
    [0, 1],
    [0.5, 0, 0.5],
    [
      [1, 2, 3],
      [4, 5, Infinity],
    ],
  );
  expectClose([a, b, M], [[1], [0.5, 0.5], [[4, Infinity]]]);
  expectCode(() => cleanZeros([1], [1], [[1, 2]]), 'INVALID_INPUT');
});

import { Matrix, Random } from '@dro/backend';
import { gram } from '@dro/backend/internal';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import pot from '../testing/fixtures/extensions.json';
import {
  buresWassersteinDistance as distance,
  buresWassersteinMapping as mapping,
} from './bures.ts';

const origin = [0, 0];

describeBackends('transport between Gaussians', () => {
  test('has its known value, and matches POT', () => {
    expectClose(distance(origin, [3, 0], Matrix.diag([1, 4]), Matrix.diag([9, 16])), Math.sqrt(17));
    const { A, b } = mapping(...pot.bures.arguments);
    expectClose(
      [distance(...pot.bures.arguments), [A, b]],
      [pot.bures.distance, pot.bures.mapping],
      1e-9,
    );
  });

  test('does not cancel between near covariances', () => {
    const C = gram(new Random(0).normalMatrix(9, 5));
    const mean = new Float64Array(5);
    expectClose(distance(mean, mean, C, C), 0);
    const scaled = C.clone().mul((1 + 1e-9) ** 2);
    expectClose(1e9 * distance(mean, mean, C, scaled), Math.sqrt(C.trace()), 1e-5);
  });

  test('maps one covariance onto the other, however ill conditioned', () => {
    const [Cs, Ct] = [
      Matrix.diag([1e-10, 1e2]),
      Matrix.from([
        [2, 1],
        [1, 3],
      ]),
    ];
    const { A } = mapping(origin, origin, Cs, Ct);
    expectClose(A.mmul(Cs).mmul(A), Ct, 1e-9);
  });

  test('takes singular covariances, except as the source of a map', () => {
    const [line, point] = [
      [
        [1, 1],
        [1, 1],
      ],
      Matrix.zeros(2, 2),
    ];
    expectClose(
      [
        distance(origin, origin, line, point),
        distance(origin, origin, line, [
          [1, -1],
          [-1, 1],
        ]),
      ],
      [Math.SQRT2, 2],
    );
    expectClose(mapping(origin, [1, 2], Matrix.eye(2), point).A, point);
    expectCode(() => mapping(origin, origin, line, Matrix.eye(2)), 'INVALID_INPUT', /ridge/);
  });

  test('says when the map overflows', () => {
    expectCode(() => mapping([0], [0], [[1e-320]], [[1e308]]), 'NUMERICAL_FAILURE', /overflows/);
  });

  test('refuses what is not a covariance', () => {
    for (const bad of [
      [
        [1, 2],
        [2, 1],
      ],
      [
        [1, 0.5],
        [0, 1],
      ],
      [[1]],
    ]) {
      expectCode(() => distance(origin, origin, Matrix.eye(2), bad), 'INVALID_INPUT', /Ct/);
    }
  });
});

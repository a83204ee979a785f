import { Matrix, Random } from '@dro/backend';
import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import { dist0 } from '../metrics/dist0.ts';
import { solve, solveSample } from '../solve/solve.ts';
import pot from '../testing/fixtures/extensions.json';
import { barycenter } from './fixed-support.ts';
import { freeSupportBarycenter } from './free-support.ts';

describeBackends('barycenter', () => {
  const ends = [
    [0.8, 0.1, 0.1],
    [0.1, 0.1, 0.8],
  ];

  test('has its known value, and matches POT', () => {
    expectClose(
      barycenter(ends, dist0(3), 0.5, { weights: [0.2, 0.8] }).barycenter,
      [0.118152, 0.374015, 0.507833],
      1e-6,
    );
    const { histograms, weights, expected } = pot.barycenter;
    expectClose(barycenter(histograms, dist0(7), 0.7, { weights }).barycenter, expected, 1e-8);
  });

  test('on bins of its own, the weighted sum of potentials is level', () => {
    const cost = [
      [0, 1, 3],
      [2, 0.5, 0],
    ];
    const { barycenter: a } = barycenter(ends, cost, 0.3, { weights: [1, 3] });
    const [f1, f2] = ends.map(
      (b) => solve(cost, { a, b, reg: 0.3, regType: 'entropy', gradients: true }).gradients.a,
    );
    expectClose(
      f1.map((own, i) => own + 3 * f2[i]),
      [0, 0],
      1e-7,
    );
  });

  test('a tiny reg and empty bins do not underflow', () => {
    const spike = (at) => Array.from({ length: 21 }, (_, i) => (i === at ? 2 : 0));
    expectClose(
      barycenter([spike(0), spike(20)], dist0(21), 1e-3, { weights: [0.75, 0.25] }).barycenter,
      spike(5),
    );
  });

  test('keeps its mass when it stops early, or when rounding swamps reg', () => {
    for (const [reg, maxIterations] of [
      [1e-4, 0],
      [1e-300, 20],
    ]) {
      const { result } = captureWarnings(() =>
        barycenter(Matrix.eye(2), dist0(2), reg, { maxIterations }),
      );
      expectClose(result.barycenter, [0.5, 0.5]);
    }
  });

  test('says when it stops early, and refuses bad input', () => {
    const { result, warnings } = captureWarnings(() =>
      barycenter(ends, dist0(3), 0.5, { maxIterations: 1 }),
    );
    expect([result.status, warnings.length]).toEqual(['max-iterations', 1]);
    expectCode(
      () =>
        barycenter(
          [
            [1, 0],
            [1, 1],
          ],
          dist0(2),
          1,
        ),
      'INVALID_INPUT',
      /equal masses/,
    );
    expectCode(() => barycenter(ends, dist0(2), 1), 'INVALID_INPUT');
    expectCode(() => barycenter(ends, dist0(3), 0), 'INVALID_OPTION');
  });
});

describeBackends('freeSupportBarycenter', () => {
  const { x, y, a, b, freeSupport } = pot;
  const options = { masses: [a, b], weights: [0.3, 0.7] };

  test('matches POT', () => {
    expectClose(
      freeSupportBarycenter([x, y], freeSupport.init, options).points,
      freeSupport.expected,
      1e-9,
    );
  });

  test('of translates is their mean translate', () => {
    const moved = (t) => Matrix.from(x).add(t);
    const { points, value } = freeSupportBarycenter([moved(0), moved(4)], x, { weights: [3, 1] });
    expectClose([points, value], [moved(1), 0.75 * 2 + 0.25 * 18]);
  });

  test('with entropy, its value is that of its points, where the gradient vanishes', () => {
    const { points, value } = freeSupportBarycenter([x, y], freeSupport.init, {
      ...options,
      reg: 0.2,
    });
    const [first, second] = [
      [x, a],
      [y, b],
    ].map(([cloud, b]) => solveSample(points, cloud, { b, reg: 0.2, gradients: true }));
    expectClose(value, 0.3 * first.value + 0.7 * second.value, 1e-8);
    expectClose(
      first.gradients.x.mul(0.3).add(second.gradients.x.mul(0.7)),
      Matrix.zeros(3, 2),
      1e-6,
    );
  });

  test('with entropy, momentum leads to a stationary point too', () => {
    const random = new Random(0);
    const [cloud, init] = [40, 12].map((count) => random.normalMatrix(count, 2));
    const { points, iterations } = freeSupportBarycenter([cloud], init, { reg: 0.5 });
    const { gradients } = solveSample(points, cloud, { reg: 0.5, gradients: true });
    expectClose(gradients.x, Matrix.zeros(12, 2), 1e-7);
    expect(iterations).toBeGreaterThan(20);
  });

  test('leaves a weightless point where it is, and refuses bad input', () => {
    expectClose(freeSupportBarycenter([[[1], [3]]], [[0], [7]], { b: [1, 0] }).points, [[2], [7]]);
    expectCode(() => freeSupportBarycenter([[[1e200]]], [[0]]), 'INVALID_INPUT', /overflow/);
    expectCode(() => freeSupportBarycenter([], x), 'INVALID_INPUT');
    expectCode(() => freeSupportBarycenter([x, [[1]]], x), 'INVALID_INPUT', /clouds\[1\]/);
    expectCode(() => freeSupportBarycenter([x, y], x, { masses: [a] }), 'INVALID_INPUT');
  });
});

import { Matrix } from '@dro/backend';
import { describeBackends, expectClose, expectCode, testEstimator } from '@dro/testing';
import { dist } from '../metrics/dist.ts';
import { solve, solveSample } from '../solve/solve.ts';
import pot from '../testing/fixtures/extensions.json';
import { entropicMap } from './entropic-map.ts';
import { labelNormalization, labelsToMasks } from './labels.ts';
import { LinearTransport } from './linear-transport.ts';
import { EMDTransport, SinkhornTransport, UnbalancedSinkhornTransport } from './transports.ts';

const [x, y] = [pot.x, pot.y].map((points) => Matrix.from(points));
const classes = [EMDTransport, SinkhornTransport, UnbalancedSinkhornTransport, LinearTransport];

describeBackends('domain adaptation', () => {
  for (const Model of classes) {
    testEstimator(Model.type, {
      create: () => new Model(),
      data: [x, y],
      fit: (model, [Xs, Xt]) => model.fit(Xs, Xt),
      apply: (model, [Xs, Xt]) => [model.transform(Xs), model.inverseTransform(Xt)],
      pairedRows: false,
    });

    test(`${Model.type} moves new points as POT does`, () => {
      const model = new Model().fit(x, y);
      const { forward, backward } = pot.adaptation[Model.type];
      expectClose(
        [model.transform(pot.new), model.inverseTransform(pot.new)],
        [forward, backward],
        1e-7,
      );
    });
  }

  test('the metric and the norm make the cost', () => {
    const cost = dist(x, y, { metric: 'cityblock' });
    const { coupling, status } = new SinkhornTransport({
      metric: 'cityblock',
      norm: 'max',
      regE: 0.1,
    }).fit(x, y);
    expectClose(coupling, solve(cost.div(cost.max()), { reg: 0.1 }).plan, 1e-9);
    expect(status).toBe('converged');
  });

  test('known labels forbid other classes, and travel along the plan', () => {
    const [Xs, Xt] = [
      [[0], [1], [2], [3]],
      [[0], [1], [2], [3]],
    ];
    const model = new EMDTransport().fit(Xs, Xt, { ys: [7, 7, 2, 2], yt: [2, -1, -1, 7] });
    expectClose(model.transform(Xs), [[1], [3], [0], [2]]);
    expectClose(model.transformLabels([7, 7, 2, -1]), [
      [1, 0],
      [0, 1],
      [0, 0],
      [0, 1],
    ]);
    expectCode(() => model.fit(Xs, Xt, { ys: [1, 1, 1, 2], yt: [1, 2, 2, 2] }), 'INVALID_INPUT');
    expectCode(() => model.fit(Xs, Xt, { ys: [1] }), 'INVALID_INPUT');
  });

  test('classes of unequal shares need unlabelled room, or an unbalanced plan', () => {
    const [Xs, ys] = [
      [[0], [1], [2], [3]],
      [1, 1, 2, 3],
    ];
    for (const Model of [EMDTransport, SinkhornTransport]) {
      const fit = () => new Model().fit(Xs, Xs, { ys, yt: [1, 3, 3, -1] });
      expectCode(fit, 'INVALID_INPUT', /Class 2 .* UnbalancedSinkhornTransport/);
    }
    expect(new EMDTransport().fit(Xs, Xs, { ys, yt: [1, -1, 3, -1] }).status).toBe('converged');
    const { coupling } = new UnbalancedSinkhornTransport().fit(Xs, Xs, { ys, yt: [1, 3, 3, 3] });
    expectClose(coupling.row(2), [0, 0, 0, 0]);
  });

  test.each([EMDTransport, LinearTransport])('names points whose squares overflow', (Model) => {
    expectCode(() => new Model().fit([[0], [1]], [[0], [1e200]]), 'INVALID_INPUT', /Xt reaches/);
  });

  test('LinearTransport recovers a symmetric map', () => {
    const A = [
      [2, 0.5],
      [0.5, 1],
    ];
    const model = new LinearTransport({ reg: 0 }).fit(x, x.mmul(A).addRowVector([1, -1]));
    expectClose([model.A, model.b], [A, [1, -1]]);
    expectCode(() => model.fit([[1, 1]], y), 'INVALID_INPUT', /Raise reg/);
  });
});

describeBackends('entropicMap', () => {
  test.each([{}, { metric: 'cosine', unbalanced: 1 }, { metric: 'seuclidean', scaleCost: 'mean' }])(
    "sends each training point to its plan's mean: %j",
    (options) => {
      const result = solveSample(x, y, { a: pot.a, b: pot.b, reg: 0.2, ...options });
      const { forward, backward } = entropicMap(result);
      expectClose(
        [forward(x), backward(y)],
        [x.clone().add(result.aToB), y.clone().add(result.bToA)],
        1e-10,
      );
    },
  );

  test('has a closed form on two points, and does not underflow far away', () => {
    const { forward } = entropicMap(solveSample([[-1], [1]], [[-1], [1]], { reg: 0.5 }));
    expectClose(forward([[0.1], [1000]]), [[Math.tanh(0.4)], [1]]);
  });

  test('needs an entropic result on points', () => {
    for (const result of [
      solveSample(x, y),
      solve(dist(x, y), { reg: 1 }),
      solveSample(x, y, { reg: 1, regType: 'l2' }),
      null,
    ]) {
      expectCode(() => entropicMap(result), 'INVALID_INPUT');
    }
  });
});

test('labels are shifted, or turned into masks', () => {
  expectClose(labelNormalization([5, 3, 9], { start: 1 }), [3, 1, 7]);
  expectClose(labelsToMasks([10, 2, 10, -1]), [
    [0, 0, 1],
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ]);
});

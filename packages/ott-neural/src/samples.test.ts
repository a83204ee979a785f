// What the three estimators share: unpaired samples, and the training contract.
import { Random } from '@dro/backend';
import { expectRejection, testEstimator } from '@dro/testing';
import { FlowMatching, MongeGapEstimator, W2NeuralDual } from './index.ts';
import { SamplePair } from './samples.ts';
import { expectNoTraces, maps, problem, reopen, smallNetworks } from './testing/builders.ts';

expectNoTraces();

const { source, target, x, y } = problem(maps.bent, 24);
const sampler = (count, random) => random.normalMatrix(count, 2);
const validation = [x.subMatrix(0, 9, 0, 1), y.subMatrix(0, 14, 0, 1)];

test('The larger side sets the epoch, and the smaller reshuffles when it runs out', () => {
  const numbered = (rows) => Array.from({ length: rows }, (_, i) => [i]);
  const epoch = (rows, options) => {
    const random = new Random(0);
    const samples = new SamplePair(numbered(13), numbered(rows), { batchSize: 3 }, random);
    return [...samples.batches(random, options)].map((pair) => pair.map(({ data }) => [...data]));
  };
  const distinct = (batches, side) => new Set(batches.flatMap((pair) => pair[side])).size;
  const batches = epoch(6);
  expect([batches.length, distinct(batches, 0)]).toEqual([4, 12]);
  expect([distinct(batches.slice(0, 2), 1), distinct(batches.slice(2), 1)]).toEqual([6, 6]);
  expect(epoch(2).map(([, few]) => few.toSorted())).toEqual(new Array(4).fill([0, 1]));
  expect(epoch(2, { equal: true }).map(([, few]) => few.length)).toEqual([3, 3, 3, 3]);
});

describe.each([
  [W2NeuralDual, smallNetworks({ dimHidden: [4] }), ['amortization', 'distance', 'objective']],
  [MongeGapEstimator, { dimHidden: [4] }, ['fitting', 'objective', 'regularizer']],
  [FlowMatching, { dimHidden: [4] }, ['objective']],
])('%p', (Model, own, metrics) => {
  const create = (options = {}) =>
    new Model({
      ...own,
      epochs: 2,
      batchSize: 8,
      learningRate: 0.01,
      scheduler: 'constant',
      ...options,
    });

  testEstimator('', {
    create,
    data: [source, target],
    fit: (model, [a, b]) => model.fit(a, b),
    apply: (model, [a]) => model.transport(a),
    rounding: 1e-6,
    pairedRows: false,
  });

  test('resumes exactly, across a save, with sides of unequal rows', async () => {
    const short = target.subMatrix(0, 18, 0, 1);
    const resumed = await reopen(await create().fit(source, short)).fit(source, short, {
      epochs: 3,
      resume: true,
    });
    expect(resumed.toJSON()).toEqual((await create().fit(source, short, { epochs: 5 })).toJSON());
    await expectRejection(resumed.fit([[1], [2]], [[1], [2]], { resume: true }), 'INVALID_INPUT');
  });

  test('takes samplers, 100 steps to an epoch, whether or not it validates', async () => {
    const options = { maxIterations: 101, batchSize: 4 };
    const model = await create(options).fit(sampler, sampler, { validation });
    expect(model.history.map(({ iteration }) => iteration)).toEqual([100, 101]);
    for (const phase of ['train', 'validation'])
      expect(Object.keys(model.history[1][phase]).sort()).toEqual(metrics);
    const resumed = await create(options).fit(sampler, sampler, { epochs: 1 });
    await resumed.fit(sampler, sampler, { maxIterations: 1, resume: true });
    expect(resumed.transport(x)).toEqual(model.transport(x));
  });

  test.each([
    [[source, [[1], [2]]], /target has 1 columns/],
    [[() => [[1, 2]], target], /source\(8\) has 1 rows; expected 8/],
    [[source, (count) => new Array(count).fill([0, NaN])], /target\(8\)\[0\]\[1\] is NaN/],
    [[source, target, { validation: x }], /validation must be a pair/],
    [[source, target, { validation: [x, [[1]]] }], /validation\[1\] has 1 columns/],
  ])('refuses bad samples: %#', (data, message) =>
    expectRejection(create().fit(...data), 'INVALID_INPUT', message),
  );

  test('is left as it was by a run that diverges', async () => {
    const model = await create().fit(source, target);
    const saved = model.toJSON();
    for (const learningRate of [1e6, 1e30]) {
      const run = model.fit(source, target, { optimizer: 'sgd', learningRate, epochs: 20 });
      await expectRejection(run, 'NUMERICAL_FAILURE', /step \d+/);
    }
    expect(model.toJSON()).toEqual(saved);
  });
});

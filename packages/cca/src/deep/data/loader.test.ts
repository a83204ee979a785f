import { Matrix } from '@dro/backend';
import { getDataloaders } from '@dro/cca/deep';
import { expectCode, expectRejection } from '@dro/testing';
import { linearViews, reloaded, smallModel } from '../testing/builders.ts';

const numbered = (rows) =>
  [1, -1].map((sign) =>
    new Matrix(rows, 1).apply(function (i) {
      this.set(i, 0, sign * (i + 1));
    }),
  );
const rowsIn = (loader) => Array.from(loader, ({ views }) => [...views[0].data]);
const views = linearViews(26);

test.each([
  [{}, [[1, 2, 3, 4, 5]]],
  [{ batchSize: 9 }, [[1, 2, 3, 4, 5]]],
  [
    { batchSize: 2 },
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [{ batchSize: 2, dropLast: false }, [[1, 2], [3, 4], [5]]],
])('the training loader under %j', (options, expected) => {
  const { train, validation } = getDataloaders(numbered(5), options);
  expect([rowsIn(train), rowsIn(train), train.length]).toEqual([
    expected,
    expected,
    expected.length,
  ]);
  expect(validation).toBeUndefined();
});

test.each([
  [{ batchSize: 2, shuffleTrain: true }, [[1, 2, 3]]],
  [{ valBatchSize: 2 }, [[1, 2], [3]]],
  [{ valBatchSize: 2, valDropLast: true }, [[1, 2]]],
])('the validation loader under %j', (options, expected) => {
  const { validation } = getDataloaders(numbered(5), { ...options, valDataset: numbered(3) });
  expect([rowsIn(validation), validation.length]).toEqual([expected, expected.length]);
});

test('shuffling is by seed, anew for each pass, and keeps the views paired', () => {
  const shuffled = (seed) => getDataloaders(numbered(20), { shuffleTrain: true, seed }).train;
  const loader = shuffled(0);
  const [first, second] = [rowsIn(loader), rowsIn(loader)];
  expect(first[0].toSorted((a, b) => a - b)).toEqual([...numbered(20)[0].data]);
  expect(second).not.toEqual(first);
  expect(rowsIn(shuffled(0))).toEqual(first);
  expect([first, second]).not.toContainEqual(rowsIn(shuffled(1)));
  for (const { views } of loader) expect(views[1].neg()).toEqual(views[0]);
});

test('a loader keeps a copy of its rows, and refuses bad ones', () => {
  const data = numbered(2);
  const { train } = getDataloaders(data);
  data[0].fill(9);
  expect(rowsIn(train)).toEqual([[1, 2]]);
  expectCode(() => getDataloaders([data[0], views[0]]), 'INVALID_INPUT', /26 rows/);
  expectCode(() => getDataloaders(data, { valDataset: views }), 'INVALID_INPUT', /^In valDataset/);
  expectCode(() => getDataloaders(data, { batchSize: 0 }), 'INVALID_OPTION', /batchSize/);
});

describe('in a model', () => {
  const shuffled = () => getDataloaders(views, { batchSize: 8, shuffleTrain: true }).train;

  test('a shuffled loader repeats and resumes exactly', async () => {
    const loader = shuffled();
    const whole = await smallModel('DCCA').fit(loader, { epochs: 3 });
    expect(whole.iterations).toBe(9);
    const resumed = reloaded(await smallModel('DCCA').fit(loader));
    await resumed.fit(shuffled(), { epochs: 1, resume: true });
    expect(resumed.toJSON()).toEqual(whole.toJSON());
  });

  test('outside training, a loader stands for all its rows in order', async () => {
    const model = await smallModel('DCCAE').fit(shuffled());
    for (const method of ['forward', 'transform', 'loss', 'recon', 'correlations']) {
      expect(model[method](shuffled())).toEqual(model[method](views));
    }
    const before = model.transform(views);
    model.score(views, { train: true });
    expect(model.transform(views)).toEqual(before);
  });

  test("a user's own loader is read afresh for each epoch", async () => {
    // Its first pass is for checking, and for the linear step.
    const [source, spare] = [shuffled(), shuffled()];
    let passes = 0;
    const own = {
      length: 3,
      [Symbol.iterator]: () => (passes++ ? source : spare)[Symbol.iterator](),
    };
    const model = await smallModel('DCCA').fit(own);
    expect(model.forward(views)).toEqual((await smallModel('DCCA').fit(shuffled())).forward(views));
    const batches = [...getDataloaders(views, { batchSize: 8, dropLast: false }).train];
    expect(model.transform(batches)).toEqual(model.transform(views));
  });

  test("a user's own loader may not augment its rows out of the likelihood's range", async () => {
    let passes = 0;
    const loader = {
      length: 1,
      *[Symbol.iterator]() {
        const x = new Matrix(4, 2).fill(0.6 * passes++);
        yield { views: [x, x] };
      },
    };
    const fitting = smallModel('SplitAE', { reconLossType: 'bce' }).fit(loader);
    await expectRejection(fitting, 'INVALID_INPUT', /batch of the loader: views.* is 1.2/);
  });

  test("a user's own loader is checked", async () => {
    const batches = [...shuffled()];
    const refuses = (loader, pattern) =>
      expectRejection(smallModel('DCCA').fit(loader), 'INVALID_INPUT', pattern);
    const over = (length, next) => ({ length, [Symbol.iterator]: () => next().values() });
    await refuses(batches.values(), /length must be its number of batches/);
    await refuses(Object.assign(batches.values(), { length: 3 }), /gave 0 batches.*afresh/);
    await refuses(
      over(2, () => batches),
      /more batches than its length, 2/,
    );
    await refuses([batches[0], { views: views.toReversed() }], /^In batch 1: views\[0\] has 3/);
    const shrinking = [batches, [{ views: linearViews(2) }]];
    await refuses(
      over(3, () => shrinking.shift()),
      /batch of 2 rows; DCCA needs 3/,
    );
    await refuses(views[0], /array of matrices/);
    await refuses(getDataloaders(views), /Pass one of those loaders/);
    await refuses(null, /array of matrices/);
  });
});

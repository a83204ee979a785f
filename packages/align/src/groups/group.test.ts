import {
  DetSRM,
  GroupAlignment,
  Procrustes,
  RidgeAlignment,
  simulateSubjects,
  SparseUOT,
} from '@dro/align';
import { Matrix, qr, svd } from '@dro/backend';
import { centerColumns, hstack, sliceColumns, takeColumns } from '@dro/backend/internal';
import { expectClose, expectCode, expectRejection, testEstimator } from '@dro/testing';
import { mapValues, normal, reopened, size, times, Z } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

const { labels, target } = peers;
const train = mapValues(peers.train, Matrix.from);
const held = mapValues(peers.test, Matrix.from);
const group = (options) => new GroupAlignment({ method: 'procrustes', ...options });
const srm = (nComponents, options?) => new DetSRM({ nComponents, ...options });

for (const y of ['template', 'leave_one_subject_out']) {
  testEstimator(`GroupAlignment to ${y}`, {
    create: () => group({ labels }),
    data: Object.values(train),
    fit: (model, [a, b, c]) => model.fit({ a, b, c }, y),
    apply: (model, [a, b]) => Object.values(model.transform({ a, b })),
  });
}

describe('the template', () => {
  test.each([1, 2, 10])('of Z and 3Z is √5·Z after %i rounds', (nIter) => {
    expectClose(group({ nIter }).fit({ a: Z, b: times(3, Z) }).template, times(Math.sqrt(5), Z));
  });

  test('starts at the mean, or at the first subject if they cancel', () => {
    expectClose(group({ nIter: 0 }).fit({ a: Z, b: times(3, Z) }).template, times(2, Z));
    expectClose(group({ nIter: 0 }).fit({ a: Z, b: times(-1, Z) }).template, Z);
    const zero = times(0, Z);
    expectClose(group({ scaleTemplate: true }).fit({ a: zero, b: zero }).template, zero);
  });

  test('does not shrink on noise, and can be held at the mean norm', () => {
    const norms = Object.values(train).map(size);
    const meanNorm = (norms[0] + norms[1] + norms[2]) / 3;
    expect(size(group({ nIter: 10 }).fit(train).template)).toBeGreaterThan(0.8 * meanNorm);
    for (const nIter of [0, 3]) {
      expectClose(size(group({ nIter, scaleTemplate: true }).fit(train).template), meanNorm);
    }
  });

  test('is what the maps are fitted to', () => {
    const model = group({ method: 'ridge' }).fit(train);
    const alone = new RidgeAlignment().fit(train.b, model.template);
    expectClose(model.transform(held).b, alone.transform(held.b), 0);
  });

  test('agrees with fmralign for unscaled Procrustes', () => {
    const model = group({ method: new Procrustes({ scaling: false }), labels, nIter: 3 }).fit(
      train,
    );
    expectClose(model.template, peers.unscaledTemplate, 1e-10);
  });

  test('is built in each parcel separately', () => {
    const voxels = [1, 2, 6];
    const alone = group().fit(mapValues(train, (X) => takeColumns(X, voxels)));
    expectClose(takeColumns(group({ labels }).fit(train).template, voxels), alone.template, 0);
  });
});

describe('DetSRM', () => {
  const S = normal(15, 3);
  const [a, b] = [10, 12].map((p) => S.mmul(qr(normal(p, 3, p)).q.transpose()));

  test('recovers a noiseless response from unequal voxel counts', () => {
    const model = group({ method: srm(3) }).fit({ a, b });
    const { template: T } = model;
    expectClose(model.transform({ a }).a, model.transform({ b }).b, 1e-10);
    expectClose(T.mmul(T.transpose()), S.mmul(S.transpose()), 1e-10);
    expectClose(model.predictSubject({ a }, b), b, 1e-10);
  });

  test.each([
    [6, false],
    [6, true],
    [30, false],
    [30, true],
  ])('starts from the SVD (%i rows, centred: %p)', (n, center) => {
    const X = { a: normal(n, 4, 1).add(3), b: normal(n, 5, 2) };
    const joined = hstack(Object.values(X));
    const { u, s } = svd(center ? centerColumns(joined).deviations : joined);
    const expected = sliceColumns(u, 0, 2).mulRowVector([s[0], s[1]]).div(Math.SQRT2);
    const model = group({ method: srm(2, { center }), nIter: 0, scaleTemplate: true });
    expectClose(model.fit(X).template, expected, 1e-10);
  });

  test("scaleTemplate uses the outputs' norms", () => {
    const first = Object.values(
      group({ method: srm(2), nIter: 0 })
        .fit(train)
        .transform(train),
    );
    const { template } = group({ method: srm(2), nIter: 1, scaleTemplate: true }).fit(train);
    expectClose(size(template), (size(first[0]) + size(first[1]) + size(first[2])) / 3);
  });

  test('predicts voxels from k columns for each parcel', () => {
    const model = group({ method: srm(2), labels }).fit(train);
    const cut = (X) => takeColumns(X, [0, 4, 7]);
    const alone = group({ method: srm(2) }).fit(mapValues(train, cut));
    expectClose(sliceColumns(model.template, 2, 4), alone.template, 0);
    const predicted = alone.predictSubject(mapValues(held, cut), cut(Matrix.from(target)));
    expectClose(cut(model.predictSubject(held, target)), predicted);
  });
});

test.each(['procrustes', 'ridge'])('%s to a given target agrees with fmralign', (method) => {
  const model = group({ method, labels }).fit(train).fit(train, target);
  expect(model.template).toBeNull();
  expectClose(Object.values(model.transform(held)), Object.values(peers[method].group), 1e-10);
});

test('leaving one out fits each subject to the template of the others', () => {
  const model = group().fit(train, 'leave_one_subject_out');
  const { template } = group().fit({ a: train.a, c: train.c });
  expectClose(
    model.transform(held).b,
    new Procrustes().fit(train.b, template).transform(held.b),
    0,
  );
  expect(model.template).toBeNull();
  expectCode(() => model.predictSubject(held, target), 'NOT_FITTED');
  expectCode(() => model.fit({ a: Z }, 'leave_one_subject_out'), 'INVALID_INPUT', /at least 2/);
});

describe('predictSubject', () => {
  test("recovers a new subject's test data when there is no noise", () => {
    const { train: all, test } = simulateSubjects({
      nSubjects: 3,
      nSamples: 30,
      nVoxels: 12,
      nComponents: 4,
      noise: 0,
    });
    const { 'sub-03': newcomer, ...known } = all;
    const model = reopened(group().fit(known));
    expectClose(model.predictSubject({ 'sub-01': test['sub-01'] }, newcomer), test['sub-03'], 1e-9);
  });

  test('works from a given target, to other voxel counts', () => {
    const [model, newcomer] = [group({ method: 'ridge' }).fit(train, target), normal(16, 4)];
    const { a, b } = model.transform(held);
    const expected = new RidgeAlignment().fit(target, newcomer).transform(a.add(b).div(2));
    expectClose(model.predictSubject({ a: held.a, b: held.b }, newcomer), expected);
  });

  test('turns a mask round', () => {
    const [sparsityMask, settings] = [
      Matrix.from([
        [1, 1, 0],
        [0, 1, 1],
      ]),
      { reg: 1, rho: 1 },
    ];
    const common = normal(3, 3);
    const model = group({ method: new SparseUOT({ sparsityMask, ...settings }) }).fit(
      { Z },
      common,
    );
    const back = new SparseUOT({ sparsityMask: sparsityMask.transpose(), ...settings }).fit(
      common,
      Z,
    );
    expectClose(model.predictSubject({ Z }, Z), back.transform(model.transform({ Z }).Z));
  });
});

test('a Map gives a Map, and any name is safe', () => {
  const subjects = new Map([
    ['__proto__', Z],
    ['toString', Z],
  ]);
  const model = reopened(group().fit(subjects));
  expect([...model.transform(subjects).keys()]).toEqual(['__proto__', 'toString']);
  expect(Object.keys(model.transform(Object.fromEntries(subjects)))).toEqual([
    ...model.fittedEstimators.keys(),
  ]);
});

test.each([
  ['template', 27],
  ['leave_one_subject_out', 45],
  [target, 9],
])('fitAsync gives the same model, and both count every fit (%#)', async (y, total) => {
  const seen = [];
  const model = group({ labels, onProgress: (p) => seen.push([p.iteration, p.total]) });
  const text = JSON.stringify(model.fit(train, y));
  expect(JSON.stringify(await model.fitAsync(train, y))).toBe(text);
  const counts = Array.from({ length: total }, (_, i) => [i + 1, total]);
  expect(seen).toEqual([...counts, ...counts]);
});

test('cancelling leaves the model unfitted', async () => {
  const controller = new AbortController();
  const model = group({ labels, signal: controller.signal, onProgress: () => controller.abort() });
  await expectRejection(model.fitAsync(train), 'CANCELLED');
  expectCode(() => model.fit(train), 'CANCELLED');
  expectCode(() => model.template, 'NOT_FITTED');
});

test('errors name the subject', () => {
  const refuses = (work, pattern = /'odd'/) => expectCode(work, 'INVALID_INPUT', pattern);
  const withOdd = (rows, columns) => ({ ...train, odd: normal(rows, columns) });
  refuses(() => group().fit(withOdd(15, 9)));
  refuses(() => group().fit(withOdd(16, 8)));
  refuses(() => group().fit(withOdd(16, 8), target));
  refuses(() => group({ method: 'ridge' }).fit(withOdd(16, 8)));
  refuses(() => group({ method: 'ridge', labels }).fit(withOdd(16, 8), target));
  refuses(() => group({ method: srm(3) }).fit(withOdd(16, 2)));
  refuses(() => group().fit({ ...train, odd: [[NaN]] }), /X\['odd'\]\[0\]\[0\] is NaN/);

  const model = group({ method: 'ridge' }).fit(withOdd(16, 8), target);
  refuses(() => model.transform({ odd: normal(2, 9) }));
  refuses(() => model.transform({ odds: normal(2, 8) }), /'odds' was not.*Did you mean 'odd'/);
  refuses(() => model.predictSubject({ ...held, odd: normal(3, 8) }, target));
  refuses(() => model.predictSubject(held, normal(15, 9)), /YNew has 15 rows/);
  for (const bad of [{}, [Z, Z], Z, null]) refuses(() => group().fit(bad), /^X /);
  expectCode(() => group().fit(train, 'templat'), 'INVALID_OPTION', /Did you mean/);
});

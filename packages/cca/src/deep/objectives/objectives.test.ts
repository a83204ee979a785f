import { Matrix, Random } from '@dro/backend';
import { objectives } from '@dro/cca/deep';
import { describeBackends, expectClose, expectCode, numericalGradient } from '@dro/testing';
import fixture from '../fixtures/objectives.json';
import { linearViews } from '../testing/builders.ts';

const names = ['CCA', 'MCCA', 'GCCA', 'TCCA'];
const lossOf = (name, z, options = {}) =>
  new objectives[name]({ latentDimensions: 1, eps: 0, ...options }).loss(z);

function expectFiniteDifferences(name, z, options) {
  const { gradients } = lossOf(name, z, options);
  z.forEach(({ rows, columns, data }, i) => {
    const f = (x) => lossOf(name, z.with(i, new Matrix(rows, columns, x)), options).value;
    expectClose(gradients[i].data, numericalGradient(f, data), 1e-7);
  });
}

describeBackends('objectives', () => {
  test.each(fixture.cases)('$name on set $set, $options, matches torch', (expected) => {
    const { value, gradients } = lossOf(
      expected.name,
      fixture.sets[expected.set],
      expected.options,
    );
    expectClose(value, expected.value);
    expectClose(gradients, expected.gradients, 1e-11);
  });

  test.each(names)('%s takes a constant view as sharing nothing', (name) => {
    const [x] = linearViews(7);
    const { value, gradients } = lossOf(name, [x, new Matrix(7, 2).fill(0.1)]);
    // GCCA still finds the other view's own variance.
    expectClose(value, name === 'GCCA' ? -1 : 0);
    expectClose(gradients, [new Matrix(7, 4), new Matrix(7, 2)]);
  });
});

test.each(Object.entries(fixture.peer.values))('%s matches cca-zoo', (name, value) => {
  expectClose(lossOf(name, fixture.peer.views, { latentDimensions: 2 }).value, value, 1e-9);
});

const [a, b, c] = [
  [1, 2, 3, 6],
  [2, 1, 5, 4],
  [0, 1, 0, 3],
].map((column) => new Matrix(4, 1, column));

test.each([
  ['CCA', [a, b], 0, -0.591608, [0, 0.126773, -0.169031, 0.042258]],
  ['MCCA', [a, b], 0, -0.591608, [0, 0.126773, -0.169031, 0.042258]],
  ['CCA', [a, b], 0.5, -0.9417419, [0.023741, 0.213673, -0.269069, 0.031655]],
  ['MCCA', [a, b, c], 0, -1.1171067, [-0.012534, 0.024864, -0.012262, -0.000068]],
  ['GCCA', [a, b, c], 0, -2.1171067, [-0.012534, 0.024864, -0.012262, -0.000068]],
  ['GCCA', [a, b, c], 0.5, -3.2201439, [0.064771, 0.102442, -0.052511, -0.114703]],
  ['TCCA', [a, b, c], 0, -0.1792843, [-0.059228, -0.001601, 0.100847, -0.040019]],
])('%s has its known value on single columns (%#)', (name, z, r, value, gradient) => {
  const loss = lossOf(name, z, { r });
  expectClose(loss.value, value, 1e-7);
  expectClose(loss.gradients[0].data, gradient, 1e-6);
});

describe.each(names)('%s', (name) => {
  const widths = name === 'CCA' ? [3, 2] : [3, 2, 4];

  test.each([{}, { r: 0.4, eps: 0.1 }, { r: 1 }])(
    'has the gradient of its value, at %j',
    (ridge) => {
      expectFiniteDifferences(name, linearViews(8, widths), { latentDimensions: 2, ...ridge });
    },
  );

  test('has that gradient where every eigenvalue is tied', () => {
    const cross = Matrix.from([
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
      [0, 0],
    ]);
    const turned = cross.mmul([
      [0.6, 0.8],
      [-0.8, 0.6],
    ]);
    expectFiniteDifferences(name, [cross, turned], { latentDimensions: 2, r: 0.5 });
  });

  test.each([1e-200, 1e-6, 1e200])('does not see a view scaled by %d', (scale) => {
    const z = linearViews(8, widths);
    const expected = lossOf(name, z, { eps: 1e-3 });
    const { value, gradients } = lossOf(name, z.with(0, z[0].clone().mul(scale)), { eps: 1e-3 });
    expectClose(value, expected.value);
    expectClose(gradients[0].mul(scale), expected.gradients[0], 1e-10);
  });

  test('ignores a repeated column, and leaves its input alone', () => {
    const z = linearViews(8, widths);
    const repeated = z.with(0, z[0].clone().addColumn(z[0].column(0)));
    expectClose(lossOf(name, repeated).value, lossOf(name, z).value, 1e-10);
    expect(z).toEqual(linearViews(8, widths));
  });

  test('refuses bad views and options', () => {
    const [x, y] = linearViews(8);
    expectCode(() => lossOf(name, [x]), 'INVALID_INPUT', /2 views; got 1/);
    expectCode(() => lossOf(name, [x, a]), 'INVALID_INPUT', /has 4 rows/);
    expectCode(() => lossOf(name, [[[1]], [[2]]]), 'INVALID_INPUT', /at least 2 rows/);
    expectCode(() => lossOf(name, [x.clone().set(1, 2, NaN), y]), 'INVALID_INPUT', /\[1\]\[2\]/);
    expectCode(() => lossOf(name, [x, y], { latentDimensions: 4 }), 'INVALID_OPTION', /at most 3/);
    expectCode(() => lossOf(name, [x, y], { r: 2 }), 'INVALID_OPTION', /^r must/);
    expectCode(() => new objectives[name]({}), 'INVALID_OPTION', /latentDimensions is required/);
    expectCode(() => lossOf(name, [x.mul(1e200), y], { r: 0.5 }), 'NUMERICAL_FAILURE');
  });
});

test('CCA is for exactly two views', () => {
  expectCode(() => lossOf('CCA', [a, b, c]), 'INVALID_INPUT', /needs 2 views; got 3/);
});

test('the default jitter is 1e-3 of the variance, and 1e-4 for TCCA', () => {
  const value = (name) => new objectives[name]({ latentDimensions: 1 }).loss([a, a]).value;
  expectClose(value('CCA'), -1 / 1.001);
  expectClose(value('TCCA'), -0.75 / 1.0001);
});

test('chance alone gives two 30 × 20 noise matrices a CCA loss of about −15', () => {
  const random = new Random(0);
  const z = [random.normalMatrix(30, 20), random.normalMatrix(30, 20)];
  expect(Math.abs(lossOf('CCA', z, { latentDimensions: 20 }).value + 15)).toBeLessThan(1.5);
});

test.each([
  ['the tensor', 700, [20, 20, 20]],
  ['products of rows', 600, [4, 4, 4, 4, 4, 4, 4, 4]],
])('TCCA is right through %s, over several blocks of rows', (_, rows, widths) => {
  // At r = 1 nothing is whitened, and ‖M‖² is the mean over pairs of rows of Πᵢ⟨zᵢ, zᵢ′⟩.
  const z = linearViews(rows, widths).map((x) => x.subRowVector(x.mean('column')));
  const products = z
    .map((x) => x.mmul(x.transpose()).data)
    .reduce((p, q) => p.map((v, k) => v * q[k]));
  const { value, gradients } = lossOf('TCCA', z, { r: 1 });
  expectClose(value, -Math.sqrt(products.reduce((p, q) => p + q)) / rows, 1e-11);

  const direction = new Random(1).normalMatrix(rows, widths[1]);
  const along = ([t]) =>
    lossOf('TCCA', z.with(1, direction.clone().mul(t).add(z[1])), { r: 1 }).value;
  expectClose([gradients[1].mul(direction).sum()], numericalGradient(along, [0], 1e-5), 1e-6);
});

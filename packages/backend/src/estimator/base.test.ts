import { estimatorChecks, expectClose, expectCode, testEstimator } from '@dro/testing';
import { BaseEstimator, Matrix, option, Random, SparseMatrix } from '../index.ts';
import {
  addToRows,
  backendOptions,
  columnMeans,
  invalidOption,
  isEstimator,
  solverOptions,
  toMatrix,
} from '../internal.ts';

class Centring extends BaseEstimator {
  static type = 'Centring';
  static options = {
    ...solverOptions,
    ...backendOptions,
    share: option.number({ min: 0, infinite: true }).default(1),
    tags: option.list(option.string()),
    hook: option.func(),
  };

  checkParams({ share, tags }) {
    if (share === 0 && tags) throw invalidOption('tags need a share.');
  }

  fit(X) {
    return this.setState({ means: columnMeans(toMatrix(X, 'X')), share: this.params.share });
  }

  transform(X) {
    const { means, share } = this.state;
    return addToRows(toMatrix(X, 'X', { columns: means.length }), -share, means);
  }
}

class Holder extends BaseEstimator {
  static options = { inner: option.custom('an estimator', isEstimator) };
  static nestedClasses = () => [Centring];

  hold(value) {
    return this.setState({ value });
  }

  get value() {
    return this.state.value;
  }
}

const throughJson = (model) => JSON.parse(JSON.stringify(model));
const subject = {
  create: () => new Centring({ share: 0.5 }),
  data: [new Random(1).normalMatrix(6, 3)],
  fit: (model, [X]) => model.fit(X),
  apply: (model, [X]) => model.transform(X),
};

testEstimator('Centring', subject);

test.each([
  ['refuses use before fit', { create: () => new Centring().fit([[1, 2, 3]]) }],
  [
    'gives the same finite answer on a refit and from a clone',
    { fit: (model, [X]) => model.fit(X.clone().add(Math.random())) },
  ],
  ['neither changes its inputs nor keeps them', { fit: (model, [X]) => model.fit(X.add(1)) }],
  [
    'saves and loads exactly',
    {
      fit: (model, [X]) => (model.fit(X).extra = 1),
      apply: (model, [X]) => X.add(model.extra ?? 0),
    },
  ],
  ['treats a subset of rows like the whole', { apply: (model, [X]) => model.fit(X).transform(X) }],
  ['refuses bad data, and stays as it was', { fit: (model) => model.fit([[1, 2, 3]]) }],
  ['refuses an unknown option', { create: () => new (class extends BaseEstimator {})() }],
])('the check "%s" catches a model that breaks it', async (name, fault) => {
  const check = estimatorChecks({ ...subject, ...fault })[name];
  await expect(check()).rejects.toThrow();
});

test('setParams changes all or nothing, and getParams gives a copy', () => {
  const model = new Centring({ tags: ['a'] });
  expectCode(() => model.setParams({ tolerance: 1, share: -1 }), 'INVALID_OPTION');
  expectCode(() => model.setParams({ share: 0 }), 'INVALID_OPTION', /tags need/);
  model.getParams().tags.push('b');
  expect(model.getParams()).toEqual({ share: 1, tags: ['a'] });
  expect(model.setParams({ share: 2, tags: undefined }).getParams()).toEqual({ share: 2 });
});

test('nested options are reached as component__parameter', () => {
  const inner = new Centring();
  const holder = new Holder({ inner }).setParams({ inner__share: 3 });
  expect([holder.getParams().inner__share, inner.getParams().share]).toEqual([3, 1]);
  expect(Object.keys(holder.getParams({ deep: false }))).toEqual(['inner']);
  expect(new Holder(holder.getParams()).getParams().inner__share).toBe(3);
  expectCode(() => holder.setParams({ inner__shar: 3 }), 'INVALID_OPTION', /'share'/);
  expectCode(() => holder.setParams({ iner__share: 3 }), 'INVALID_OPTION', /'inner'/);
});

describe('saving', () => {
  test('gives the same text whether or not large arrays are deferred', () => {
    const large = new Random(0).normalMatrix(101, 1000);
    const holder = new Holder().hold([
      large,
      new Centring().fit(new Matrix(1, 101_000, large.data)),
    ]);
    const saved = holder.toJSON();
    expect(JSON.parse(JSON.stringify(saved))).toEqual(saved);
    expect(JSON.stringify(holder)).toBe(JSON.stringify(saved));
    expectClose(Holder.fromJSON(throughJson(holder)).value[0], large, 0);
  });

  test('is exact for every kind of value', () => {
    const value = {
      numbers: [0.1, -0, NaN, Infinity, -Infinity, 5e-324, null, undefined],
      arrays: [
        Float64Array.of(-0, NaN, 1 / 3, 9).subarray(0, 3),
        Float32Array.of(0.1),
        Int32Array.of(-1),
        new Uint8Array(0),
      ],
      matrices: [Matrix.from([[1, Math.PI]]), SparseMatrix.from([[0, 2]])],
      map: new Map([['__proto__', { $: 'Matrix' }]]),
    };
    expect(Holder.fromJSON(throughJson(new Holder().hold(value))).value).toEqual(value);
  });

  test('keeps infinite options and unfitted models, and leaves out callbacks', () => {
    const saved = throughJson(new Centring({ share: Infinity, onProgress: () => 0 }));
    expect(saved).toMatchObject({ format: 'dro', version: 1, type: 'Centring' });
    const loaded = Centring.fromJSON(saved);
    expect([loaded.isFitted, loaded.getParams()]).toEqual([false, { share: Infinity }]);
  });

  test('refuses a function that the model computes with', () => {
    expectCode(
      () => new Centring({ hook: () => 0 }).toJSON(),
      'INVALID_OPTION',
      /hook is a function/,
    );
  });

  test('opens nested models, and asks for a class that it does not know', () => {
    const loaded = Holder.fromJSON(throughJson(new Holder().hold(new Centring().fit([[2]]))));
    expectClose(loaded.value.transform([[5]]), [[3]]);

    class Custom extends Centring {}
    const saved = throughJson(new Holder({ inner: new Custom() }));
    expectCode(() => Holder.fromJSON(saved), 'INVALID_MODEL', /holds a Custom/);
    expect(Holder.fromJSON(saved, { classes: [Custom] }).getParams().inner).toBeInstanceOf(Custom);
  });

  test('survives a store that reorders keys', () => {
    const reversed = (_, v) =>
      v?.constructor === Object ? Object.fromEntries(Object.entries(v).reverse()) : v;
    const saved = JSON.parse(JSON.stringify(throughJson(new Centring().fit([[2]])), reversed));
    expectClose(Centring.fromJSON(saved).transform([[5]]), [[3]]);
  });

  test.each([
    [(saved) => ({ ...saved, version: 2 }), /version 2.*Upgrade/],
    [(saved) => ({ ...saved, type: 'CCA' }), /'CCA'; expected 'Centring'/],
    [(saved) => ({ ...saved, format: 'pickle' }), /not a saved model/],
    [(saved) => ({ ...saved, state: null }), /no state/],
    [(saved) => ({ ...saved, params: {} }), /damaged/],
    [(saved) => ({ ...saved, state: { ...saved.state, fitted: null } }), /damaged/],
    [(saved) => JSON.stringify(saved), /JSON.parse/],
    [() => null, /must be an object/],
  ])('refuses fault %#', (spoil, message) => {
    expectCode(
      () => Centring.fromJSON(spoil(throughJson(new Centring().fit([[2]])))),
      'INVALID_MODEL',
      message,
    );
  });

  test('notices a change to any letter or digit', () => {
    const text = JSON.stringify(new Centring().fit([[2, 3]]));
    for (const { index } of text.matchAll(/\w/g)) {
      const changed =
        text.slice(0, index) + (text[index] === '7' ? '8' : '7') + text.slice(index + 1);
      expectCode(() => Centring.fromJSON(JSON.parse(changed)), 'INVALID_MODEL');
    }
  });
});

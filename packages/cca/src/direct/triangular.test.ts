import { Matrix } from '@dro/backend';
import { gram, hstack, multiply } from '@dro/backend/internal';
import { expectClose } from '@dro/testing';
import { standardize } from '../model/standardize.ts';
import { centred, sharedViews, withColumn } from '../testing/data.ts';
import { crossCovariance, scoresOf, widthOf } from './basis.ts';
import { shortened, whitenByCholesky } from './triangular.ts';

const prepared = (view, center = true, scale = false) => standardize(view, { center, scale }).x;

test.each([
  [50, 8, 0, true],
  [50, 8, 0.3, true],
  [50, 8, 1, true],
  [30, 1100, 0.3, true],
  [30, 1100, 1, true],
  [30, 1100, 0.3, false],
])('whitens %d × %d with c = %d (centred: %p)', (n, p, c, center) => {
  const view = centred(sharedViews(n, [p])[0]).add(0.5);
  const x = prepared(view, center, true);
  const X = (center ? centred(view) : view.clone()).divRowVector(view.standardDeviation('column'));
  const basis = whitenByCholesky(x, c, 1e-10, 2);
  // Centred wide views carry one null direction, which their covariance projects away.
  const u = crossCovariance(basis, basis);
  const W = basis.weightsOf(u);
  const Z = multiply(X, W);
  expectClose(multiply(scoresOf(basis), u), Z, 1e-9);
  expectClose(
    gram(Z)
      .mul((1 - c) / (n - 1))
      .add(gram(W).mul(c)),
    gram(u),
    1e-9,
  );
  expect(widthOf(basis)).toBe(Math.min(n, p));
});

test('leaves a view of too low a rank, or with a direction that squaring loses, to others', () => {
  const [narrow, wide] = sharedViews(30, [2, 12]);
  const ofRankTwo = prepared(narrow.mmul(new Matrix(2, 12, wide.data.slice(0, 24))));
  expect(whitenByCholesky(ofRankTwo, 0.5, 1e-10, 2)).toBeDefined();
  expect(whitenByCholesky(ofRankTwo, 0.5, 1e-10, 3)).toBeUndefined();
  expect(whitenByCholesky(ofRankTwo, 1e-9, 1e-10, 2)).toBeUndefined();
  expect(whitenByCholesky(prepared(wide.mulColumn(0, 1e-4)), 0, 1e-10, 1)).toBeUndefined();
});

test('shortened views keep their products, and dependent ones stay as they are', () => {
  const [a, b] = sharedViews(40, [3, 4]);
  const views = [withColumn(a, new Array(40).fill(2)), b];
  const short = shortened(views.map((view) => prepared(view)));
  expect(short[0].rows).toBe(8);
  expectClose(gram(hstack(short.map((x) => x.dense()))), gram(centred(hstack(views))), 1e-10);
  expect(shortened([prepared(a), prepared(withColumn(b, a.column(0)))])[0].rows).toBe(40);
});

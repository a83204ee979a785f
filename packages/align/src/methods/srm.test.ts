import { DetSRM } from '@dro/align';
import { Matrix, qr } from '@dro/backend';
import { centerColumns } from '@dro/backend/internal';
import { expectClose, expectCode } from '@dro/testing';
import { normal, testAlignment } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

testAlignment('DetSRM', () => new DetSRM({ nComponents: 2, center: true }), [6, 5, 2]);

test('has a known basis, and agrees with fmralign', () => {
  expectClose(
    new DetSRM({ nComponents: 1 }).fit(
      [
        [3, 4],
        [6, 8],
      ],
      [[1], [2]],
    ).W,
    [[0.6, 0.8]],
  );
  const { X, S, test, output } = peers.srm;
  expectClose(new DetSRM({ nComponents: 3 }).fit(X, S).transform(test), output, 1e-11);
});

test('removes the means, and puts them back', () => {
  const S = centerColumns(normal(8, 2)).deviations;
  const X = S.mmul(qr(normal(5, 2, 1)).q.transpose()).addRowVector([1, 20, -3, 4, 500]);
  const model = new DetSRM({ nComponents: 2, center: true }).fit(X, S);
  expectClose(model.transform(X), S);
  expectClose(model.inverseTransform(S), X);
  expectClose(model.W.mmul(model.W.transpose()), Matrix.eye(2));
});

test('refuses more components than the data has, or than S has', () => {
  const model = new DetSRM({ nComponents: 3 });
  expectCode(() => model.fit(normal(9, 2), normal(9, 3)), 'INVALID_INPUT', /2 voxels/);
  expectCode(() => model.fit(normal(2, 9), normal(2, 3)), 'INVALID_INPUT', /2 rows/);
  expectCode(() => model.fit(normal(9, 9), normal(9, 2)), 'INVALID_INPUT', /nComponents/);
});

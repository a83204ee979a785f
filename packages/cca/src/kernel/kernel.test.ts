import { vstack } from '@dro/backend/internal';
import { expectCode } from '@dro/testing';
import { KCCA, rCCA } from '../index.ts';
import { expectCloseUpToSign, sharedViews } from '../testing/data.ts';

const two = { latentDimensions: 2 };

describe('kernel models', () => {
  const views = sharedViews(25, [4, 3]);
  const later = sharedViews(5, [4, 3], 1);

  test('a linear kernel, by name or as a function, gives rCCA', () => {
    const expected = vstack(new rCCA({ ...two, c: 0.1 }).fit(views).transform(later));
    const model = new KCCA({ ...two, kernel: ['linear', (A, B) => A.mmul(B.transpose())] }).fit(
      views,
    );
    expectCloseUpToSign(vstack(model.transform(later)), expected, 1e-9);
    expectCode(() => JSON.stringify(model), 'INVALID_OPTION', /function/);
    expectCode(() => new KCCA({ kernel: () => [[1]] }).fit(views), 'INVALID_OPTION', /25 × 25/);
  });

  test('there may be one component fewer than rows', () => {
    expect(
      new KCCA({ kernel: 'laplacian', latentDimensions: 24 }).fit(views).effectiveDimensions,
    ).toBe(24);
    expectCode(() => new KCCA({ latentDimensions: 25 }).fit(views), 'INVALID_OPTION');
  });
});

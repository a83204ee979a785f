import { leastSquares, Matrix } from '@dro/backend';
import { hstack } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { CCA, PartialCCA } from '../index.ts';
import { centred, sharedViews, withColumn } from '../testing/data.ts';

describe('PartialCCA', () => {
  const [a, b, partials] = sharedViews(30, [4, 3, 2]);

  test('gives a column that the confounds explain no weight', () => {
    const explained = withColumn(a, partials.mmul([[0.3], [-7]]).add(1e5).data);
    const model = new PartialCCA({ scale: true }).fit([explained, b], { partials });
    expect([model.weights[0].get(4, 0), model.scales[0][4]]).toEqual([0, 1]);
    const design = hstack([partials, Matrix.ones(30, 1)]);
    const residuals = [a, b].map((view) =>
      view.clone().sub(design.mmul(leastSquares(design, view))),
    );
    expectClose(
      model.transform([explained, b], { partials }),
      new CCA().fitTransform(residuals),
      1e-10,
    );
  });

  test('needs the confounds to fit, and warns without them later', () => {
    expectCode(() => new PartialCCA().fit([a, b]), 'INVALID_INPUT', /partials/);
    const model = new PartialCCA().fit([a, b], { partials });
    const { result, warnings } = captureWarnings(() => model.transform([a, b]));
    expectClose(result[0], centred(a).mmul(model.weights[0]));
    expect(warnings).toHaveLength(1);
    expectCode(() => model.predict([a, null]), 'INVALID_OPTION');
  });
});

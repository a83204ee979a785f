import { leastSquares, Matrix, svd } from '@dro/backend';
import { hstack, sum } from '@dro/backend/internal';
import { expectClose, expectCode } from '@dro/testing';
import { CCA, KCCA, MCCA, MPLS, PLS } from '../index.ts';
import { centred, covariance, linnerud, sharedViews } from '../testing/data.ts';

const standardised = (a) => centred(a).divRowVector(a.standardDeviation('column'));

function regression(predictors, targets) {
  const design = hstack([...predictors, Matrix.ones(targets.rows, 1)]);
  return design.mmul(leastSquares(design, targets));
}

test.each([MCCA, KCCA])('%p predicts by least squares on the given variates', (Model) => {
  const views = sharedViews(30, [4, 3, 5]);
  const model = new Model({ latentDimensions: 2, scale: true });
  const z = model.fitTransform(views);
  expectClose(
    model.predict([views[0], null, views[2]]),
    views.map((view) => regression([z[0], z[2]], view)),
    1e-10,
  );
  expectClose(
    model.inverseTransform(z),
    views.map((view, i) => regression([z[i]], view)),
    1e-10,
  );
  expectCode(() => model.predict([null, null, null]), 'INVALID_INPUT');
});

test('with every component, CCA predicts as ordinary least squares does', () => {
  const model = new CCA({ latentDimensions: 3 }).fit(linnerud);
  expectClose(
    model.predict([linnerud[0], null]),
    [linnerud[0], regression([linnerud[0]], linnerud[1])],
    1e-10,
  );
});

test('loadings, adequacy and redundancy', () => {
  const model = new CCA({ latentDimensions: 3 });
  const z = model.fitTransform(linnerud);
  expectClose(model.factorLoadings(linnerud)[1], covariance(standardised(linnerud[1]), z[1]));
  expectClose(
    model.factorLoadings(linnerud, { normalize: false })[0],
    covariance(linnerud[0], z[0]).mul(19),
    1e-11,
  );
  expectClose(model.adequacy(linnerud).sum('row'), [1, 1]);
  // Redundancy sums to the mean R² of one view's columns on the other view.
  const explained = regression([linnerud[0]], standardised(linnerud[1]));
  expectClose(sum(model.redundancy(linnerud)[1][0]), covariance(explained).trace() / 3);
});

test('with every component, PLS captures each total', () => {
  const model = new PLS({ latentDimensions: 3 }).fit(linnerud);
  const variances = linnerud.map((view) => covariance(view).trace());
  const { s } = svd(covariance(...linnerud));
  expectClose(
    [model.totalVariance(linnerud), model.totalVarianceCaptured(linnerud)],
    [variances, variances],
  );
  expectClose(
    [model.totalCovariance(linnerud), model.totalCovarianceCaptured(linnerud)],
    [sum(s), sum(s)],
  );
  const correlation = 0.79560815 + 0.20055604 + 0.07257029;
  expectClose(
    [model.totalCorrelation(linnerud), model.totalCorrelationCaptured(linnerud)],
    [correlation, correlation],
    2e-8,
  );
  expectClose(
    model.explainedCovarianceRatio(linnerud),
    s.map((value) => value / sum(s)),
  );
  expectClose(model.explainedCovarianceCumulative(linnerud)[2], 1);
  expectClose(model.explainedVarianceCumulative(linnerud).column(2), [1, 1]);
});

test('summaries of three views use unit weights, and average over pairs', () => {
  const views = sharedViews(30, [4, 3, 5]);
  const model = new MPLS().fit(views);
  const z = model.transform(views).map((part, i) => part.div(model.weights[i].norm()));
  expectClose(
    model.explainedVariance(views),
    z.map((part) => covariance(part).data),
  );
  const pairs = [
    [0, 1],
    [0, 2],
    [1, 2],
  ].map(([i, j]) => covariance(z[i], z[j]).get(0, 0) / 3);
  expectClose(model.explainedCovariance(views), [pairs[0] + pairs[1] + pairs[2]]);
});

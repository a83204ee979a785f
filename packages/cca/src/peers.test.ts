// Agreement with cca-zoo 4.0.1 and scikit-learn 1.9.1, on data where they are sound.
import { Matrix } from '@dro/backend';
import { vstack } from '@dro/backend/internal';
import { describeBackends, expectClose } from '@dro/testing';
import peers from './fixtures/peers.json';
import * as cca from './index.ts';
import { expectCloseUpToSign, quietly } from './testing/data.ts';

const stack = (parts) => vstack(parts.map((part) => Matrix.from(part)));

describeBackends('the peers', () => {
  test.each(peers.cases.map((entry) => [entry.model, JSON.stringify(entry.options), entry]))(
    '%s %s',
    (name, _, { options, data, weights, heldOut }) => {
      const count = weights.length;
      const model = new cca[name](options).fit(peers.views.slice(0, count), data);
      const variates = quietly(() => model.transform(peers.heldOut.slice(0, count)));
      if (name.endsWith('TCCA')) {
        // The peer's signs and scales differ from view to view, and it stops its iterations early.
        const unit = (z) => Matrix.from(z).div(Matrix.from(z).norm());
        variates.forEach((z, i) => expectCloseUpToSign(unit(z), unit(heldOut[i]), 1e-3));
      } else {
        expectCloseUpToSign(
          stack([...model.weights, ...variates]),
          stack([...weights, ...heldOut]),
          1e-8,
        );
      }
    },
  );

  test('PLSSVD, signs included', () => {
    const model = new cca.PLSSVD({ nComponents: 3 }).fit(peers.views[0], peers.views[1]);
    expectClose([model.xWeights, model.yWeights], peers.plssvd.weights, 1e-10);
    expectClose(model.transform(peers.heldOut[0], peers.heldOut[1]), peers.plssvd.heldOut, 1e-10);
  });

  test('a grid search by view', () => {
    const paramGrid = { c__0: [0, 0.5], c__1: [0, 0.3, 0.9] };
    const search = new cca.GridSearchCV(new cca.rCCA({ latentDimensions: 2 }), {
      paramGrid,
      cv: 3,
    });
    const { cvResults, bestIndex } = search.fit(peers.views.slice(0, 2));
    expectClose(
      cvResults.map((result) => result.meanTestScore),
      peers.search.means,
      1e-10,
    );
    expectClose(
      cvResults.map((result) => result.stdTestScore),
      peers.search.deviations,
      1e-10,
    );
    expect(bestIndex).toBe(peers.search.bestIndex);
  });
});

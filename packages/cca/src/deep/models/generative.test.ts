import { Matrix } from '@dro/backend';
import { hstack } from '@dro/backend/internal';
import * as deep from '@dro/cca/deep';
import { expectClose, expectCode, expectRejection } from '@dro/testing';
import { linearViews, reloaded, smallModel } from '../testing/builders.ts';

const views = linearViews(24);
const shares = views.map((view) => view.clone().abs().div(view.clone().abs().max()));
const names = ['DCCAE', 'SplitAE', 'DVCCA'];
const variational = (latentDimensions) => new deep.Encoder({ latentDimensions, variational: true });
const withPrivate = (options = {}) =>
  new deep.DVCCA({
    latentDimensions: 2,
    epochs: 2,
    privateEncoders: [variational(1), variational(3)],
    ...options,
  });

const links = {
  mse: (row) => row,
  bce: (row) => row.map((y) => 1 / (1 + Math.exp(-y))),
  nll: (row) => row.map((y) => Math.exp(y) / row.reduce((sum, v) => sum + Math.exp(v), 0)),
};

describe.each(names)('%s', (name) => {
  test.each(Object.keys(links))('decodes through the link of %s, without dropout', async (type) => {
    const model = await smallModel(name, { reconLossType: type }).fit(shares);
    const z = model.forward(shares);
    const decoded = (latents) =>
      model.decoders.map((decoder, i) => decoder.forward(latents(i)).to2DArray().map(links[type]));
    expectClose(
      model.decode(z[0]),
      decoded(() => z[0]),
      1e-6,
    );
    expectClose(
      model.recon(shares),
      decoded((i) => z[name === 'DCCAE' ? i : 0]),
      1e-6,
    );
    expectCode(() => model.decode(shares[1]), 'INVALID_INPUT', /z has 3 columns; expected 2/);
  });

  test('refuses values that its likelihood does not allow', async () => {
    const spoilt = (value) => [shares[0], shares[1].clone().set(3, 1, value)];
    const [bce, nll] = ['bce', 'nll'].map((type) => smallModel(name, { reconLossType: type }));
    await expectRejection(bce.fit(spoilt(1.5)), 'INVALID_INPUT', /views\[1\]\[3\]\[1\] is 1.5/);
    await expectRejection(
      bce.fit(shares, { validation: spoilt(-1) }),
      'INVALID_INPUT',
      /validation/,
    );
    await nll.fit(spoilt(7));
    expectCode(() => nll.loss(spoilt(-0.1)), 'INVALID_INPUT', /is -0.1, .* at least 0/);
  });

  test('drops latents in training', async () => {
    const fit = (latentDropout) =>
      new deep[name]({ latentDimensions: 2, epochs: 1, latentDropout }).fit(views);
    const [without, dropped] = [await fit(0), await fit(0.5)];
    expect(dropped.history[0].train.reconstruction).not.toBe(
      without.history[0].train.reconstruction,
    );
  });
});

test('the first view is enough where no other is encoded', async () => {
  const single = await smallModel('DVCCA', { encoders: [variational(2)] }).fit(views);
  for (const model of [await smallModel('SplitAE').fit(views), single]) {
    expect(model.forward(views)).toHaveLength(1);
    for (const method of ['forward', 'transform', 'recon']) {
      expect(model[method]([views[0]])).toEqual(model[method](views));
    }
    expectCode(() => model.loss([views[0]]), 'INVALID_INPUT', /needs 2 views/);
    expectCode(() => model.recon([views[1]]), 'INVALID_INPUT', /3 columns; expected 4/);
  }
  for (const model of [smallModel('DVCCA'), withPrivate({ encoders: [variational(2)] })]) {
    await model.fit(views);
    expectCode(() => model.forward([views[0]]), 'INVALID_INPUT', /needs 2 views/);
  }
});

describe('DVCCA', () => {
  test("gives each encoder's posterior, and decodes shared latents before private ones", async () => {
    const model = reloaded(await withPrivate().fit(views));
    const posterior = model.posterior(views);
    const joined = (gaussians) =>
      gaussians.map(({ mean, logVariance }) => hstack([mean, logVariance]));
    const outputs = (networks) => networks.map((network, i) => network.forward(views[i]));
    expect(joined(posterior.shared)).toEqual(outputs(model.encoders));
    expect(joined(posterior.private)).toEqual(outputs(model.privateEncoders));
    expect(model.transform(views)).toEqual(posterior.shared.map(({ mean }) => mean));

    const z = posterior.shared[0].mean;
    const decoded = (own) =>
      model.decoders.map((decoder, i) => decoder.forward(hstack([z, own[i]])));
    expect(model.recon(views)).toEqual(decoded(posterior.private.map(({ mean }) => mean)));
    expect(model.decode(z)).toEqual(decoded([new Matrix(24, 1), new Matrix(24, 3)]));
  });

  test('draws from the posterior, by seed', async () => {
    const model = await smallModel('DVCCA').fit(views);
    const many = views.map((view) => Matrix.from(new Array(4000).fill(view.row(0))));
    const draws = model.forward(many, { mle: false, seed: 3 });
    model.posterior(many).shared.forEach(({ mean, logVariance }, i) => {
      const noise = draws[i].clone().sub(mean).div(logVariance.div(2).exp());
      expectClose([noise.mean(), noise.standardDeviation()], [0, 1], 0.04);
    });
    const drawn = (seed) => model.forward(views, { mle: false, seed });
    expect(drawn(undefined)).toEqual(drawn(0));
    expect(drawn(1)).not.toEqual(drawn(0));
  });

  test('has no private encoders by default', async () => {
    const model = await new deep.DVCCA({ latentDimensions: 2, epochs: 1 }).fit(views);
    expect([model.privateEncoders, model.posterior(views).private]).toEqual([[], []]);
    expect(model.loss(views).klPrivate).toBe(0);
  });

  test('reports a variance that overflows', async () => {
    const model = await smallModel('DVCCA').fit(views);
    const huge = views.map((view) => view.clone().mul(1e6));
    expectCode(() => model.loss(huge), 'NUMERICAL_FAILURE');
    expectCode(() => model.forward(huge, { mle: false }), 'NUMERICAL_FAILURE');
  });
});

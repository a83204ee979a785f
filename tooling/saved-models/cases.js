// How to make a small model of every type, and what to ask of it once it is loaded.
// The recorded outputs depend on the data and on each `use`, so neither may change.
import * as align from '@dro/align';
import { tf } from '@dro/backend/autodiff';
import * as cca from '@dro/cca';
import * as deep from '@dro/cca/deep';
import * as cli from '@dro/cli';
import { readTable } from '@dro/io';
import * as linear from '@dro/linear';
import * as ot from '@dro/ot';
import * as neural from '@dro/ott-neural';

/** Rows of irregular numbers, exact in binary. */
const table = (rows, columns, salt) =>
  Array.from({ length: rows }, (_, i) =>
    Array.from(
      { length: columns },
      (_, j) => (((i + 2) ** 2 * (j + salt) + 7 * i * j * j) % 31) / 16 - 1,
    ),
  );

const [x, y, z] = [1, 5, 11].map((salt) => table(12, 3, salt));
const views = [x, y];
const targets = y.map(([value]) => value);
const labels = targets.map((value) => (value > 0 ? 'yes' : 'no'));
const images = table(12, 16, 1);
const distances = [
  [0, 1, 2],
  [1, 0, 1],
  [2, 1, 0],
];
const csv = ['size,kind,target', ...x.map(([size], i) => [size, labels[i], targets[i]])].join('\n');
const records = () => readTable(Buffer.from(csv));
const briefly = { maxIterations: 3 };

/** Cases for the classes of a module that `pick` selects, each with its entry of `options`. */
function family(module, pick, { options = {}, common = {}, fit = (model) => model, use }) {
  const classes = new Set(
    Object.values(module).filter(
      (value) => value?.fromJSON && Object.hasOwn(value, 'type') && value.type,
    ),
  );
  return [...classes].filter(pick).map((Class) => ({
    Class,
    make: () => fit(new Class({ ...common, ...options[Class.type] }), Class.type),
    use,
    // Networks compute in float32, in an order that depends on the back end.
    tolerance: module === deep || module === neural ? 1e-4 : 1e-10,
  }));
}
const named = (pattern) => (Class) => pattern.test(Class.type);
const under = (Base) => (Class) => Class.prototype instanceof Base;

const search = { paramGrid: { c: [0.1, 0.9] }, cv: 2 };
const icnn = () => new neural.ICNN({ dimData: 3, dimHidden: [4, 4] });
const encoder = () => new deep.Encoder({ latentDimensions: 2, layerSizes: [4] });

export const cases = [
  ...family(linear, () => true, {
    options: {
      Chi2DRO: { eps: 0.1, modelType: 'logistic', kernel: 'rbf', nComponents: 4, l2: 0.1 },
      KLDRO: { eps: 0.1 },
      CVaRDRO: { alpha: 0.9 },
      TVDRO: { eps: 0.05 },
      WassersteinDRO: { eps: 0.05, p: Infinity },
      ERM: { modelType: 'ols' },
    },
    fit: (model, type) =>
      model.fit(
        x,
        type === 'ERM' ? targets : labels,
        type === 'GroupDRO' ? { groups: labels } : undefined,
      ),
    use: (model) => [model.decisionFunction(z), model.predict(z), model.objective],
  }),
  ...family(cca, under(cca.MultiviewModel), {
    options: { ProbabilisticCCA: { numSamples: 4, numWarmup: 10, numChains: 1 } },
    fit: (model, type) => model.fit(views, type === 'PartialCCA' ? { partials: z } : undefined),
    use: (model) =>
      model.transform(views, model instanceof cca.PartialCCA ? { partials: z } : undefined),
  }),
  ...[cca.GridSearchCV, cca.RandomizedSearchCV].map((Class) => ({
    Class,
    make: () => new Class(new cca.rCCA(), search).fit(views),
    use: (model) => [model.transform(views), model.bestScore],
  })),
  ...family(ot, () => true, {
    fit: (model) => model.fit(x, y),
    use: (model) => [model.transform(z), model.inverseTransform(z)],
  }),
  ...family(align, (Class) => Class.type !== 'GroupAlignment', {
    options: {
      DetSRM: { nComponents: 3 },
      SpectralOT: { evecs: [[0, 1, 2]] },
      FUGWAlignment: { sourceGeometry: distances },
      SearchlightAlignment: {
        neighborhoods: [
          [0, 1],
          [1, 2],
        ],
      },
      PairwiseAlignment: { method: 'procrustes', labels: [1, 1, 2] },
    },
    fit: (model) => model.fit(x, y),
    use: (model) => model.transform(z),
  }),
  ...family(align, named(/^GroupAlignment$/), {
    common: { method: 'ridge', labels: [1, 1, 2] },
    fit: (model) => model.fit({ x, y }),
    use: (model) => [model.transform({ x: z }).x, model.template],
  }),
  ...family(neural, named(/^(ICNN|PosDefPotentials|PositiveDense)$/), {
    common: { dimData: 3 },
    options: {
      ICNN: { dimHidden: [4, 4] },
      PosDefPotentials: { numPotentials: 2, rank: 1 },
      PositiveDense: { dimHidden: 2 },
    },
    use: (model) => model.apply(z),
  }),
  ...family(neural, named(/^(W2NeuralDual|MongeGapEstimator|FlowMatching)$/), {
    common: briefly,
    options: {
      W2NeuralDual: { neuralF: icnn(), neuralG: icnn() },
      MongeGapEstimator: { dimHidden: [4] },
      FlowMatching: { dimHidden: [4] },
    },
    fit: (model) => model.fit(x, y),
    use: (model) => model.transport(z),
  }),
  ...family(deep, under(deep.DeepModel), {
    common: { latentDimensions: 2, ...briefly },
    options: { DCCA: { encoders: [encoder(), encoder()] } },
    fit: (model) => model.fit(views),
    use: (model) => model.transform(views),
  }),
  ...family(deep, named(/Encoder$/), {
    common: { latentDimensions: 2, featureSize: 16 },
    options: { Encoder: { layerSizes: [4] }, CNNEncoder: { featureSize: [4, 4] } },
    use: (model) => model.forward(images),
  }),
  ...family(deep, named(/Decoder$/), {
    common: { latentDimensions: 3, featureSize: 16 },
    options: { Decoder: { layerSizes: [4] }, CNNDecoder: { featureSize: [4, 4] } },
    use: (model) => model.forward(z),
  }),
  ...family(deep, named(/^LayersNetwork$/), { use: (model) => model.forward(z) }).map((base) => ({
    ...base,
    make: () =>
      base.Class.from(tf.sequential({ layers: [tf.layers.dense({ units: 2, inputShape: [3] })] })),
  })),
  {
    Class: cli.TableModel,
    make: async () => (await cli.fitTable(await records(), { target: 'target', eps: 0.1 })).robust,
    use: async (model) => model.predict(await records()),
  },
];

/** The type of every class that the packages can save. */
export const savedTypes = [align, cca, cli, deep, linear, ot, neural].flatMap((module) =>
  family(module, () => true, {}).map(({ Class }) => Class.type),
);

/** An output as plain data. */
export function plain(output) {
  return JSON.parse(
    JSON.stringify(output, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)),
  );
}

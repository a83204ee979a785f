import { Matrix, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { ICNN } from '../index.ts';

/** Overwrites a module's variables with those of a fixture. */
export function withVariables(module, variables) {
  for (const [name, { data }] of Object.entries(variables)) module.putVariable(name, data);
  return module;
}

/** Overwrites every variable with signed noise. */
export function scrambled(module, random, scale = 1) {
  for (const [name, { data }] of Object.entries(module.variables)) {
    module.putVariable(
      name,
      data.map(() => scale * random.normal()),
    );
  }
  return module;
}

export const reopen = (model) => model.constructor.fromJSON(JSON.parse(JSON.stringify(model)));

/** A pair of small elu networks in two dimensions. With samples, they start at the Gaussian maps. */
export function smallNetworks(options = {}, samples?) {
  const network = (seed, gaussianMapSamples) =>
    new ICNN({
      dimData: 2,
      dimHidden: [16, 16],
      actFn: 'elu',
      seed,
      gaussianMapSamples,
      ...options,
    });
  return { neuralF: network(1, samples), neuralG: network(2, samples?.toReversed()) };
}

/** Maps that are gradients of convex functions, and so optimal. */
export const maps = {
  // prettier-ignore
  affine: (x) => x.mmul([[2, 0.6], [0.6, 0.7]]).addRowVector([1, -2]),
  bent: (x) =>
    new Matrix(
      x.rows,
      x.columns,
      x.data.map((v) => v / 2 + 1.5 * Math.tanh(3 * v)),
    ),
};

/** Unpaired samples of a standard normal and its image, and fresh points with their images. */
export function problem(map, rows = 2000) {
  const random = new Random(7);
  const [source, other, x] = [rows, rows, 1000].map((count) => random.normalMatrix(count, 2));
  return { source, target: map(other), x, y: map(x) };
}

export const meanSquaredDistance = (a, b) => a.clone().sub(b).norm() ** 2 / a.rows;

/** The percentage of the variance of `truth` that `estimate` leaves unexplained. */
export function unexplained(estimate, truth) {
  const variance = truth.variance('column').reduce((total, v) => total + v);
  return (100 * meanSquaredDistance(estimate, truth)) / variance;
}

/** Fails any test that leaves a tensor behind, or starts a tfjs back end for the application. */
export function expectNoTraces() {
  afterEach(() => {
    expect(tf.engine().state.numTensors).toBe(0);
    expect(tf.getBackend()).toBeUndefined();
  });
}

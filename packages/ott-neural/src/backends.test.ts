import { isBackendAvailable, withBackend } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { describeIf, expectClose } from '@dro/testing';
import { FlowMatching, MongeGapEstimator, W2NeuralDual } from './index.ts';
import { expectNoTraces, maps, problem, smallNetworks } from './testing/builders.ts';

expectNoTraces();

const { source, target } = problem(maps.bent, 32);

for (const backend of ['native', 'gpu']) {
  describeIf(
    isBackendAvailable(backend),
    `the ${backend} back end`,
    `The ${backend} back end`,
    () => {
      test.each([
        [W2NeuralDual, smallNetworks({ ranks: 2 })],
        [
          W2NeuralDual,
          {
            ...smallNetworks({ posWeights: false, actFn: 'leakyRelu' }),
            amortizationLoss: 'objective',
            conjugateSolver: { maxIterations: 0 },
          },
        ],
        [MongeGapEstimator, {}],
        [FlowMatching, {}],
      ])('trains %p as js does', async (Model, own) => {
        const options = { ...own, epochs: 4, optimizer: 'sgd', learningRate: 0.02 };
        const fit = (name) =>
          new Model({ ...options, backend: name }).fit(source, target, {
            validation: [source, target],
          });
        const [found, expected] = [await fit(backend), await fit('js')];
        expectClose(found.transport(source), expected.transport(source), 1e-3);
        expectClose(
          found.history[3].validation.objective,
          expected.history[3].validation.objective,
          1e-3,
        );
      });

      test('steps a train state as js does', () => {
        const [found, expected] = [backend, 'js'].map((name) => {
          const state = withBackend(name, () =>
            smallNetworks().neuralF.createTrainState({ optimizer: 'sgd' }),
          );
          const loss = () =>
            tf.mean(tf.square(tf.sub(state.gradient(tf.tensor(source.to2DArray())), 1)));
          return [state.step(loss), state.step(loss), ...state.unbind().value(source)];
        });
        expectClose(found, expected, 1e-5);
      });
    },
  );
}

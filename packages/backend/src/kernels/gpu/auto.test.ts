// When `auto` chooses a GPU. The device is a stand-in: tfjs's cpu kernels under TensorFlow's name.
import { expectClose } from '@dro/testing';

// The test set-up has loaded the real module already.
jest.resetModules();
jest.mock('./tensorflow.ts', () => ({ hasDriver: jest.fn(), loadTensorFlow: jest.fn() }));
const { Random, withBackend } = jest.requireActual('@dro/backend');
const { tf } = jest.requireActual('@dro/backend/autodiff');
const { accelerator } = jest.requireActual('@dro/backend/internal');
const { Regression } = jest.requireActual('../../autodiff/testing/regression.ts');
const { hasDriver, loadTensorFlow } = jest.requireMock('./tensorflow.ts');

tf.env().set('PROD', true); // Silences the stock back end's banner.
tf.registerBackend('tensorflow', () => new tf.MathBackendCPU(), -1);
tf.copyRegisteredKernels('cpu', 'tensorflow');
const device = { tf, hasGpu: true };

beforeEach(() => {
  device.hasGpu = true;
  hasDriver.mockReturnValue(true);
  loadTensorFlow.mockReturnValue(device);
});

const chosen = (backend, isLarge) => withBackend(backend, () => accelerator(isLarge)?.describe());

/** The tfjs back end that one step on so many weights ran on. */
async function step(weights) {
  let backend;
  const link = (t) => ((backend = tf.getBackend()), t);
  const x = new Random(0).normalMatrix(1, weights);
  const options = { backend: 'auto', epochs: 1, optimizer: 'sgd', learningRate: 0.25, link };
  const model = await new Regression(options).fit([x, [[2]]]);
  // From w = 0, the gradient of (x·w − 2)² is −4x.
  expectClose(model.weights.slice(-20), x.data.slice(-20), 1e-6);
  return backend;
}

test('TensorFlow is not even loaded for small work, a named back end, or without a driver', () => {
  expect([chosen('auto', false), chosen('js', true)]).toEqual([undefined, undefined]);
  hasDriver.mockReturnValue(false);
  expect(chosen('auto', true)).toBeUndefined();
  expect(loadTensorFlow).not.toHaveBeenCalled();
});

test('large work goes to the device only if TensorFlow finds a GPU', () => {
  expect(chosen('auto', true)).toMatchObject({ name: 'gpu', device: 'gpu' });
  device.hasGpu = false;
  expect(chosen('auto', true)).toBeUndefined();
});

test('a network trains there from a million weights, and leaves no tensors', async () => {
  expect([await step(1e6 - 1), await step(1e6)]).toEqual(['dro', 'tensorflow']);
  expect(tf.engine().state.numTensors).toBe(0);
});

import { tf } from '@dro/backend/autodiff';
import { compute, Optimizer, withVariables } from '@dro/backend/autodiff-internal';
import { describeBackends, expectClose } from '@dro/testing';
import torch from './fixtures/optimizers.json';

/** The weights after a step on each of these gradients, and whether every step was finite. */
function descend(optimizer, gradients) {
  const options = { optimizer, learningRate: 0.1, betas: [0.8, 0.99], weightDecay: 0.3 };
  const { result, release } = withVariables(() => {
    const weights = tf.variable(tf.tensor(torch.start));
    const unused = tf.variable(tf.ones([2]));
    const stepper = new Optimizer([weights, unused], options);
    const finite = gradients.every((gradient) =>
      compute(() =>
        stepper.update(stepper.differentiate(() => tf.sum(tf.mul(weights, gradient))).gradients),
      ),
    );
    return { finite, weights: weights.arraySync(), unused: unused.arraySync() };
  });
  release();
  return result;
}

describeBackends('The optimiser', () => {
  test.each(Object.entries(torch.ends))('%s agrees with torch', (optimizer, expected) => {
    const { finite, weights, unused } = descend(optimizer, torch.gradients);
    expectClose(weights, expected, 1e-6);
    expect([finite, unused, tf.engine().state.numTensors]).toEqual([true, [1, 1], 0]);
  });

  test.each([
    ['adam', NaN],
    ['adam', 1e30], // Its square overflows, which would freeze the weight for good.
    ['sgd', Infinity],
  ])('%s reports a gradient of %d', (optimizer, bad) => {
    expect(descend(optimizer, [torch.gradients[0].with(5, bad)]).finite).toBe(false);
  });
});

// Training an ICNN on a loss of one's own.
import { backendInfo, type OptionsOf, withBackend } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  compute,
  divergence,
  Optimizer,
  optimizerOptions,
  variableOf,
  withVariables,
} from '@dro/backend/autodiff-internal';
import { describeValue, invalidInput, mapValues, resolveOptions } from '@dro/backend/internal';
import type { ICNN } from './icnn.ts';
import type { Tensors } from './module.ts';
import { bindPotential, clip, clippedNames, type PotentialValues } from './potential.ts';

/** The options of `createTrainState`. */
export type TrainStateOptions = OptionsOf<typeof optimizerOptions>;

/** An ICNN in training, with its optimiser. */
export interface TrainState {
  /** f at each row, differentiable in the weights. */
  value(x: tf.Tensor2D): tf.Tensor1D;
  /** ∇f at each row, differentiable in the weights. */
  gradient(x: tf.Tensor2D): tf.Tensor2D;
  /** Takes one step on `loss`, and returns its value before the step. Its tensors are freed. */
  step(loss: () => tf.Scalar): number;
  /** The trained network. This frees the state's tensors, and ends its use. */
  unbind(): ICNN;
}

/** A copy of a network, with the values of its live variables. */
export function withValues(network: ICNN, variables: Tensors): ICNN {
  const copy = network.clone();
  for (const name in variables) copy.putVariable(name, arrayOf(variables[name]).data);
  return copy;
}

function allFinite(tensors: readonly (tf.Tensor | undefined)[]): boolean {
  return tensors.every((t) => !t || Number.isFinite(tf.sum(tf.square(t)).dataSync()[0]));
}

/** A train state that starts from `network`, on the current back end. */
export function createTrainState(network: ICNN, options?: TrainStateOptions): TrainState {
  const settings = resolveOptions(optimizerOptions, options);
  const backend = backendInfo().name;
  const { result, release } = withVariables(() => {
    const variables = mapValues(network.variables, variableOf);
    return { variables, optimizer: new Optimizer(Object.values(variables), settings) };
  });
  const { variables, optimizer } = result;
  let steps = 0;
  /** Why the state can no longer be used. */
  let ended: Error | undefined;

  function run<T>(work: () => T): T {
    if (ended) throw ended;
    return withBackend(backend, () => compute(work));
  }

  function end(reason: Error): Error {
    release();
    return (ended = reason);
  }

  function at(x: unknown): PotentialValues {
    const isTensor = x instanceof tf.Tensor;
    if (!isTensor || x.rank !== 2 || x.shape[0] === 0 || x.shape[1] !== network.dimData) {
      const found = isTensor ? `shape [${x.shape.join(', ')}]` : describeValue(x);
      throw invalidInput(`x must be a tensor of shape [n, ${network.dimData}]; got ${found}.`);
    }
    if (x.isDisposed) throw invalidInput('x is a tensor that has been disposed.');
    return bindPotential(network, variables)(x.dtype === 'float32' ? x : tf.cast(x, 'float32'));
  }

  return {
    value: (x) => run(() => tf.reshape<tf.Rank.R1>(at(x).values, [-1])),
    gradient: (x) => run(() => at(x).gradient() as tf.Tensor2D),

    step: (loss) =>
      run(() => {
        if (typeof loss !== 'function') {
          throw invalidInput(
            `loss must be a function that returns a scalar; got ${describeValue(loss)}.`,
          );
        }
        const fail = (what: string): Error => divergence('The ICNN', what, steps + 1);
        const { value, gradients } = optimizer.differentiate(loss);
        if (!Number.isFinite(value)) throw fail(`the loss is ${value}`);
        if (gradients.every((gradient) => !gradient)) {
          throw invalidInput(
            "The loss does not depend on the weights. Call the state's value or gradient inside it.",
          );
        }
        if (!allFinite(gradients)) throw fail('a gradient is not finite');
        if (!optimizer.update(gradients)) throw end(fail('a weight is no longer finite'));
        clip(variables, clippedNames(network));
        steps++;
        return value;
      }),

    unbind() {
      const trained = run(() => withValues(network, variables));
      end(invalidInput('This train state has been unbound. Make another with createTrainState.'));
      return trained;
    },
  };
}

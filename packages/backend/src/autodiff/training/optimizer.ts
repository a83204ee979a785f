// Adam (Kingma and Ba 2015), AdamW (Loshchilov and Hutter 2019), and descent with momentum.
import { DroError } from '../../errors.ts';
import type { Resolved } from '../../options/resolve.ts';
import { arrayOf, tensorOf } from '../arrays.ts';
import { floatKernels } from '../kernels/float.ts';
import { valuesOf } from '../kernels/host-backend.ts';
import type { Update } from '../kernels/interface.ts';
import { onDevice } from '../scope.ts';
import { differentiate } from '../tape.ts';
import { tf } from '../tf.ts';
import type { optimizerOptions } from './options.ts';

/** What an optimiser remembers, as plain data. It is part of the saved format. */
export interface OptimizerState {
  steps: number;
  /** For each variable: the running mean of its gradient, or under sgd its velocity. */
  first: Float32Array[];
  /** For each variable: the running mean of its squared gradient. Empty under sgd. */
  second: Float32Array[];
}

/** The error of a run that has diverged. */
export function divergence(subject: string, what: string, step: number): DroError {
  return new DroError(
    'NUMERICAL_FAILURE',
    `${subject} diverged at step ${step}: ${what}. Lower learningRate, or scale the data.`,
  );
}

/** The kernels' update, as tensor operations for a device. Gives 0, or NaN if it is not finite. */
function updateOnDevice(
  [weight, first, second]: tf.Variable[],
  gradient: tf.Tensor,
  { rate, beta1, beta2, correction, epsilon, penalty, shrink }: Update,
): tf.Tensor {
  const g = penalty === 0 ? gradient : tf.add(gradient, tf.mul(weight, penalty));
  first.assign(tf.add(tf.mul(first, beta1), second ? tf.mul(g, 1 - beta1) : g));
  second?.assign(tf.add(tf.mul(second, beta2), tf.mul(tf.square(g), 1 - beta2)));
  const scale = second ? tf.add(tf.mul(tf.sqrt(second), correction), epsilon) : 1;
  weight.assign(tf.sub(tf.mul(weight, shrink), tf.mul(tf.div(first, scale), rate)));
  return tf.sum(tf.mul(tf.add(weight, scale), 0));
}

/** Updates variables in place. Make it inside `withVariables`, and use it inside `compute`. */
export class Optimizer {
  private readonly variables: readonly tf.Variable[];
  private readonly options: Resolved<typeof optimizerOptions>;
  private readonly first: tf.Variable[];
  private readonly second: tf.Variable[];
  private steps: number;

  /** A saved state is continued, unless it is Adam's and this is sgd, or the reverse. */
  constructor(
    variables: readonly tf.Variable[],
    options: Resolved<typeof optimizerOptions>,
    saved?: OptimizerState,
  ) {
    const adaptive = options.optimizer !== 'sgd';
    const kept = saved && saved.second.length > 0 === adaptive ? saved : undefined;
    const moments = (values?: Float32Array[]): tf.Variable[] =>
      variables.map(({ shape, size }, i) => {
        const data = values?.[i].slice() ?? new Float32Array(size);
        return tf.variable(tensorOf({ shape, data }), false);
      });
    this.variables = variables;
    this.options = options;
    this.first = moments(kept?.first);
    this.second = adaptive ? moments(kept?.second) : [];
    this.steps = kept?.steps ?? 0;
  }

  /** The value of `loss`, and its gradient in each variable that it depends on. */
  differentiate(loss: () => tf.Scalar): { value: number; gradients: (tf.Tensor | undefined)[] } {
    const { value, gradients } = differentiate(loss, this.variables);
    return { value: value.dataSync()[0], gradients };
  }

  /** Takes one step, at `share` of the learning rate. False if a weight is no longer finite. */
  update(gradients: readonly (tf.Tensor | undefined)[], share = 1): boolean {
    const update = this.coefficients(++this.steps, share);
    const updated = this.variables.flatMap((weight, i) => {
      const gradient = gradients[i];
      return gradient ? [{ gradient, slots: [weight, this.first[i], this.second[i]] }] : [];
    });
    if (onDevice()) {
      const checks = updated.map(({ slots, gradient }) => updateOnDevice(slots, gradient, update));
      return checks.length === 0 || tf.addN(checks).dataSync()[0] === 0;
    }
    const { adam, momentum } = floatKernels();
    return updated.every(({ slots: [weight, first, second], gradient }) => {
      const [w, g, m] = [weight, gradient, first].map(valuesOf);
      return second ? adam(w, g, m, valuesOf(second), update) : momentum(w, g, m, update);
    });
  }

  /** A copy of what it remembers. */
  getState(): OptimizerState {
    const read = (moments: tf.Variable[]): Float32Array[] => moments.map((m) => arrayOf(m).data);
    return { steps: this.steps, first: read(this.first), second: read(this.second) };
  }

  private coefficients(step: number, share: number): Update {
    const { optimizer, learningRate, betas, weightDecay } = this.options;
    const [beta1, beta2] = betas;
    const rate = share * learningRate;
    return {
      rate: optimizer === 'sgd' ? rate : rate / (1 - beta1 ** step),
      beta1,
      beta2,
      correction: 1 / Math.sqrt(1 - beta2 ** step),
      epsilon: 1e-8,
      penalty: optimizer === 'adamw' ? 0 : weightDecay,
      shrink: optimizer === 'adamw' ? 1 - rate * weightDecay : 1,
    };
  }
}

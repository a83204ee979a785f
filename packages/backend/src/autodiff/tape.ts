// Control over what tfjs differentiates.
import type { Matrix } from '../data/matrix.ts';
import { invalidInput } from '../errors.ts';
import { tensorOfMatrix } from './arrays.ts';
import { tf } from './tf.ts';

/** Runs `work` unrecorded: no gradient flows through it. Only the tensors it returns are kept. */
export function offTape<T extends tf.TensorContainer>(work: () => T): T {
  const { state } = tf.engine();
  const { gradientDepth, activeTape } = state;
  Object.assign(state, { gradientDepth: 0, activeTape: null });
  try {
    return tf.tidy(work);
  } finally {
    for (const node of state.activeTape ?? []) tf.dispose(node.saved);
    Object.assign(state, { gradientDepth, activeTape });
  }
}

/** The same values, held constant. Nothing is copied. */
export function detach<T extends tf.Tensor>(x: T): T {
  return offTape(() => tf.clone(x));
}

/** The value of `loss`, and its gradient in each of the variables that it depends on. */
export function differentiate(
  loss: () => tf.Scalar,
  variables: readonly tf.Variable[],
): { value: tf.Scalar; gradients: (tf.Tensor | undefined)[] } {
  const scalarLoss = (): tf.Scalar => {
    const value: unknown = loss();
    if (value instanceof tf.Tensor && value.size === 1) return value as tf.Scalar;
    const found = value instanceof tf.Tensor ? `shape [${value.shape}]` : typeof value;
    throw invalidInput(`The loss must be a tensor of one number; got ${found}.`);
  };
  if (variables.length === 0) return { value: scalarLoss(), gradients: [] };
  const { value, grads } = tf.engine().gradients(scalarLoss, [...variables], undefined, true);
  return { value, gradients: grads };
}

/** The same for a sum of terms, which are given too. */
export function differentiateSum(
  losses: () => tf.Tensor[],
  variables: readonly tf.Variable[],
): ReturnType<typeof differentiate> & { terms: tf.Tensor[] } {
  const kept: tf.Tensor[] = [];
  try {
    const result = differentiate(() => {
      // Nothing but the sum would outlive the tape's scope.
      kept.push(...losses().map((term) => tf.keep(term)));
      return kept.reduce((sum, term) => tf.add(sum, term), tf.scalar(0)) as tf.Scalar;
    }, variables);
    return { ...result, terms: kept.map(detach) };
  } finally {
    tf.dispose(kept);
  }
}

/** Enters a value that was computed outside tfjs, with copies of its gradient in each of `inputs`. */
export function withGradients(
  inputs: readonly tf.Tensor[],
  value: number,
  gradients: readonly Matrix[],
): tf.Scalar {
  return tf.customGrad<tf.Scalar>((...operands) => {
    (operands.at(-1) as tf.GradSaveFunc)(gradients.map(tensorOfMatrix));
    return {
      value: tf.scalar(value),
      gradFunc: (dy, saved) => saved.map((gradient) => tf.mul(gradient, dy)),
    };
  })(...inputs);
}

/** elu's backward kernel, dy·(1 + min(y, 0)). */
function eluGrad(dy: tf.Tensor, y: tf.Tensor): tf.Tensor {
  return tf.engine().runKernel('EluGrad', { dy, y });
}

/** That kernel's gradient, which tfjs lacks. */
const eluGradGradient: tf.GradConfig = {
  kernelName: 'EluGrad',
  inputsToSave: ['dy', 'y'],
  gradFunc: (change, [dy, y]) => ({
    dy: () => eluGrad(change as tf.Tensor, y),
    y: () => tf.mul(tf.mul(change as tf.Tensor, dy), tf.step(tf.neg(y))),
  }),
};

/** Records `work` with that gradient, and leaves the application's tfjs as it was. */
function withEluGradGradient(work: () => tf.Tensor): tf.Tensor {
  if (tf.getGradient(eluGradGradient.kernelName)) return work();
  tf.registerGradient(eluGradGradient);
  try {
    return work();
  } finally {
    tf.unregisterGradient(eluGradGradient.kernelName);
  }
}

/** dy·elu′ in one pass, from elu's output y. */
export function eluBackward(dy: tf.Tensor, y: tf.Tensor): tf.Tensor {
  return withEluGradGradient(() => eluGrad(dy, y));
}

/**
 * The derivative of an elementwise function at x, in a form that can be differentiated again.
 *
 * `tf.grad` alone will not do. tfjs records the copy of an output before the operation that made
 * it, so second derivatives of exp, tanh and the like silently lose a term; and it stops with an
 * error at any comparison. So the record is put in order of creation, without the comparisons.
 */
export function derivative(f: (x: tf.Tensor) => tf.Tensor, x: tf.Tensor): tf.Tensor {
  const { state } = tf.engine();
  if (state.gradientDepth === 0) return tf.grad(f)(x);
  const start = state.activeTape.length;
  const slope = withEluGradGradient(() => tf.grad(f)(x));
  const nodes = state.activeTape.splice(start).sort((a, b) => a.outputs[0].id - b.outputs[0].id);
  for (const node of nodes) if (node.outputs[0].dtype === 'bool') node.inputs = {};
  state.activeTape.push(...nodes);
  return slope;
}

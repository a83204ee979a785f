// The scopes in which tensor work runs, and which free what it makes.
import { onTfjsBackend } from '../kernels/gpu/engine.ts';
import { kernels } from '../kernels/select.ts';
import { hostBackendName } from './kernels/register.ts';
import { tf } from './tf.ts';

/** Frees what a failed gradient computation had saved for its backward pass. tfjs leaks it. */
function discardTape(): void {
  const { state } = tf.engine();
  if (state.gradientDepth > 0) return;
  for (const node of state.activeTape ?? []) tf.dispose(node.saved);
  Object.assign(state, { activeTape: null });
}

/** Whether tensors now live on a device, and not in typed arrays. */
export function onDevice(): boolean {
  return kernels().describe().name === 'gpu';
}

/**
 * Runs synchronous tensor work on the current back end. Every tensor that it makes is then freed,
 * even after an error, except variables and a result that is a tensor or an array of tensors.
 */
export function compute<T>(work: () => T): T {
  return onTfjsBackend(tf, onDevice() ? 'tensorflow' : hostBackendName(), () => {
    try {
      let result!: T;
      tf.tidy(() => {
        result = work();
        // tidy would search any other result to its last number.
        const parts: unknown[] = Array.isArray(result) ? result : [result];
        return parts.filter((part) => part instanceof tf.Tensor);
      });
      return result;
    } catch (error) {
      discardTape();
      throw error;
    }
  });
}

/**
 * Runs `work` as {@link compute} does, and gives a function that frees the variables that it made.
 * After an error they are already freed.
 */
export function withVariables<T>(work: () => T): { result: T; release(): void } {
  const all = (): tf.Variable[] => Object.values(tf.engine().state.registeredVariables);
  const before = new Set(all());
  const added = (): tf.Variable[] => all().filter((variable) => !before.has(variable));
  try {
    const result = compute(work);
    const variables = added();
    return { result, release: () => tf.dispose(variables) };
  } catch (error) {
    tf.dispose(added());
    throw error;
  }
}

// Adam (Kingma and Ba, 2015), as plain data that a saved model can hold.

/** Running means of the gradient and of its square, and the number of gradients seen. */
export interface AdamState {
  first: Float64Array;
  second: Float64Array;
  count: number;
}

/** The state before any gradient of `size` entries. */
export function freshAdam(size: number): AdamState {
  return { first: new Float64Array(size), second: new Float64Array(size), count: 0 };
}

/** Takes in a gradient, and gives the uphill direction, whose entries are of size about 1 or less. */
export function adamDirection(
  state: AdamState,
  gradient: Float64Array,
  { beta1 = 0.9, beta2 = 0.999 }: { beta1?: number; beta2?: number } = {},
): Float64Array {
  const { first, second } = state;
  const count = ++state.count;
  const correction = Math.sqrt(1 - beta2 ** count) / (1 - beta1 ** count);
  const direction = new Float64Array(gradient.length);
  for (let j = 0; j < gradient.length; j++) {
    first[j] += (1 - beta1) * (gradient[j] - first[j]);
    second[j] += (1 - beta2) * (gradient[j] * gradient[j] - second[j]);
    if (second[j] > 0) direction[j] = (correction * first[j]) / Math.sqrt(second[j]);
  }
  return direction;
}

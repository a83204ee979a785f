import { type Matrix, type MatrixLike, option, type OptionsOf, withBackend } from '@dro/backend';
import { backendOptions, exp, resolveOptions } from '@dro/backend/internal';
import { dist } from './dist.ts';

const kernelOptions = {
  /** Three names for the Gaussian kernel. */
  method: option.choice('gaussian', 'gauss', 'rbf').default('gaussian'),
  /** The width σ. Default 1. */
  sigma: option.number({ above: 0 }).default(1),
  ...backendOptions,
};

/** The Gaussian kernel exp(−‖u − v‖²/2σ²) between each row u of `x1` and each row v of `x2`. */
export function kernel(
  x1: MatrixLike,
  x2?: MatrixLike | null,
  options?: OptionsOf<typeof kernelOptions>,
): Matrix {
  const { sigma, backend } = resolveOptions(kernelOptions, options);
  return withBackend(backend, () => {
    const result = dist(x1, x2);
    const { data } = result;
    // Two divisions, because σ² may underflow.
    for (let k = 0; k < data.length; k++) data[k] = data[k] / sigma / (-2 * sigma);
    exp(data, data);
    return result;
  });
}

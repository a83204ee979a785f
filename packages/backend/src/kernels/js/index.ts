import { hostDevice } from '../host.ts';
import type { Kernels } from '../interface.ts';
import { jsComparisons } from './comparisons.ts';
import { jsFactors } from './factors.ts';
import { jsProducts } from './products.ts';
import { jsSort } from './sort.ts';
import { jsTransport } from './transport.ts';
import { jsVectors } from './vectors.ts';

/** The back end that runs anywhere: typed-array loops, and ml-matrix's decompositions. */
export const jsKernels: Kernels = {
  describe: () => ({ name: 'js', threads: 1, simd: 'none', device: 'cpu' }),
  ...hostDevice,
  ...jsProducts,
  ...jsComparisons,
  ...jsFactors,
  ...jsVectors,
  ...jsSort,
  ...jsTransport,
};

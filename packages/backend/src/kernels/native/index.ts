import { describeValue, invalidOption } from '../../errors.ts';
import { environmentVariable } from '../../platform.ts';
import { hostDevice, onHost } from '../host.ts';
import type { Kernels } from '../interface.ts';
import { jsKernels } from '../js/index.ts';
import { threadCount } from '../threads.ts';
import { type Binding, configured, loadBinding } from './binding.ts';
import { nativeTransport } from './transport.ts';

/** Below this length, a loop in JavaScript ends before a native call has begun. */
const shortVector = 64;

const nothing = new Float64Array(0);

/** The native back end, on one instruction set. */
export function nativeKernels(binding: Binding, simd: string): Kernels {
  const rust = (): Binding => configured(binding, simd);
  const forLength = (x: Float64Array): Binding | Kernels =>
    x.length < shortVector ? jsKernels : rust();

  return {
    describe: () => ({ name: 'native', threads: threadCount(), simd, device: 'cpu' }),
    ...hostDevice,

    multiply(out, a, b, { transposeA = false, transposeB = false, alpha = 1, accumulate = false }) {
      const inner = transposeA ? a.rows : a.columns;
      // prettier-ignore
      rust().multiply(
        out.data, onHost(a).data, onHost(b).data, out.rows, inner, out.columns,
        transposeA, transposeB, alpha, accumulate,
      );
    },
    gram(out, a, { ofRows = false, accumulate = false }) {
      const inner = ofRows ? a.columns : a.rows;
      rust().gram(out.data, onHost(a).data, out.rows, inner, ofRows, accumulate);
    },
    squaredDistances(out, x, y) {
      rust().squaredDistances(out.data, onHost(x).data, onHost(y).data, x.rows, y.rows, x.columns);
    },
    compare(out, x, y, weights, comparison) {
      rust().compare(out.data, x.data, y.data, weights, x.rows, y.rows, comparison);
    },

    cholesky: (lower, a) => rust().cholesky(lower.data, a.data, a.rows),
    solveTriangular(b, t, { lower, transpose }) {
      rust().solveTriangular(b.data, t.data, t.rows, b.columns, lower, transpose);
    },
    // Where faer gives up, the slower algorithms of the js back end get their turn.
    qr(q, r, a) {
      if (!rust().qr(q?.data ?? nothing, r.data, a.data, a.rows, a.columns)) jsKernels.qr(q, r, a);
    },
    eigh: (values, vectors, a) =>
      rust().eigh(values, vectors.data, a.data, a.rows) || jsKernels.eigh(values, vectors, a),
    svd: (u, s, v, a) =>
      rust().svd(u.data, s, v.data, a.data, a.rows, a.columns) || jsKernels.svd(u, s, v, a),

    exp: (out, x) => forLength(x).exp(out, x),
    log: (out, x) => forLength(x).log(out, x),
    sum: (x) => forLength(x).sum(x),
    dot: (x, y) => forLength(x).dot(x, y),
    extent: (x) => forLength(x).extent(x),
    sort: ({ sorted, order }, x) => rust().sort(sorted, x, order),

    ...nativeTransport(rust),
  };
}

/** The native back end on the widest vectors (or those of `DRO_SIMD`), or why it is unavailable. */
export function loadNative(): Kernels | string {
  const binding = loadBinding();
  if (typeof binding === 'string') return binding;
  const available = binding.instructionSets();
  const simd = environmentVariable('DRO_SIMD') ?? available[0];
  if (available.includes(simd)) return nativeKernels(binding, simd);
  throw invalidOption(
    `DRO_SIMD must be one of ${available.join(', ')} on this processor; got ${describeValue(simd)}.`,
  );
}

// Matrix products, alone and fused with a bias and an activation; and sums, which are products with ones.
import { entryCount } from '../../scalars.ts';
import { tf } from '../tf.ts';
import { combine, map } from './elementwise.ts';
import { floatKernels } from './float.ts';
import { host, produce, type Replacement } from './host-backend.ts';

type Inputs = Record<string, tf.TensorInfo>;

/** The i-th of the matrices of `size` entries in a stack. A stack of one stands for any i. */
function matrixAt(stack: Float32Array, i: number, size: number): Float32Array {
  return stack.length === size ? stack : stack.subarray(i * size, (i + 1) * size);
}

function matMul(
  { a, b }: Inputs,
  { transposeA, transposeB }: tf.BatchMatMulAttrs,
): tf.TensorInfo | undefined {
  const [rows, inner] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const [depth, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2);
  const stacks = [a, b].map(({ shape }) => shape.slice(0, -2));
  const stack = tf.backend_util.assertAndGetBroadcastShape(stacks[0], stacks[1]);
  const count = entryCount(stack);
  const whole = stacks.every((own) => entryCount(own) === 1 || entryCount(own) === count);
  if (!whole || inner !== depth || inner === undefined || columns === undefined) return undefined;
  return produce([...stack, rows, columns], [a, b], (out, [lefts, rights]) => {
    for (let i = 0; i < count; i++) {
      const left = matrixAt(lefts, i, rows * inner);
      const right = matrixAt(rights, i, inner * columns);
      const shape = { rows, inner, columns, transposeA, transposeB };
      floatKernels().multiply(matrixAt(out, i, rows * columns), left, right, shape);
    }
  });
}

/** What the fused kernels add to a product or a convolution. */
interface Fusion {
  activation: string;
  leakyreluAlpha?: number;
}

const fusedActivations = {
  relu: 'relu',
  elu: 'elu',
  sigmoid: 'sigmoid',
  leakyrelu: 'leakyRelu',
} as const;

/** A kernel followed by the addition of `bias`, if there is one, and by an activation. */
export function fused<Attributes>(
  kernel: (inputs: Inputs, attributes: Attributes) => tf.TensorInfo | undefined,
): Replacement<Attributes & Fusion> {
  return (inputs, attributes) => {
    const { activation = 'linear', leakyreluAlpha } = attributes;
    const name = fusedActivations[activation as keyof typeof fusedActivations];
    let result = name || activation === 'linear' ? kernel(inputs, attributes) : undefined;
    if (!result) return undefined;
    const replace = (previous: tf.TensorInfo, next: tf.TensorInfo): tf.TensorInfo => {
      host().disposeData(previous.dataId);
      return next;
    };
    if (inputs.bias) result = replace(result, combine('add', result, inputs.bias));
    return name ? replace(result, map(name, result, leakyreluAlpha)) : result;
  };
}

/** Sums each run of `length` entries, in float64. */
function sumRuns(out: Float32Array, x: Float32Array, length: number, factor: number): void {
  for (let i = 0, k = 0; i < out.length; i++) {
    const end = k + length;
    let [even, odd] = [0, 0];
    for (; k + 1 < end; k += 2) {
      even += x[k];
      odd += x[k + 1];
    }
    out[i] = factor * (even + odd + (k < end ? x[k++] : 0));
  }
}

/** The sum or the mean over adjacent axes. */
function reduce(
  x: tf.TensorInfo,
  { axis, keepDims }: tf.SumAttrs,
  mean: boolean,
): tf.TensorInfo | undefined {
  const axes = tf.util.parseAxisParam(axis, x.shape).sort((a, b) => a - b);
  const [first] = axes;
  if (axes.length === 0 || axes.some((own, k) => own !== first + k)) return undefined;
  const [before, after] = [x.shape.slice(0, first), x.shape.slice(first + axes.length)];
  const [outer, columns] = [entryCount(before), entryCount(after)];
  const inner = entryCount(x.shape) / (outer * columns);
  const factor = mean ? 1 / inner : 1;
  const weights = new Float32Array(columns === 1 ? 0 : inner).fill(factor);
  return produce(
    [...before, ...(keepDims ? axes.map(() => 1) : []), ...after],
    [x],
    (out, [values]) => {
      if (columns === 1) return sumRuns(out, values, inner, factor);
      for (let i = 0; i < outer; i++) {
        const block = matrixAt(values, i, inner * columns);
        floatKernels().multiply(matrixAt(out, i, columns), weights, block, {
          rows: 1,
          inner,
          columns,
        });
      }
    },
  );
}

/** These kernels, by tfjs's names. */
export const productKernels: Record<string, Replacement> = {
  BatchMatMul: matMul,
  _FusedMatMul: fused(matMul),
  Sum: ({ x }, attributes: tf.SumAttrs) => reduce(x, attributes, false),
  Mean: ({ x }, attributes: tf.MeanAttrs) => reduce(x, attributes, true),
};

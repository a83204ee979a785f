// Kernels that treat each entry alone: activations, and arithmetic with broadcasting.
import { tf } from '../tf.ts';
import { floatKernels } from './float.ts';
import { produce, type Replacement } from './host-backend.ts';
import type { BinaryName, UnaryName } from './interface.ts';

/** A function of each entry of x. */
export function map(name: UnaryName, x: tf.TensorInfo, alpha = 0): tf.TensorInfo {
  return produce(x.shape, [x], (out, [values]) => floatKernels().map(name, out, values, alpha));
}

/** A run of axes along which each operand either varies throughout, or is repeated. */
interface Axis {
  length: number;
  inA: boolean;
  inB: boolean;
}

/** The axes of a broadcast, merged into as few as possible, and at least two. */
function mergeAxes(shape: number[], a: number[], b: number[]): Axis[] {
  const axes: Axis[] = [];
  shape.forEach((length, k) => {
    if (length === 1) return;
    const inA = a[k - shape.length + a.length] === length;
    const inB = b[k - shape.length + b.length] === length;
    const last = axes.at(-1);
    if (last?.inA === inA && last.inB === inB) last.length *= length;
    else axes.push({ length, inA, inB });
  });
  while (axes.length < 2) axes.unshift({ length: 1, inA: true, inB: true });
  return axes;
}

type Floats = Float32Array;

function combineAlong(name: BinaryName, out: Floats, a: Floats, b: Floats, axes: Axis[]): void {
  const [outer, inner] = axes;
  if (axes.length === 2) {
    const left = { data: a, hasRows: outer.inA, hasColumns: inner.inA };
    const right = { data: b, hasRows: outer.inB, hasColumns: inner.inB };
    return floatKernels().combine(name, out, left, right, inner.length);
  }
  for (let i = 0; i < outer.length; i++) {
    const part = (data: Floats, varies: boolean): Floats => {
      const size = data.length / outer.length;
      return varies ? data.subarray(i * size, (i + 1) * size) : data;
    };
    combineAlong(name, part(out, true), part(a, outer.inA), part(b, outer.inB), axes.slice(1));
  }
}

/** A function of each pair of entries of a and b, broadcast together. */
export function combine(name: BinaryName, a: tf.TensorInfo, b: tf.TensorInfo): tf.TensorInfo {
  const shape = tf.backend_util.assertAndGetBroadcastShape(a.shape, b.shape);
  const axes = mergeAxes(shape, a.shape, b.shape);
  return produce(shape, [a, b], (out, [left, right]) => combineAlong(name, out, left, right, axes));
}

/** These kernels, by tfjs's names. */
export const elementwiseKernels: Record<string, Replacement<{ alpha: number }>> = {
  Relu: ({ x }) => map('relu', x),
  LeakyRelu: ({ x }, { alpha }) => map('leakyRelu', x, alpha),
  Step: ({ x }, { alpha }) => map('step', x, alpha),
  Elu: ({ x }) => map('elu', x),
  Softplus: ({ x }) => map('softplus', x),
  Sigmoid: ({ x }) => map('sigmoid', x),
  Tanh: ({ x }) => map('tanh', x),
  Exp: ({ x }) => map('exp', x),
  Square: ({ x }) => map('square', x),
  Sqrt: ({ x }) => map('sqrt', x),
  Abs: ({ x }) => map('abs', x),
  Neg: ({ x }) => map('neg', x),
  Add: ({ a, b }) => combine('add', a, b),
  Sub: ({ a, b }) => combine('subtract', a, b),
  Multiply: ({ a, b }) => combine('multiply', a, b),
  RealDiv: ({ a, b }) => combine('divide', a, b),
  EluGrad: ({ dy, y }) => combine('eluGrad', dy, y),
};

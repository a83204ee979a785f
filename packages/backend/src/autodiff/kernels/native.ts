// The float32 loops of the Rust library.
import { type Binding, configured } from '../../kernels/native/binding.ts';
import { binaryNames, type FloatKernels, type Spread, unaryNames } from './interface.ts';
import { jsFloatKernels as js } from './js.ts';

type Floats = Float32Array;

/** The same arguments, with float32 arrays. */
type InFloats<List> = { [K in keyof List]: List[K] extends Float64Array ? Floats : List[K] };

/** The library's float32 exports. Each checks its lengths, and that no output overlaps. */
export interface FloatBinding extends Binding {
  floatMultiply(...operands: InFloats<Parameters<Binding['multiply']>>): void;
  floatMap(code: number, out: Floats, x: Floats, alpha: number): void;
  floatCombine(
    code: number,
    out: Floats,
    a: Floats,
    aLayout: number,
    b: Floats,
    bLayout: number,
    columns: number,
  ): void;
  floatGather(out: Floats, x: Floats, starts: Int32Array, stride: number, length: number): void;
  floatScatter(out: Floats, x: Floats, starts: Int32Array, stride: number, length: number): void;
  floatAdam(w: Floats, gradient: Floats, m: Floats, v: Floats, update: Float64Array): boolean;
}

/** Below this length, a loop in JavaScript ends before a native call has begun. */
const short = 32;

const layoutOf = ({ hasRows, hasColumns }: Spread): number => +hasRows + 2 * +hasColumns;

/** The kernels of the native back end, on one instruction set. */
export function nativeFloatKernels(binding: FloatBinding, simd: string): FloatKernels {
  const rust = (): FloatBinding => configured(binding, simd);
  const coefficients = new Float64Array(7);
  return {
    multiply(out, a, b, shape) {
      const {
        rows,
        inner,
        columns,
        transposeA = false,
        transposeB = false,
        accumulate = false,
      } = shape;
      rust().floatMultiply(out, a, b, rows, inner, columns, transposeA, transposeB, 1, accumulate);
    },
    map(name, out, x, alpha) {
      if (out.length < short) js.map(name, out, x, alpha);
      else rust().floatMap(unaryNames.indexOf(name), out, x, alpha);
    },
    combine(name, out, a, b, columns) {
      if (out.length < short) return js.combine(name, out, a, b, columns);
      const code = binaryNames.indexOf(name);
      rust().floatCombine(code, out, a.data, layoutOf(a), b.data, layoutOf(b), columns);
    },
    gather(out, x, { starts, stride, length }) {
      rust().floatGather(out, x, starts, stride, length);
    },
    scatter(out, x, { starts, stride, length }) {
      rust().floatScatter(out, x, starts, stride, length);
    },
    adam(w, gradient, m, v, update) {
      if (w.length < short) return js.adam(w, gradient, m, v, update);
      const { rate, beta1, beta2, correction, epsilon, penalty, shrink } = update;
      coefficients.set([rate, beta1, beta2, correction, epsilon, penalty, shrink]);
      return rust().floatAdam(w, gradient, m, v, coefficients);
    },
    // With no root and no division, this pass gains too little from Rust.
    momentum: js.momentum,
  };
}

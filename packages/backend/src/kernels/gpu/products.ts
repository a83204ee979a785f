// Products and distances on the device. Operands in the host's memory stay there, in float64, unless
// the caller accepts a rounded product: an algorithm must not lose digits that it did not give up.
import type { Tensor2D } from '@tensorflow/tfjs';
import type { Operand, ProductKernels } from '../interface.ts';
import { mirrorLower } from '../transpose.ts';
import { download, isResident, readInto, scaledOf } from './resident.ts';
import type { TensorFlow } from './tensorflow.ts';

/** Below this many multiplications, a product ends on the CPU before its operands have crossed. */
const leastWork = 2 ** 21;

/** Σₖ (xₖ − yₖ)², for columns xₖ and rows yₖ. It holds no more than three matrices at once. */
export function sumOfSquares({ tf }: TensorFlow, x: Tensor2D[], y: Tensor2D[]): Tensor2D {
  let total: Tensor2D = tf.squaredDifference(x[0], y[0]);
  for (let k = 1; k < x.length; k++) {
    const before = total;
    total = tf.tidy(() => tf.add<Tensor2D>(before, tf.squaredDifference(x[k], y[k])));
    before.dispose();
  }
  return total;
}

/** The product kernels, which leave to `cpu` whatever is not for the device. */
export function gpuProducts(tensorflow: TensorFlow, cpu: ProductKernels): ProductKernels {
  const { tf, run } = tensorflow;
  const host = (operand: Operand): Operand => download(tensorflow, operand);
  const isEmpty = ({ rows, columns }: Operand): boolean => rows * columns === 0;
  const staysOnHost = (...operands: Operand[]): boolean =>
    !operands.some(isResident) || operands.some(isEmpty);

  return {
    multiply(out, a, b, form) {
      const { transposeA = false, transposeB = false, alpha = 1, accumulate } = form;
      const work = a.rows * a.columns * out.columns;
      const isWorthSending =
        form.rounded && work >= leastWork && Math.min(out.rows, out.columns) > 1;
      if (!isWorthSending && staysOnHost(a, b)) return cpu.multiply(out, host(a), host(b), form);
      run(() => {
        const [left, right] = [scaledOf(tensorflow, a), scaledOf(tensorflow, b)];
        const product: Tensor2D = tf.matMul(left.tensor, right.tensor, transposeA, transposeB);
        readInto(out.data, product, alpha * left.scale * right.scale, accumulate);
      });
    },

    gram(out, a, form) {
      if (staysOnHost(a)) return cpu.gram(out, host(a), form);
      run(() => {
        const { tensor, scale } = scaledOf(tensorflow, a);
        const product: Tensor2D = tf.matMul(tensor, tensor, !form.ofRows, form.ofRows === true);
        readInto(out.data, product, scale * scale, form.accumulate);
      });
      mirrorLower(out);
    },

    squaredDistances(out, x, y) {
      if (staysOnHost(x, y)) return cpu.squaredDistances(out, host(x), host(y));
      run(() => {
        const sides = [scaledOf(tensorflow, x), scaledOf(tensorflow, y)];
        const scale = Math.max(sides[0].scale, sides[1].scale);
        const [u, v] = sides.map((side) => tf.mul<Tensor2D>(side.tensor, side.scale / scale));
        const columns = tf.split<Tensor2D>(u, x.columns, 1);
        const rows = tf.split<Tensor2D>(tf.transpose(v), y.columns, 0);
        readInto(out.data, sumOfSquares(tensorflow, columns, rows), scale * scale);
      });
    },
  };
}

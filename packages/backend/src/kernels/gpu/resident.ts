// Float64 matrices as float32 tensors on the device.
import type { Tensor2D } from '@tensorflow/tfjs';
import { invalidInput } from '../../errors.ts';
import { clamp } from '../../scalars.ts';
import type { Dense, Operand, Resident } from '../interface.ts';
import type { TensorFlow } from './tensorflow.ts';

/** A matrix that equals scale·tensor. */
export interface Scaled {
  tensor: Tensor2D;
  scale: number;
}

/** A power of two that brings the finite values near 1, so that float32's range holds them. */
export function scaleOf(...arrays: Float64Array[]): number {
  let largest = 0;
  for (const values of arrays) {
    for (let k = 0; k < values.length; k++) {
      const size = Math.abs(values[k]);
      if (size > largest && size < Infinity) largest = size;
    }
  }
  return 2 ** clamp(Math.round(Math.log2(largest || 1)), -1000, 1000);
}

/** factor·matrix as a tensor. Call it inside `run`. */
export function tensorOf({ tf }: TensorFlow, { data, rows, columns }: Dense, factor = 1): Tensor2D {
  const values = new Float32Array(data.length);
  for (let k = 0; k < values.length; k++) values[k] = factor * data[k];
  return tf.tensor2d(values, [rows, columns], 'float32');
}

/** Writes or adds factor·tensor to `out`. */
export function readInto(
  out: Float64Array,
  tensor: Tensor2D,
  factor: number,
  accumulate = false,
): void {
  const values = tensor.dataSync();
  for (let k = 0; k < out.length; k++) out[k] = factor * values[k] + (accumulate ? out[k] : 0);
}

/** Whether an operand is on the device. */
export function isResident(operand: Operand): operand is Resident & Scaled {
  return 'tensor' in operand;
}

/** An operand on the device. Call it inside `run`, which frees the tensor if it is new. */
export function scaledOf(tensorflow: TensorFlow, operand: Operand): Scaled {
  if (!isResident(operand)) {
    const scale = scaleOf((operand as Dense).data);
    return { tensor: tensorOf(tensorflow, operand as Dense, 1 / scale), scale };
  }
  if (operand.tensor.isDisposed) throw invalidInput('The operand has been released.');
  return operand;
}

/** A copy of a matrix that stays on the device until it is released. */
export function upload(tensorflow: TensorFlow, matrix: Dense): Resident {
  const scale = scaleOf(matrix.data);
  const tensor = tensorflow.run(() => tensorflow.tf.keep(tensorOf(tensorflow, matrix, 1 / scale)));
  const resident: Resident & Scaled = {
    rows: matrix.rows,
    columns: matrix.columns,
    tensor,
    scale,
    release: () => tensor.dispose(),
  };
  return resident;
}

/** An operand in the host's memory. */
export function download(tensorflow: TensorFlow, operand: Operand): Dense {
  if (!isResident(operand)) return operand as Dense;
  const { tensor, scale } = scaledOf(tensorflow, operand);
  const data = new Float64Array(tensor.size);
  tensorflow.run(() => readInto(data, tensor, scale));
  return { data, rows: operand.rows, columns: operand.columns };
}

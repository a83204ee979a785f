// Between calls, weights and data live in typed arrays. These carry them to and from tensors.
import { Matrix } from '../data/matrix.ts';
import { findNonFinite, toMatrix } from '../data/validate.ts';
import { DroError, invalidInput } from '../errors.ts';
import { maxAbs } from '../linalg/vectors.ts';
import { compute } from './scope.ts';
import { tf } from './tf.ts';

/** A row-major float32 array of any rank. Of rank 2, it is a `MatrixLike`. */
export interface FloatArray {
  shape: number[];
  data: Float32Array;
}

/** The least magnitude that rounds to infinity in float32. */
const overflow = 2 ** 128 - 2 ** 103;

/** A float32 copy of a user's matrix, checked as by `toMatrix`. */
export function toFloatArray(
  like: unknown,
  name: string,
  expected: { rows?: number; columns?: number } = {},
): FloatArray {
  const { data, rows, columns } = toMatrix(like, name, expected);
  if (maxAbs(data) >= overflow) {
    const k = data.findIndex((value) => Math.abs(value) >= overflow);
    const place = `${name}[${Math.floor(k / columns)}][${k % columns}]`;
    throw invalidInput(`${place} is ${data[k]}, too large for float32. Scale the data.`);
  }
  return { shape: [rows, columns], data: new Float32Array(data) };
}

/** A tensor that shares the array's storage. Neither may change while the tensor is in use. */
export function tensorOf<T extends tf.Tensor = tf.Tensor2D>({ shape, data }: FloatArray): T {
  return tf.engine().makeTensor(data, shape, 'float32') as T;
}

/** A trusted matrix, rounded to a tensor. */
export function tensorOfMatrix({ rows, columns, data }: Matrix): tf.Tensor2D {
  return tensorOf({ shape: [rows, columns], data: new Float32Array(data) });
}

/** A trainable variable that starts as a copy of the array. */
export function variableOf({ shape, data }: FloatArray): tf.Variable {
  return tf.variable(tensorOf({ shape, data: data.slice() }));
}

/** A copy of a tensor's values. */
export function arrayOf(tensor: tf.Tensor): FloatArray {
  return { shape: [...tensor.shape], data: new Float32Array(tensor.dataSync()) };
}

/** A copy of a tensor, with a row for each entry of its first axis. */
export function matrixOf(tensor: tf.Tensor): Matrix {
  const [rows] = tensor.shape;
  return new Matrix(rows, tensor.size / rows, new Float64Array(tensor.dataSync()));
}

/** A view of the rows of a matrix from `start` up to `end`, or up to the last. */
export function rowRange({ shape, data }: FloatArray, start: number, end: number): FloatArray {
  const [rows, columns] = shape;
  const last = Math.min(end, rows);
  return { shape: [last - start, columns], data: data.subarray(start * columns, last * columns) };
}

/** A copy of the given rows of a matrix, in the given order. */
export function gatherRows({ shape, data }: FloatArray, indices: ArrayLike<number>): FloatArray {
  const columns = shape[1];
  const taken = new Float32Array(indices.length * columns);
  for (let i = 0; i < indices.length; i++) {
    const from = indices[i] * columns;
    if (columns > 32) taken.set(data.subarray(from, from + columns), i * columns);
    else for (let j = 0; j < columns; j++) taken[i * columns + j] = data[from + j];
  }
  return { shape: [indices.length, columns], data: taken };
}

/** Throws `NUMERICAL_FAILURE` unless a network's output is finite. `subject` names the network. */
export function checkOutput(output: Matrix, subject: string): Matrix {
  const bad = findNonFinite(output.data);
  if (bad < 0) return output;
  throw new DroError(
    'NUMERICAL_FAILURE',
    `${subject} gave ${output.data[bad]} for row ${Math.floor(bad / output.columns)}. ` +
      'Networks compute in float32: try scaling the data.',
  );
}

/**
 * Applies a row-wise network to x, a chunk at a time so that its layers take little memory.
 * Call it inside {@link compute} if `network` holds tensors.
 */
export function mapRows(
  x: FloatArray,
  network: (rows: tf.Tensor2D) => tf.Tensor,
  subject: string,
  chunk = 1024,
): Matrix {
  const apply = (start: number): Matrix =>
    compute(() => matrixOf(network(tensorOf(rowRange(x, start, start + chunk)))));
  const first = apply(0);
  const output = new Matrix(x.shape[0], first.columns);
  for (let start = 0; start < output.rows; start += chunk) {
    output.data.set((start === 0 ? first : apply(start)).data, start * output.columns);
  }
  return checkOutput(output, subject);
}

// Between calls, weights and data live in typed arrays. These carry them to and from tensors.
import { Matrix } from '../data/matrix.ts';
import { findNonFinite, toMatrix } from '../data/validate.ts';
import { DroError, invalidInput } from '../errors.ts';
import { maxAbs } from '../linalg/vectors.ts';
import { entryCount } from '../scalars.ts';
import { floatKernels } from './kernels/float.ts';
import { HostBackend } from './kernels/host-backend.ts';
import { borrow } from './kernels/pool.ts';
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

/** Our own back end, if it is the active one. */
function activeHost(): HostBackend | undefined {
  const backend = tf.backend();
  return backend instanceof HostBackend ? backend : undefined;
}

/** A tensor whose every entry `fill` writes, in storage that is reused. */
export function filledTensor<T extends tf.Tensor>(
  shape: number[],
  fill: (data: Float32Array) => void,
): T {
  const data = borrow(entryCount(shape));
  fill(data);
  const tensor = tensorOf<T>({ shape, data });
  activeHost()?.adopt(tensor.dataId);
  return tensor;
}

/** A trusted matrix, rounded to a tensor. */
export function tensorOfMatrix({ rows, columns, data }: Matrix): tf.Tensor2D {
  return filledTensor([rows, columns], (out) => out.set(data));
}

/** A trainable variable that starts as a copy of the array. */
export function variableOf({ shape, data }: FloatArray): tf.Variable {
  return tf.variable(tensorOf({ shape, data: data.slice() }));
}

/** A tensor's values, to be copied at once. Unlike `dataSync`, it lets their array be reused. */
function peek(tensor: tf.Tensor): ArrayLike<number> {
  const { backend } = tf.engine().state.tensorInfo.get(tensor.dataId) ?? {};
  const isOurs = backend instanceof HostBackend && !tensor.isDisposed;
  return isOurs ? backend.peek(tensor.dataId) : tensor.dataSync();
}

/** A copy of a tensor's values. */
export function arrayOf(tensor: tf.Tensor): FloatArray {
  return { shape: [...tensor.shape], data: new Float32Array(peek(tensor)) };
}

/** A copy of a tensor, with a row for each entry of its first axis. */
export function matrixOf(
  tensor: tf.Tensor,
  out = new Matrix(tensor.shape[0], tensor.size / tensor.shape[0]),
): Matrix {
  out.data.set(peek(tensor));
  return out;
}

/** A view of the rows of a matrix from `start` up to `end`, or up to the last. */
export function rowRange({ shape, data }: FloatArray, start: number, end: number): FloatArray {
  const [rows, columns] = shape;
  const last = Math.min(end, rows);
  return { shape: [last - start, columns], data: data.subarray(start * columns, last * columns) };
}

/** A copy of the given rows of a matrix, in the given order. `room` may be longer than it needs. */
export function gatherRows(
  { shape: [, columns], data }: FloatArray,
  rows: ArrayLike<number>,
  room: Float32Array = new Float32Array(rows.length * columns),
): FloatArray {
  const taken = room.subarray(0, rows.length * columns);
  const starts = rows instanceof Int32Array ? rows : Int32Array.from(rows);
  floatKernels().gather(taken, data, { starts, stride: columns, length: columns });
  return { shape: [rows.length, columns], data: taken };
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

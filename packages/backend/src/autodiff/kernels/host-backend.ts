// Our tfjs back end's storage: that of the stock cpu back end, with arrays reused once freed.
import { tf } from '../tf.ts';
import type { Fill, Recording } from './recording.ts';

/** Shorter arrays are as cheap to allocate as to reuse. */
const shortest = 32;
/** The most bytes that may wait to be reused. */
const poolLimit = 2 ** 27;

/** Freed arrays, by length. */
interface Pool {
  arrays: Map<number, Float32Array[]>;
  bytes: number;
}

type Stored = ReturnType<tf.MathBackendCPU['data']['get']> & {
  /** Only our kernels have seen the array, so nothing can hold it once its tensors are freed. */
  reusable?: boolean;
};

/** A fresh array costs page faults and collections: more than most passes over it. */
export class HostBackend extends tf.MathBackendCPU {
  /** Where kernels are being noted, if anywhere. */
  recording: Recording | undefined;
  /** Held weakly, so that the memory goes back once the work is over. */
  private pool: WeakRef<Pool> | undefined;

  constructor() {
    super();
    // The stock back end prints a banner on its first use.
    Object.assign(this, { firstUse: false });
  }

  /** An array whose contents are arbitrary. */
  allocate(length: number): Float32Array {
    const pool = length < shortest || this.recording ? undefined : this.pool?.deref();
    const array = pool?.arrays.get(length)?.pop();
    if (!pool || !array) return new Float32Array(length);
    pool.bytes -= array.byteLength;
    return array;
  }

  /** Makes a kernel's output of an array from {@link HostBackend.allocate}. */
  output(shape: number[], values: Float32Array): tf.TensorInfo {
    const info = this.makeTensorInfo(shape, 'float32', values);
    (this.data.get(info.dataId) as Stored).reusable = values.length >= shortest && !this.recording;
    return info;
  }

  /** Notes that other code may keep a tensor's array, or a view of it. */
  share(dataId: object): void {
    if (this.recording) this.recording.complete = false;
    (this.data.get(dataId) as Stored).reusable = false;
  }

  override readSync(dataId: object): tf.backend_util.BackendValues {
    this.share(dataId);
    return super.readSync(dataId);
  }

  override disposeData(dataId: object, force = false): boolean {
    const stored: Stored | undefined = this.data.has(dataId) ? this.data.get(dataId) : undefined;
    const freed = super.disposeData(dataId, force);
    if (freed && stored?.reusable) this.recycle(stored.values as Float32Array);
    return freed;
  }

  private recycle(array: Float32Array): void {
    let pool = this.pool?.deref();
    if (!pool || pool.bytes > poolLimit) {
      pool = { arrays: new Map(), bytes: 0 };
      this.pool = new WeakRef(pool);
    }
    const arrays = pool.arrays.get(array.length);
    if (arrays) arrays.push(array);
    else pool.arrays.set(array.length, [array]);
    pool.bytes += array.byteLength;
  }
}

/** The active back end, which inside a kernel or `compute` is ours. */
export function host(): HostBackend {
  return tf.backend() as HostBackend;
}

/** The storage of a float32 tensor. It is valid until the tensor is freed. */
export function valuesOf(tensor: tf.TensorInfo): Float32Array {
  return host().data.get(tensor.dataId).values as Float32Array;
}

/**
 * A replacement for a stock kernel. It is given only float32 tensors that are not empty, and may
 * still leave a case to the stock kernel by returning `undefined`.
 */
export type Replacement<Attributes = never, Inputs = Record<string, tf.TensorInfo>> = (
  inputs: Inputs,
  attributes: Attributes,
) => tf.TensorInfo | tf.TensorInfo[] | undefined;

/** A kernel's output, which `fill` computes from these tensors. */
export function produce(shape: number[], tensors: tf.TensorInfo[], fill: Fill): tf.TensorInfo {
  const backend = host();
  const [out, inputs] = [backend.allocate(sizeOf(shape)), tensors.map(valuesOf)];
  fill(out, inputs);
  if (backend.recording) {
    backend.recording.add({ fill, out, inputs });
    for (const { dataId } of tensors) backend.recording.dataIds.add(dataId);
  }
  return backend.output(shape, out);
}

/** The number of entries of a shape. */
export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const length of shape) size *= length;
  return size;
}

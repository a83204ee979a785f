// Our tfjs back end's storage: that of the stock cpu back end, with arrays reused once freed.
import { entryCount } from '../../scalars.ts';
import { tf } from '../tf.ts';
import { borrow, giveBack } from './pool.ts';
import type { Fill, Recording } from './recording.ts';

type Stored = ReturnType<tf.MathBackendCPU['data']['get']> & {
  /** Only our kernels have seen the array, so nothing can hold it once its tensors are freed. */
  reusable?: boolean;
};

/** The back end under our kernels. */
export class HostBackend extends tf.MathBackendCPU {
  /** Where kernels are being noted, if anywhere. */
  recording: Recording | undefined;

  constructor() {
    super();
    // The stock back end prints a banner on its first use.
    Object.assign(this, { firstUse: false });
  }

  /** Notes that a tensor's array was borrowed, and can go back once the tensor is freed. */
  adopt(dataId: object): void {
    // A recording keeps the arrays that it reads.
    (this.data.get(dataId) as Stored).reusable = !this.recording;
  }

  /** A tensor's values, for a reader that only copies them. */
  peek(dataId: object): Float32Array {
    if (this.recording) this.recording.complete = false;
    return this.data.get(dataId).values as Float32Array;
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
    if (freed && stored?.reusable) giveBack(stored.values as Float32Array);
    return freed;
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
  const [out, inputs] = [borrow(entryCount(shape)), tensors.map(valuesOf)];
  fill(out, inputs);
  if (backend.recording) {
    backend.recording.add({ fill, out, inputs });
    for (const { dataId } of tensors) backend.recording.dataIds.add(dataId);
  }
  const info = backend.makeTensorInfo(shape, 'float32', out);
  backend.adopt(info.dataId);
  return info;
}

// Our tfjs back end: the stock cpu kernels, with the costly ones replaced.
import { tf } from '../tf.ts';
import { convolutionKernels } from './convolutions.ts';
import { copyKernels } from './copies.ts';
import { elementwiseKernels } from './elementwise.ts';
import { host, HostBackend, produce, type Replacement, valuesOf } from './host-backend.ts';
import { poolingKernels } from './pooling.ts';
import { productKernels } from './products.ts';

const backendName = 'dro';

/** Our kernels, by tfjs's names. */
export const replacements: Record<string, Replacement | undefined> = {
  ...elementwiseKernels,
  ...productKernels,
  ...convolutionKernels,
  ...poolingKernels,
  ...copyKernels,
};

/** Stock kernels known to keep no view of their input's array, which can therefore be reused. */
const keepNoView = new Set(['Reshape', 'Identity', 'ExpandDims', 'ZerosLike', 'OnesLike']);

/** The stock cast to float32 only relabels integers and booleans, so the storage is checked too. */
function holdsFloats(tensor: tf.TensorInfo): boolean {
  const values = tensor.dtype === 'float32' ? valuesOf(tensor) : undefined;
  return values?.[Symbol.toStringTag] === 'Float32Array' && values.length > 0;
}

function castKernel(stock: tf.KernelFunc): tf.KernelFunc {
  return (call) => {
    const x = call.inputs.x as tf.TensorInfo;
    const widens = call.attrs?.dtype === 'float32' && (x.dtype === 'bool' || x.dtype === 'int32');
    return widens ? produce(x.shape, [x], (out, [values]) => out.set(values)) : stock(call);
  };
}

function kernelFor({ kernelName, kernelFunc: stock }: tf.KernelConfig): tf.KernelFunc {
  if (kernelName === 'Cast') return castKernel(stock);
  if (keepNoView.has(kernelName)) return stock;
  const replacement = replacements[kernelName];
  return (call) => {
    const tensors = Object.values(call.inputs).filter((input) => input) as tf.TensorInfo[];
    const inputs = call.inputs as Record<string, tf.TensorInfo>;
    const result =
      replacement && tensors.every(holdsFloats)
        ? replacement(inputs, call.attrs as never)
        : undefined;
    if (result) return result;
    for (const { dataId } of tensors) host().share(dataId);
    return stock(call);
  };
}

/** The name of our tfjs back end, which is registered on first use. */
export function hostBackendName(): string {
  if (tf.findBackendFactory(backendName)) return backendName;
  // With a priority below every other, tfjs never picks it for the application.
  tf.registerBackend(backendName, () => new HostBackend(), -1);
  for (const stock of tf.getKernelsForBackend('cpu')) {
    tf.registerKernel({ ...stock, backendName, kernelFunc: kernelFor(stock) });
  }
  return backendName;
}

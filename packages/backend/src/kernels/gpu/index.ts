import type { Kernels } from '../interface.ts';
import { gpuProducts } from './products.ts';
import { download, upload } from './resident.ts';
import { GpuSinkhorn } from './sinkhorn.ts';
import { loadTensorFlow } from './tensorflow.ts';

/**
 * The back end on TensorFlow, or why it is unavailable. Factorisations, passes over vectors and all
 * other float64 work go to the back end that `loadCpu` gives.
 */
export function loadGpu(loadCpu: () => Kernels): Kernels | string {
  const tensorflow = loadTensorFlow();
  if (typeof tensorflow === 'string') return tensorflow;
  const cpu = loadCpu();
  return {
    ...cpu,
    describe: () => ({ ...cpu.describe(), name: 'gpu', device: tensorflow.hasGpu ? 'gpu' : 'cpu' }),
    roundoff: 2 ** -23,
    upload: (matrix) => upload(tensorflow, matrix),
    download: (operand) => download(tensorflow, operand),
    ...gpuProducts(tensorflow, cpu),
    prepareSinkhorn: (cost, bandHeight) => new GpuSinkhorn(tensorflow, cost, bandHeight),
  };
}

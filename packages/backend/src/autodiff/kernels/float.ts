import type { Kernels } from '../../kernels/interface.ts';
import { loadBinding } from '../../kernels/native/binding.ts';
import { kernels } from '../../kernels/select.ts';
import type { FloatKernels } from './interface.ts';
import { jsFloatKernels } from './js.ts';
import { type FloatBinding, nativeFloatKernels } from './native.ts';

const counterparts = new WeakMap<Kernels, FloatKernels>();

/** The float32 kernels of the current back end. */
export function floatKernels(): FloatKernels {
  const current = kernels();
  let found = counterparts.get(current);
  if (!found) {
    const { name, simd } = current.describe();
    found =
      name === 'native' ? nativeFloatKernels(loadBinding() as FloatBinding, simd) : jsFloatKernels;
    counterparts.set(current, found);
  }
  return found;
}

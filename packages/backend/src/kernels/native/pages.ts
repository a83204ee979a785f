import { loadBinding } from './binding.ts';

/** Smaller arrays may not hold one whole huge page. */
const leastBytes = 2 ** 22;

let library: { preferHugePages(array: Float64Array): void } | string | undefined;

/** Asks for huge pages under a fresh array, where the native library is there to ask. */
export function preferHugePages(array: Float64Array): Float64Array {
  if (array.byteLength < leastBytes) return array;
  library ??= loadBinding() as unknown as NonNullable<typeof library>;
  if (typeof library !== 'string') library.preferHugePages(array);
  return array;
}

import { describeIf } from '@dro/testing';
import { jsKernels } from './js/index.ts';
import { loadBinding } from './native/binding.ts';
import { nativeKernels } from './native/index.ts';
import { testConformance } from './testing/conformance.ts';

describe('js', () => testConformance(() => jsKernels));

const binding = loadBinding();
const built = typeof binding !== 'string';

describeIf(built, 'the native library', 'native', () => {
  describe.each(built ? binding.instructionSets() : ['any'])('on %s vectors', (simd) => {
    testConformance(() => nativeKernels(binding, simd));
  });
});

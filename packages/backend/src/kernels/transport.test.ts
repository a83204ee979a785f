import { describeIf } from '@dro/testing';
import { jsKernels } from './js/index.ts';
import { loadBinding } from './native/binding.ts';
import { nativeKernels } from './native/index.ts';
import { costOf, testTransport } from './testing/transport.ts';
import { setThreads } from './threads.ts';

describe('js', () => testTransport(() => jsKernels));

const binding = loadBinding();
const built = typeof binding !== 'string';
const ones = (length) => new Float64Array(length).fill(1);

/** Sound calls on a 2 × 3 cost: how many outputs lead the arguments, and the arguments. */
const matrix = () => [ones(6), ones(0), 1, false];
const points = () => [ones(8), ones(12), 1, true];
const calls = [matrix, points].flatMap((cost) => [
  ['gibbs', 2, () => [ones(6), ones(2), ones(3), 1, ...cost()]],
  ['scaleToPlan', 1, () => [ones(6), ones(2), ones(3), ...cost()]],
  ['streamSweep', 2, () => [ones(2), ones(3), ones(3), ones(2), 0, 1, ...cost()]],
]);
calls.push(['sweep', 2, () => [ones(2), ones(3), ones(6), ones(2), ones(3), ones(2), 0, 1]]);

describeIf(built, 'the native library', 'native', () => {
  describe.each(built ? binding.instructionSets() : ['any'])('on %s vectors', (simd) => {
    testTransport(() => nativeKernels(binding, simd));
  });

  test('a sweep gives the same bits on one thread and on several', () => {
    const [n, m] = [700, 500];
    const { cost } = costOf('squares', n, m);
    const [one, several] = [1, undefined].map((threads) => {
      setThreads(threads);
      const out = { softmax: ones(n), columnSums: ones(m) };
      const rule = { epsilon: 1, logMasses: ones(n), rate: 0.5 };
      nativeKernels(binding, binding.instructionSets()[0]).streamSweep(out, cost, ones(m), rule);
      return out;
    });
    expect(several).toEqual(one);
  });

  test.each(calls)('%s refuses every wrong length and type', (name, _outputs, call) => {
    expect(() => binding[name](...call())).not.toThrow();
    call().forEach((argument, place) => {
      if (!ArrayBuffer.isView(argument)) return;
      const lengths = argument.length > 0 ? [0, argument.length - 1, argument.length + 1] : [1, 3];
      for (const fault of [...lengths.map(ones), new Float32Array(argument), [...argument], null]) {
        expect(() => binding[name](...call().with(place, fault))).toThrow();
      }
    });
  });

  test.each(calls)('%s refuses an output that overlaps any other array', (name, outputs, call) => {
    for (let output = 0; output < outputs; output++) {
      call().forEach((argument, place) => {
        if (place === output || !(argument.length > 0)) return;
        const [args, buffer] = [call(), ones(20)];
        args[output] = buffer.subarray(0, args[output].length);
        args[place] = buffer.subarray(1, argument.length + 1);
        expect(() => binding[name](...args)).toThrow(/overlaps/);
      });
    }
  });

  test('cheapest refuses every wrong length, and outputs that overlap', () => {
    const call = [new Int32Array(16), new Int32Array(24), ones(6), ones(2), ones(3), 0];
    expect(() => binding.cheapest(...call)).not.toThrow();
    call.slice(0, 5).forEach((array, place) => {
      expect(() => binding.cheapest(...call.with(place, array.subarray(1)))).toThrow(/Expected/);
    });
    expect(() => binding.cheapest(...call.with(0, call[1].subarray(8)))).toThrow(/overlaps/);
  });

  test.each([0, -1, NaN, Infinity])('ε = %d returns, and touches only the outputs', (epsilon) => {
    const [kernel, cost] = [ones(8), ones(6)];
    binding.gibbs(kernel.subarray(1, 7), ones(2), ones(3), epsilon, cost, ones(0), 1, false);
    expect([kernel[0], kernel[7], ...cost]).toEqual([...ones(8)]);
  });
});

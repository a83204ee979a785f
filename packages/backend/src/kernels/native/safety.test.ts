// The library itself, behind the checks that TypeScript makes first.
import { describeIf, expectClose } from '@dro/testing';
import { Random } from '../../random.ts';
import { loadBinding } from './binding.ts';

const binding = loadBinding();
const ones = (length) => new Float64Array(length).fill(1);

/** A sound call of each export. */
const calls = {
  multiply: () => [ones(6), ones(8), ones(12), 2, 4, 3, false, false, 1, false],
  gram: () => [ones(4), ones(6), 2, 3, false, false],
  squaredDistances: () => [ones(6), ones(8), ones(12), 2, 3, 4],
  compare: () => [ones(6), ones(8), ones(12), ones(4), 2, 3, 'absolute'],
  cholesky: () => [ones(4), Float64Array.of(2, 1, 1, 2), 2],
  solveTriangular: () => [ones(6), ones(4), 2, 3, true, false],
  qr: () => [ones(6), ones(4), ones(6), 3, 2],
  eigh: () => [ones(2), ones(4), ones(4), 2],
  svd: () => [ones(6), ones(2), ones(4), ones(6), 3, 2],
  exp: () => [ones(5), ones(5)],
  log: () => [ones(5), ones(5)],
  sort: () => [ones(5), ones(5), new Int32Array(5)],
  dot: () => [ones(5), ones(5)],
};

describeIf(typeof binding !== 'string', 'the native library', 'the native library', () => {
  test.each(Object.keys(calls))('%s refuses every wrong length, size and type', (name) => {
    expect(() => binding[name](...calls[name]())).not.toThrow();
    calls[name]().forEach((argument, place) => {
      const isSize = typeof argument === 'number' && argument > 1;
      const faults = ArrayBuffer.isView(argument)
        ? [
            ones(argument.length - 1),
            ones(argument.length + 1),
            new Float32Array(argument),
            [...argument],
            null,
          ]
        : isSize
          ? [argument + 1, 0, -1, 2 ** 32 - 1, 'two']
          : [];
      for (const fault of faults)
        expect(() => binding[name](...calls[name]().with(place, fault))).toThrow();
    });
  });

  test.each(Object.keys(calls).filter((name) => name !== 'dot'))(
    '%s refuses an overlapping output',
    (name) => {
      const [out, other, ...rest] = calls[name]();
      const buffer = ones(20);
      const overlapping = [buffer.subarray(0, out.length), buffer.subarray(1, other.length + 1)];
      expect(() => binding[name](...overlapping, ...rest)).toThrow(/overlaps/);
    },
  );

  test('treats a detached array as empty', () => {
    const x = ones(100);
    structuredClone(x.buffer, { transfer: [x.buffer] });
    expect(binding.sum(x)).toBe(0);
    expect(() => binding.dot(ones(100), x)).toThrow(/Expected/);
  });

  test('reads shared memory', () => {
    expect(binding.sum(new Float64Array(new SharedArrayBuffer(800)).fill(2))).toBe(200);
  });

  test.each([NaN, Infinity])('declines to factorise %d', (bad) => {
    const a = ones(9).fill(bad, 4, 5);
    expect(binding.svd(ones(9), ones(3), ones(9), a, 3, 3)).toBe(false);
    expect(binding.eigh(ones(3), ones(9), a, 3)).toBe(false);
    expect(binding.qr(ones(9), ones(9), a, 3, 3)).toBe(false);
    expect(binding.cholesky(ones(9), a, 3)).toBe(false);
  });

  test('refuses an unknown instruction set', () => {
    expect(() => binding.configure(1, 'mmx')).toThrow(/instruction set/);
  });

  test('factorises alike on one thread and on several', () => {
    const n = 300;
    const a = new Random(1).normalVector(n * n);
    const [one, several] = [1, 4].map((threads) => {
      binding.configure(threads, binding.instructionSets()[0]);
      const [singular, eigen] = [ones(n), ones(n)];
      expect(binding.svd(ones(n * n), singular, ones(n * n), a, n, n)).toBe(true);
      expect(binding.eigh(eigen, ones(n * n), a, n)).toBe(true);
      return [singular, eigen];
    });
    expectClose(several, one, 1e-12);
  });
});

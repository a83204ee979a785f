// The float32 loops of the Rust library, on every instruction set.
import { Matrix, Random } from '@dro/backend';
import { describeIf, expectClose } from '@dro/testing';
import { loadBinding } from '../../kernels/native/binding.ts';
import { jsFloatKernels as js } from './js.ts';
import { nativeFloatKernels } from './native.ts';

const binding = loadBinding();
const isBuilt = typeof binding !== 'string';
const random = new Random(0);
const draw = (length, density = 1) =>
  Float32Array.from({ length }, () => (random.uniform() < density ? random.normal() : 0));

describeIf(isBuilt, 'the native library', 'float32 kernels', () => {
  describe.each(isBuilt ? binding.instructionSets() : ['none'])('on %s', (simd) => {
    const native = nativeFloatKernels(binding, simd);

    // These sizes end in a partial mask and a partial panel, and are enough for two threads.
    const [rows, inner, columns] = [131, 300, 221];
    const [a, b, start] = [draw(rows * inner, 0.1), draw(inner * columns), draw(rows * columns)];
    const widened = (data, height) =>
      new Matrix(height, data.length / height, new Float64Array(data));

    test.each([
      [false, false],
      [true, false],
      [false, true],
    ])('skips zeros exactly (transposeA %s, accumulate %s)', (transposeA, accumulate) => {
      const out = start.slice();
      native.multiply(out, a, b, { rows, inner, columns, transposeA, accumulate });
      const left = transposeA ? widened(a, inner).transpose() : widened(a, rows);
      const expected = left.mmul(widened(b, inner)).add(accumulate ? widened(start, rows) : 0);
      expect(widened(out, rows).sub(expected).abs().max()).toBeLessThan(1e-5);
    });

    test('spreads NaN from either operand of such a product', () => {
      const countNaN = (left, right) => {
        const out = start.slice();
        native.multiply(out, left, right, { rows, inner, columns });
        return out.filter(Number.isNaN).length;
      };
      expect([countNaN(a.with(5, NaN), b), countNaN(a, b.with(5, NaN))]).toEqual([columns, rows]);
    });
  });

  const native = nativeFloatKernels(binding, 'none');

  // Each of these is long enough to be divided among threads, and unevenly.
  const [height, width] = [521, 257];
  const [x, y] = [draw(height * width), draw(height * width)];
  const spread = (data, hasRows = true, hasColumns = true) => ({ data, hasRows, hasColumns });
  const far = new Float32Array(height * 2 ** 11).map((_, k) => k);
  const starts = Int32Array.from({ length: height }, (_, i) => (7 * i) % height);
  const update = {
    rate: 0.1,
    beta1: 0.5,
    beta2: 0.5,
    correction: 1,
    epsilon: 1,
    penalty: 0,
    shrink: 1,
  };
  // prettier-ignore
  test.each(Object.entries({
    map: (k, out) => k.map('relu', out, x, 0),
    'combine alike': (k, out) => k.combine('subtract', out, spread(x), spread(y), x.length),
    'combine with a number': (k, out) => k.combine('add', out, spread(y.subarray(0, 1), true, false), spread(x), x.length),
    'combine with a row': (k, out) => k.combine('add', out, spread(x), spread(y.subarray(0, width), false), width),
    'combine with a column': (k, out) => k.combine('add', out, spread(y.subarray(0, height), true, false), spread(x), width),
    gather: (k, out) => k.gather(out, far, { starts, stride: 2 ** 11, length: width }),
    adam: (k, out) => k.adam(out, x, y.slice(), y.map(Math.abs), update),
    multiply: (k, out) => k.multiply(out, x.subarray(0, height * 32), y.subarray(0, 32 * width), { rows: height, inner: 32, columns: width }),
  }))('%s agrees with JavaScript on long arrays', (_, run) => {
    const [found, expected] = [y.slice(), y.slice()];
    run(native, found);
    run(js, expected);
    expect(found.findIndex((value, k) => !(Math.abs(value - expected[k]) < 2e-5))).toBe(-1);
  });

  test("Adam reports a gradient that is not finite, in any thread's part", () => {
    const isFinite = (gradient) =>
      native.adam(y.slice(), gradient, y.slice(), y.map(Math.abs), update);
    expect([x, x.with(0, NaN), x.with(-1, NaN)].map(isFinite)).toEqual([true, false, false]);
  });

  test.each([1, 5, 8, 9, 60])('gathers and scatters runs of %d as JavaScript does', (length) => {
    const runs = { starts: Int32Array.of(3, 0, 9, 3, 4, 9), stride: 2, length };
    const [x, pieces] = [draw(18 + length), draw(6 * length)];
    const [found, expected] = [native, js].map(({ gather, scatter }) => {
      const [gathered, sums] = [pieces.slice(), x.slice()];
      gather(gathered, x, runs);
      scatter(sums, pieces, runs);
      return [gathered, sums];
    });
    expectClose(found, expected, 0);
    expect(found[0].subarray(0, length)).toEqual(x.subarray(6, 6 + length));
  });

  test.each([
    [-1, 1],
    [8, 1],
    [2, 2 ** 31],
  ])('refuses a run that starts at %d × %d of 10', (start, stride) => {
    const runs = { starts: Int32Array.of(start), stride, length: 3 };
    expect(() => native.gather(draw(3), draw(10), runs)).toThrow(/outside/);
    expect(() => native.scatter(draw(10), draw(3), runs)).toThrow(/outside/);
  });
});

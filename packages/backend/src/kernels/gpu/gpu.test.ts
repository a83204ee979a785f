// These run on the real TensorFlow binding. See docs/gpu.md for how to build it.
import { describeIf, expectClose, expectCode } from '@dro/testing';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Matrix } from '../../data/matrix.ts';
import { Random } from '../../random.ts';
import { accelerator, backendInfo, isBackendAvailable, kernels, withBackend } from '../select.ts';
import { testConformance } from '../testing/conformance.ts';
import { costOf, testTransport } from '../testing/transport.ts';
import { loadTensorFlow } from './tensorflow.ts';

const backendPackage = join(__dirname, '../../..');
const gpu = () => withBackend('gpu', kernels);

/** The same kernels, with every operand of a product put on the device first. */
function resident() {
  const sent =
    (kernel, operands) =>
    (out, ...rest) => {
      const handles = rest
        .slice(0, operands)
        .map((a) => ('data' in a ? gpu().upload(a) : undefined));
      gpu()[kernel](out, ...rest.map((argument, k) => handles[k] ?? argument));
      for (const handle of handles) handle?.release();
    };
  return {
    ...gpu(),
    multiply: sent('multiply', 2),
    gram: sent('gram', 1),
    squaredDistances: sent('squaredDistances', 2),
  };
}

/** What a program prints, as JSON, in a process of its own. It runs on the built package. */
function inFreshProcess(folder, program) {
  const options = {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, NODE_PATH: '' },
  };
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], options),
  );
}

test('without the package, asking for gpu says how to get it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dro-no-gpu-'));
  try {
    cpSync(join(backendPackage, 'dist'), join(folder, 'dist'), { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(
      join(backendPackage, 'node_modules/ml-matrix'),
      join(folder, 'node_modules/ml-matrix'),
      'junction',
    );
    const program = `
      import { setBackend } from './dist/index.js';
      try { setBackend('gpu'); } catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`;
    expect(inFreshProcess(folder, program)).toEqual({
      code: 'BACKEND_UNAVAILABLE',
      message: expect.stringContaining('npm install @tensorflow/tfjs-node-gpu'),
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
});

describeIf(isBackendAvailable('gpu'), 'the tfjs-node-gpu binding', 'the gpu back end', () => {
  const tensorflow = loadTensorFlow();
  const { tf } = tensorflow;
  let tensors;
  beforeEach(() => (tensors = tf.memory().numTensors));
  afterEach(() => expect(tf.memory().numTensors).toBe(tensors));

  testConformance(resident);
  testTransport(gpu);

  test('says where it runs', () => {
    const hasGpu = tf.findBackend('tensorflow').binding.isUsingGpuDevice();
    expect(withBackend('gpu', backendInfo)).toMatchObject({
      name: 'gpu',
      device: hasGpu ? 'gpu' : 'cpu',
    });
    expect(withBackend('auto', () => accelerator(true))).toBe(hasGpu ? gpu() : undefined);
    expect(withBackend('auto', () => accelerator(false))).toBeUndefined();
    expect(withBackend('js', () => accelerator(true))).toBeUndefined();
  });

  test('rounds a product only if it is large and the caller accepts that', () => {
    const errorOf = (n, form) => {
      const a = new Random(1).normalMatrix(n, n);
      const [out, exact] = [new Matrix(n, n), new Matrix(n, n)];
      gpu().multiply(out, a, a, form);
      withBackend('js', kernels).multiply(exact, a, a, {});
      return out.sub(exact).abs().max();
    };
    expect(errorOf(130, {})).toBeLessThan(1e-12);
    expect(errorOf(30, { rounded: true })).toBeLessThan(1e-12);
    expect(errorOf(130, { rounded: true })).toBeGreaterThan(1e-8);
    expect(errorOf(130, { rounded: true })).toBeLessThan(1e-4);
  });

  test('holds numbers beyond the range of float32', () => {
    const out = new Matrix(1, 1);
    resident().multiply(out, Matrix.from([[1e200, 2e200]]), Matrix.from([[3e-100], [4e-100]]), {});
    expectClose(out.data, [11e100], 1e-6);
    resident().squaredDistances(out, Matrix.from([[3e60, 0]]), Matrix.from([[0, 4e60]]));
    expectClose(out.data, [25e120], 1e-6);
  });

  test('refuses a released operand, and frees what it had sent', () => {
    const handle = gpu().upload(Matrix.eye(2));
    handle.release();
    expectCode(
      () => gpu().multiply(new Matrix(2, 2), Matrix.eye(2), handle, {}),
      'INVALID_INPUT',
      /released/,
    );
  });

  test.each([
    ['squares', Infinity, 12],
    ['distances', 2, 5],
    ['stored', 0.5, 12],
  ])('a run on %s with ρ = %d takes the steps of the definition', (form, rho, bandHeight) => {
    const [n, m, epsilon, sweeps] = [12, 9, 0.8, 20];
    const { cost, matrix } = costOf(form === 'stored' ? 'squares' : form, n, m);
    const sides = [n, m].map((size) => ({
      potential: new Float64Array(size).fill(-epsilon * Math.log(size)),
      logTargets: new Float64Array(size).fill(-Math.log(size)),
      rho,
    }));
    const session = gpu().prepareSinkhorn(form === 'stored' ? matrix : cost, bandHeight);
    session.start(epsilon, ...sides);
    const residuals = session.run(sweeps, 1, () => false);
    const found = session.potential();
    expect(session.run(sweeps, 1.5, () => true)).toHaveLength(1);
    session.release();
    session.release();

    const [f, g] = sides.map(({ potential }) => potential);
    const entry = (i, j) => Math.exp((f[i] + g[j] - matrix.get(i, j)) / epsilon);
    const total = (values) => values.reduce((all, value) => all + value, 0);
    const halfStep = (potential, massOf) => {
      const shares = potential.map((value) => Math.exp(-value / rho));
      const [targets, masses] = [
        shares.map((share) => share / total(shares)),
        potential.map(massOf),
      ];
      masses.forEach(
        (mass, k) =>
          (potential[k] += (epsilon / (1 + epsilon / rho)) * Math.log(targets[k] / mass)),
      );
      return total(masses.map((mass, k) => Math.abs(mass - targets[k])));
    };
    const expected = Array.from({ length: sweeps }, () => {
      halfStep(f, (_, i) => total(g.map((_g, j) => entry(i, j))));
      return halfStep(g, (_, j) => total(f.map((_f, i) => entry(i, j))));
    });
    expectClose([residuals, found], [expected, g], 1e-5);
  });

  test("leaves an application's tfjs back end, or its lack of one, alone", () => {
    const program = (before) => `
      import * as tf from '@tensorflow/tfjs';
      import { Matrix, withBackend } from './dist/index.js';
      ${before}
      withBackend('gpu', () => Matrix.eye(200).mmul(Matrix.eye(200)));
      console.log(JSON.stringify([tf.add(1, 2).arraySync(), tf.getBackend()]));`;
    expect(inFreshProcess(backendPackage, program(''))).toEqual([3, 'cpu']);
    const own =
      "tf.registerBackend('own', () => new tf.MathBackendCPU(), 0); " +
      "tf.copyRegisteredKernels('cpu', 'own'); await tf.setBackend('own');";
    expect(inFreshProcess(backendPackage, program(own))).toEqual([3, 'own']);
  });
});

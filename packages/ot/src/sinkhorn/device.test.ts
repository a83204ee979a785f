// These run on the real TensorFlow binding. See docs/gpu.md for how to build it.
import { isBackendAvailable, SparseMatrix } from '@dro/backend';
import { captureWarnings, describeIf, expectClose, expectCode } from '@dro/testing';
import { loadTensorFlow } from '../../../backend/src/kernels/gpu/tensorflow.ts';
import { sinkhornDivergence, solve, solveSample } from '../index.ts';
import { expectOptimal, randomProblem } from '../solve/testing/oracle.ts';

describeIf(
  isBackendAvailable('gpu'),
  'the tfjs-node-gpu binding',
  'transport on the gpu back end',
  () => {
    const { tf } = loadTensorFlow();
    const { x, y, a, b, cost } = randomProblem(1, 24, 20);
    const device = () => tf.findBackend('tensorflow');
    const held = () => [tf.memory().numTensors, device().numDataIds()];
    let before;
    beforeEach(() => (before = held()));
    afterEach(() => {
      jest.restoreAllMocks();
      expect(held()).toEqual(before);
    });

    /** What `work` sends to the device, reads from it, and multiplies on it. */
    function traffic(work) {
      const spies = ['write', 'readSync', 'executeSingleOutput'].map((name) =>
        jest.spyOn(device(), name),
      );
      const { result } = captureWarnings(work);
      const [writes, reads, operations] = spies.map(({ mock }) => mock.calls);
      jest.restoreAllMocks();
      const products = operations.filter(([name]) => name.includes('MatMul')).length;
      return { result, uploads: writes.length, downloads: reads.length, products };
    }

    test.each([
      { reg: 0.3 },
      { reg: 0.3, a: a.with(0, a[0] + a[1]).with(1, 0), b: b.with(2, b[2] + b[3]).with(3, 0) },
      { reg: 0.3, unbalanced: [0.5, 3] },
      { reg: 0.3, unbalanced: [0.5, Infinity], regType: 'entropy' },
      { reg: 0.3, batchSize: 10, unbalanced: 1 },
      { reg: 0.3, method: 'sinkhorn_epsilon_scaling' },
    ])('case %# gets near on the device, and to 1e-12 on the CPU', (kind) => {
      const options = { a, b, ...kind };
      const { result, products } = traffic(() =>
        solveSample(x, y, { ...options, backend: 'gpu', tolerance: 1e-12 }),
      );
      expectOptimal(cost, options, result, 1e-11);
      expect(result.backend).toBe('gpu');
      // Each sweep on the device takes three products or more, so it made most of those up to 1e-4.
      expect(products).toBeGreaterThan(2.5 * result.log.error.findIndex((error) => error < 1e-4));
    });

    test.each([
      [cost, { reg: 2e-3 }],
      [cost.map((row) => row.map((value) => 1e100 * value)), { reg: 1e100 }],
      [cost.map((row) => row.map((value) => 1e6 + value)), { reg: 1 }],
      [cost.map((row, i) => row.map((value, j) => ((i + j) % 4 ? value : Infinity))), { reg: 1 }],
      [SparseMatrix.from(cost), { reg: 1 }],
      [cost, { reg: 1, regType: 'l2' }],
      [cost, { reg: 0 }],
    ])(
      'cost %#, which float32 cannot hold or the device does not take, has the usual answer',
      (C, options) => {
        const [onGpu, onCpu] = ['gpu', 'js'].map((backend) =>
          solve(C, { a, b, ...options, backend }),
        );
        expect(onGpu.status).toBe('converged');
        expectClose([onGpu.plan, onGpu.value], [onCpu.plan, onCpu.value], 1e-8);
      },
    );

    test('a divergence and its gradients agree with the CPU', () => {
      const [onGpu, onCpu] = ['gpu', 'js'].map((backend) =>
        sinkhornDivergence(x, y, { epsilon: 1, gradients: true, backend }),
      );
      expectClose(
        [onGpu.divergence, onGpu.gradients.x],
        [onCpu.divergence, onCpu.gradients.x],
        1e-8,
      );
    });

    test('ten times the sweeps upload no more, and read back only the residuals of two more runs', () => {
      const run = (maxIterations) =>
        traffic(() =>
          solve(cost, { a, b, reg: 0.025, backend: 'gpu', tolerance: 0, maxIterations }),
        );
      const [few, many] = [run(10), run(100)];
      expect(many.products).toBeGreaterThan(9 * few.products);
      expect(many.uploads).toBe(few.uploads);
      expect([few.downloads, many.downloads]).toEqual([2, 4]);
    });

    test('nothing is left on the device after a cancellation, an error or a time limit', () => {
      const options = { reg: 0.05, backend: 'gpu' };
      const midway =
        (act) =>
        ({ iteration }) => {
          if (iteration < 5) return;
          expect(held()[0]).toBeGreaterThan(before[0]);
          act();
        };
      const controller = new AbortController();
      const onProgress = midway(() => controller.abort());
      expectCode(
        () => solve(cost, { ...options, signal: controller.signal, onProgress }),
        'CANCELLED',
      );
      const fail = midway(() => {
        throw new Error('From the callback');
      });
      expect(() => solve(cost, { ...options, onProgress: fail })).toThrow('From the callback');
      const { result } = captureWarnings(() =>
        solve(cost, { ...options, tolerance: 0, timeLimit: 0.01 }),
      );
      expect(result.status).toBe('time-limit');
    });

    test.each([1, 30, 200])('if operation %d on the device fails, the CPU finishes', (failing) => {
      const execute = device().executeSingleOutput.bind(device());
      let count = 0;
      jest.spyOn(device(), 'executeSingleOutput').mockImplementation((...args) => {
        if (++count === failing) throw new Error('OOM when allocating a tensor');
        return execute(...args);
      });
      const { result, warnings } = captureWarnings(() => solve(cost, { reg: 0.3, backend: 'gpu' }));
      expectOptimal(cost, { reg: 0.3 }, result);
      expect(count).toBe(failing);
      expect(warnings).toMatchObject([{ code: 'BACKEND_FALLBACK' }]);
    });
  },
);

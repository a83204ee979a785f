// What is built on Sinkhorn meets the same tolerances on the gpu back end. See docs/gpu.md.
import { OptimalTransport } from '@dro/align';
import { isBackendAvailable, Random } from '@dro/backend';
import { dist, fusedUnbalancedGromovWasserstein, solveGromov } from '@dro/ot';
import { describeIf, expectClose } from '@dro/testing';

describeIf(isBackendAvailable('gpu'), 'the tfjs-node-gpu binding', 'on the gpu back end', () => {
  const random = new Random(1);
  const onBoth = (work) => ['gpu', 'js'].map(work);

  test('subjects are aligned as on the CPU', () => {
    // Large enough that the costs would be rounded, if their product were sent to the device.
    const [source, target] = [0, 1].map(() => random.normalMatrix(130, 130));
    const [onGpu, onCpu] = onBoth((backend) =>
      new OptimalTransport({ reg: 0.5, tolerance: 1e-11, backend }).fit(source, target),
    );
    expect(onGpu.residual).toBeLessThanOrEqual(1e-11);
    expectClose(onGpu.transform(source), onCpu.transform(source), 1e-9);
  });

  test('the Gromov solvers reach the same plans', () => {
    const [Ca, Cb] = [7, 8].map((count) =>
      dist(random.normalMatrix(count, 2), undefined, { metric: 'euclidean' }),
    );
    const [onGpu, onCpu] = onBoth((backend) => [
      solveGromov(Ca, Cb, { reg: 1, backend }).plan,
      fusedUnbalancedGromovWasserstein(Ca, Cb, { epsilon: 0.5, regMarginals: 1, backend }).plan,
    ]);
    expectClose(onGpu, onCpu, 1e-6);
  });
});

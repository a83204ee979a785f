import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import { lbfgs } from './lbfgs.ts';

function rosenbrock(x, gradient) {
  let value = 0;
  for (let i = 0; i < x.length; i += 2) {
    const bend = x[i + 1] - x[i] ** 2;
    value += 100 * bend ** 2 + (1 - x[i]) ** 2;
    gradient[i] = -400 * bend * x[i] - 2 * (1 - x[i]);
    gradient[i + 1] = 200 * bend;
  }
  return value;
}

describeBackends('lbfgs', () => {
  test.each([2, 100])("minimises Rosenbrock's function in %d dimensions", (n) => {
    const start = Float64Array.from({ length: n }, (_, i) => (i % 2 ? 1 : -1.2));
    const { x, status, iterations } = lbfgs(rosenbrock, start);
    expect([status, start[0]]).toEqual(['converged', -1.2]);
    expect(iterations).toBeLessThan(100);
    expectClose(x, Array(n).fill(1), 1e-7);
  });

  test('converges where the values differ only by rounding', () => {
    const bowl = (x, gradient) => {
      x.forEach((value, i) => (gradient[i] = 2 ** i * (value - i)));
      return x.reduce((total, value, i) => total + 2 ** (i - 1) * (value - i) ** 2, 1e9);
    };
    expectClose(
      lbfgs(bowl, Array(8).fill(9), { tolerance: 1e-11 }).x,
      [0, 1, 2, 3, 4, 5, 6, 7],
      1e-11,
    );
  });

  test('stays inside the domain', () => {
    const barrier = ([x], gradient) => {
      gradient[0] = 1000 - 1 / x;
      return x > 0 ? 1000 * x - Math.log(x) : Infinity;
    };
    expectClose(lbfgs(barrier, [5]).x, [0.001]);
    expectCode(() => lbfgs(barrier, [-1]), 'INVALID_INPUT', /at start is Infinity/);
  });

  test('reports a slope without end, and a wrong gradient', () => {
    const statusOf = (objective) => captureWarnings(() => lbfgs(objective, [1])).result.status;
    expect(statusOf(([x], gradient) => ((gradient[0] = 1), x))).toBe('unbounded');
    expect(statusOf(([x], gradient) => ((gradient[0] = -1), x * x))).toBe('max-iterations');
  });
});

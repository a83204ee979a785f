import { Matrix, Random } from '@dro/backend';
import { takeRows } from '@dro/backend/internal';
import {
  captureWarnings,
  checkProperty,
  describeBackends,
  expectClose,
  expectCode,
  numericalGradient,
} from '@dro/testing';
import fc from 'fast-check';
import { Geometry } from '../geometry/geometry.ts';
import { LRCGeometry } from '../geometry/low-rank.ts';
import { PointCloud } from '../geometry/point-cloud.ts';
import { dist } from '../metrics/dist.ts';
import { solve } from '../solve/solve.ts';
import { unif } from '../weights/histograms.ts';
import pot from './fixtures/pot.json';
import { fusedUnbalancedGromovWasserstein } from './fugw.ts';
import { solveGromov } from './solve-gromov.ts';
import { directionFor, gromov, predicted, slopeAlong } from './testing/brute-force.ts';

const J = [
  [0, 1],
  [1, 0],
];
const threeJ = [
  [0, 3],
  [3, 0],
];
const distances = (points) => dist(points, null, { metric: 'euclidean' });
const { a, b, M } = pot;

describeBackends('solveGromov', () => {
  test('has its known values', () => {
    const plain = solveGromov(J, threeJ);
    expectClose([plain.value, plain.plan.data.slice().sort()], [2, [0, 0, 0.5, 0.5]]);
    const fused = solveGromov(J, threeJ, {
      M: [
        [1, 2],
        [2, 1],
      ],
      alpha: 0.25,
    });
    expectClose([fused.value, fused.valueLinear, fused.valueQuad], [1.25, 0.75, 0.5]);
    const { value, plan } = solveGromov(distances([[0], [1], [3]]), distances([[3], [0], [1]]));
    expectClose(
      [value, plan.mul(3)],
      [
        0,
        [
          [0, 1, 0],
          [0, 0, 1],
          [1, 0, 0],
        ],
      ],
    );
  });

  test.each(pot.gromov)(
    'matches POT: $loss, fused $fused',
    ({ Ca, Cb, loss, fused, plan, value }) => {
      const ours = solveGromov(Ca, Cb, { a, b, loss, ...(fused && { M, alpha: 0.7 }) });
      expectClose([ours.value, ours.plan], [value, plan], 1e-9);
    },
  );

  test("matches POT's entropic plan", () => {
    expectClose(solveGromov(pot.Cx, pot.Cy, { a, b, reg: 0.1 }).plan, pot.entropic, 1e-7);
  });

  describe.each([{}, { loss: 'kl' }, { reg: 0.05 }, { reg: 0.05, regType: 'entropy', loss: 'kl' }])(
    'on asymmetric costs, with %j',
    (own) => {
      const random = new Random(3);
      const positive = (rows, columns) =>
        new Matrix(rows, columns, random.uniformVector(rows * columns)).add(0.1);
      const inputs = {
        Ca: positive(4, 4),
        Cb: positive(3, 3),
        M: positive(4, 3),
        a: [0.23, 0.31, 0.42, 0.54],
        b: [0.7, 0.45, 0.35],
      };
      const options = { alpha: 0.8, tolerance: 1e-12, ...own };
      const run = ({ Ca, Cb, ...rest }) => solveGromov(Ca, Cb, { ...rest, ...options });

      test('the plan is feasible, stationary, and has the value reported', () => {
        const { plan, value, marginals } = run(inputs);
        const objective = (P, changes = {}) =>
          gromov(inputs.Ca, inputs.Cb, P, { ...inputs, ...options, ...changes });
        expectClose([value, marginals], [objective(plan), [inputs.a, inputs.b]], 1e-10);
        const slopes = numericalGradient(
          (p) => objective(new Matrix(4, 3, p), { reg: 0 }),
          plan.data,
        );
        const best = solve(new Matrix(4, 3, slopes), { a: inputs.a, b: inputs.b, reg: own.reg });
        expectClose(predicted(slopes, plan.data), best.valueLinear, 1e-7);
      });

      test('the gradients are those of finite differences', () => {
        const { gradients } = run({ ...inputs, gradients: true });
        for (const name in inputs) {
          const direction = directionFor(random, inputs[name], name === 'a' || name === 'b');
          const valueAt = (input) => run({ ...inputs, [name]: input }).value;
          expectClose(
            predicted(gradients[name], direction),
            slopeAlong(valueAt, inputs[name], direction),
            1e-6,
          );
        }
      });
    },
  );

  test('converges to an optimum inside a face', () => {
    let inside = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const [Ca, Cb] = [random.normalMatrix(7, 7), random.normalMatrix(6, 6)];
      const { plan, value, marginals, sparsePlan } = solveGromov(Ca, Cb);
      const objective = (p) =>
        gromov(Ca, Cb, new Matrix(7, 6, p), { a: marginals[0], b: marginals[1] });
      const slopes = numericalGradient(objective, plan.data);
      expectClose(
        [value, marginals[0], solve(new Matrix(7, 6, slopes)).value],
        [objective(plan.data), unif(7), predicted(slopes, plan.data)],
        1e-7,
      );
      if (sparsePlan.nnz > 12) inside++;
    }
    expect(inside).toBeGreaterThan(2);
  });

  test('shortens entropic steps that would oscillate', () => {
    // Against its own negative, a positive definite structure makes the objective convex.
    const C = Matrix.eye(2);
    const planInit = [
      [0.4, 0.1],
      [0.1, 0.4],
    ];
    const { plan, status } = solveGromov(C, C.clone().mul(-1), { reg: 0.01, planInit });
    expect(status).toBe('converged');
    expectClose(plan, Matrix.ones(2, 2).div(4), 1e-7);
  });

  test('is symmetric in its spaces, and blind to their order and common scale', () => {
    checkProperty(
      fc.property(fc.nat(), fc.constantFrom(0, 0.1), (seed, reg) => {
        const random = new Random(seed);
        const [x, y] = [random.normalMatrix(7, 2), random.normalMatrix(5, 3)];
        const valueOf = (u, v, scale = 1) =>
          solveGromov(distances(u).mul(scale), distances(v).mul(scale), { reg: reg * scale ** 2 })
            .value /
          scale ** 2;
        const value = valueOf(x, y);
        expectClose(
          [valueOf(y, x), valueOf(takeRows(x, random.permutation(7)), y), valueOf(x, y, 1e-4)],
          [value, value, value],
          1e-7,
        );
      }),
      8,
    );
  });

  test.each([0, 0.5])('factors give the dense answer, with reg %f', (reg) => {
    const random = new Random(4);
    const x = random.normalMatrix(20, 2);
    const low = new LRCGeometry(random.normalMatrix(15, 2), random.normalMatrix(15, 2), {
      bias: 1,
      scaleCost: 2,
    });
    const cloud = new PointCloud(x, x, { epsilon: 100 });
    const dense = solveGromov(cloud.costMatrix, low.costMatrix, { reg });
    for (const pair of [
      [cloud, low],
      [cloud, low.costMatrix],
      [new Geometry(cloud.costMatrix), low],
    ]) {
      const { value, plan } = solveGromov(...pair, { reg });
      expectClose([value, plan], [dense.value, dense.plan], 1e-7);
    }
  });

  test('with alpha 0 it is solve, and unbalanced it is a multiple of the fused problem', () => {
    const linear = { a, b, reg: 0.1, unbalanced: 2 };
    expectClose(
      solveGromov(pot.Cx, pot.Cy, { ...linear, M, alpha: 0 }).value,
      solve(M, linear).value,
    );
    const ours = solveGromov(pot.Cx, pot.Cy, { ...linear, M, alpha: 0.25, gradients: true });
    const options = { wx: a, wy: b, M, alpha: 3, regMarginals: 4, epsilon: 0.2, gradients: true };
    const fused = fusedUnbalancedGromovWasserstein(pot.Cx, pot.Cy, options);
    expectClose(
      [
        ours.plan,
        4 * ours.value,
        4 * ours.valueQuad,
        4 * ours.valueLinear,
        ours.gradients.Ca.mul(4),
        ours.gradients.b.map((v) => 4 * v),
      ],
      [
        fused.plan,
        fused.value,
        fused.valueQuad,
        fused.valueLinear,
        fused.gradients.Cx,
        fused.gradients.wy,
      ],
    );
  });

  test.each([0, 0.1])('a zero weight drops its point, with reg %f', (reg) => {
    const [x, y] = [
      [[0], [9], [1], [3]],
      [[0], [2], [5]],
    ];
    const kept = solveGromov(distances(x.toSpliced(1, 1)), distances(y), {
      a: [0.25, 0.35, 0.4],
      reg,
    });
    const { value, gradients } = solveGromov(distances(x), distances(y), {
      a: [0.25, 0, 0.35, 0.4],
      reg,
      gradients: true,
    });
    expectClose(value, kept.value, 1e-8);
    expect(gradients.a.every(Number.isFinite)).toBe(true);
  });

  test('says when it stops early, and refuses bad input', () => {
    const { result, warnings } = captureWarnings(() =>
      solveGromov(pot.Cx, pot.Cy, { maxIterations: 1 }),
    );
    expect([result.status, warnings.length]).toEqual(['max-iterations', 1]);
    for (const options of [{ loss: 'kl' }, { a: [1, 1] }, { M: [[1]] }, { planInit: J }]) {
      expectCode(() => solveGromov(J, J, options), 'INVALID_INPUT');
    }
    expectCode(() => solveGromov(new Geometry([[Infinity]]), J), 'INVALID_INPUT', /forbidden/);
    for (const options of [
      { alpha: 2 },
      { unbalanced: 1, loss: 'kl' },
      { unbalanced: 1, regType: 'entropy' },
      { unbalanced: [1, Infinity] },
    ]) {
      expectCode(() => solveGromov(J, J, options), 'INVALID_OPTION');
    }
  });
});

import { Matrix } from '@dro/backend';
import { gram, scaled, sum, tabulate } from '@dro/backend/internal';
import * as ot from '@dro/ot';
import { clouds, costs, sized } from '../generators.js';
import { cloudCosts } from './ot.js';

/** The costs within two clouds of `count` points, and between them. */
function spaces(count) {
  return (random, size) => {
    const { x, y } = clouds(random, sized(count, Math.sqrt(size)));
    return { Cx: costs(x, x), Cy: costs(y, y), M: costs(x, y) };
  };
}

/** The same with plain distances, whose matrices have full rank. */
const metricSpaces = (count) => (random, size) => {
  const { Cx, Cy, M } = spaces(count)(random, size);
  return { Cx: Cx.sqrt(), Cy: Cy.sqrt(), M };
};

const points = (count) => (random, size) => clouds(random, sized(count, size));

const cloudCost = (count) => (random, size) => cloudCosts(random, count, size);

/** The sliced distance between clouds of `count`. */
const sliced = (count) => ({
  data: (random, size) => ({
    ...points(count)(random, size),
    projections: random.normalMatrix(3, 50),
  }),
  run: ({ x, y, projections }) => ot.slicedWassersteinDistance(x, y, { projections }),
});

/** The barycenter of `count` bell-shaped histograms on a line of bins. */
const barycenter = (count, bins, reg) => ({
  data(random, size) {
    const n = sized(bins, Math.sqrt(size));
    const bump = (centre) => tabulate(n, (i) => 1e-4 + Math.exp(-200 * (i / n - centre) ** 2));
    const bumps = Array.from(random.uniformVector(count), bump);
    return {
      histograms: Matrix.from(bumps.map((h) => scaled(h, 1 / sum(h)))),
      cost: ot.dist0(n).div((n - 1) ** 2),
      reg,
    };
  },
  run: ({ histograms, cost }) => ot.barycenter(histograms, cost, reg),
  answer: (result) => result.barycenter,
  tolerance: 1e-5,
});

const value = (result) => [result.value ?? result];

/** For problems with many local minima: ours must be about as low as the peer's, or lower. */
const noHigher = ([ours], [theirs]) => ours <= theirs + 0.01 * Math.abs(theirs);

/** For work that takes the peer seconds, and would take it minutes at ten times the size. */
const long = { once: true, largestSize: 1 };

const fugw = {
  run: ({ Cx, Cy, M }) =>
    ot.fusedUnbalancedGromovWasserstein(Cx, Cy, { M, regMarginals: 1, epsilon: 0.001, alpha: 0.5 }),
  tolerance: 1e-5,
};

const workloads = [
  {
    ...fugw,
    name: 'fugw',
    title: 'FUGW, costs 300², ρ 1, ε 0.001, α 0.5',
    target: 5,
    data: spaces(300),
  },
  {
    ...fugw,
    name: 'fugw-full-rank',
    title: '`fugw` on unsquared distances',
    data: metricSpaces(300),
    ...long,
  },
  {
    name: 'fugw-unregularised',
    title: 'FUGW, costs 50², ρ 1, ε 0, α 0.5',
    data: spaces(50),
    once: true,
    run: ({ Cx, Cy, M }) =>
      ot.fusedUnbalancedGromovWasserstein(Cx, Cy, { M, regMarginals: 1, alpha: 0.5 }),
    agree: noHigher,
  },
  {
    name: 'ucoot',
    ...long,
    title: 'Co-optimal transport, 150 × 30 to 100 × 20, ρ 1, ε 0.05',
    data(random, size) {
      const table = (rows, columns) =>
        random.normalMatrix(sized(rows, size), 3).mmul(random.normalMatrix(3, columns)).tanh();
      return { X: table(150, 30), Y: table(100, 20) };
    },
    run: ({ X, Y }) =>
      ot.unbalancedCoOptimalTransport(X, Y, {
        regMarginals: 1,
        epsilon: 0.05,
        rescalePlan: false,
        maxIterations: 1000,
      }),
    answer: ({ valueQuad }) => [valueQuad],
    tolerance: 1e-4,
  },
  {
    name: 'gromov',
    title: 'Gromov-Wasserstein, distances 500²',
    data: metricSpaces(500),
    largestSize: 1,
    run: ({ Cx, Cy }) => ot.solveGromov(Cx, Cy),
    agree: noHigher,
  },
  {
    name: 'gromov-entropic',
    title: 'Entropic Gromov-Wasserstein, distances 200², ε 0.005',
    data: metricSpaces(200),
    largestSize: 1,
    run: ({ Cx, Cy }) => ot.solveGromov(Cx, Cy, { reg: 0.005, tolerance: 1e-7 }),
    answer: ({ valueQuad }) => [valueQuad],
    tolerance: 1e-4,
  },
  {
    name: 'line',
    title: 'Transport on the line, a million points',
    data: (random, size) => ({
      u: random.normalVector(sized(1e6, size)),
      v: random.uniformVector(sized(1e6, size)),
    }),
    run: ({ u, v }) => ot.wasserstein1d(u, v, { p: 2 }),
  },
  {
    name: 'line-plan',
    title: 'The same with its sparse plan, 200,000 points',
    data: (random, size) => ({
      u: random.normalVector(sized(2e5, size)),
      v: random.uniformVector(sized(2e5, size)),
    }),
    run: ({ u, v }) => ot.emd1d(u, v, { p: 2 }),
  },
  { name: 'sliced', title: 'Sliced distance, clouds of 20,000, 50 directions', ...sliced(20_000) },
  { name: 'sliced-small', title: 'Sliced distance, clouds of 50, 50 directions', ...sliced(50) },
  {
    name: 'barycenter',
    ...long,
    title: 'Barycenter of ten histograms on 1000 bins, ε 0.002',
    ...barycenter(10, 1000, 0.002),
  },
  {
    name: 'barycenter-small',
    title: 'Barycenter of three histograms on 100 bins, ε 0.01',
    ...barycenter(3, 100, 0.01),
  },
  {
    name: 'quadratic',
    title:
      'Quadratic regulariser of 100, costs 300², to an L1 error of 1e-9; the peer stops near 5e-6',
    data: cloudCost(300),
    run: ({ cost }) => ot.solve(cost, { reg: 100, regType: 'l2' }),
    // The peer's value counts the penalty twice.
    answer: ({ valueLinear }) => [valueLinear],
    tolerance: 1e-5,
  },
  {
    name: 'free-support',
    largestSize: 1,
    title: 'Barycenter of 300 free points, for two clouds of 500',
    data: (random, size) => ({
      ...points(500)(random, size),
      init: random.normalMatrix(sized(300, size), 3),
    }),
    run: ({ x, y, init }) => ot.freeSupportBarycenter([x, y], init),
    answer: ({ points }) => points.data,
    tolerance: 1e-6,
  },
  {
    name: 'partial',
    title: 'Partial transport of 0.7, costs 1000²',
    data: cloudCost(1000),
    run: ({ cost }) => ot.partialWasserstein(cost, { m: 0.7 }),
  },
  {
    name: 'partial-entropic',
    title: 'The same with ε 0.01, costs 200²',
    data: cloudCost(200),
    run: ({ cost }) => ot.partialWasserstein(cost, { m: 0.7, reg: 0.01 }),
    answer: ({ valueLinear }) => [valueLinear],
    tolerance: 1e-5,
  },
  {
    name: 'bures',
    largestSize: 1,
    title: 'Map between Gaussians in 400 dimensions',
    data(random, size) {
      const d = sized(400, Math.sqrt(size));
      const [Cs, Ct] = [0, 1].map(() => gram(random.normalMatrix(2 * d, d)));
      return { ms: random.normalVector(d), mt: random.normalVector(d), Cs, Ct };
    },
    run: ({ ms, mt, Cs, Ct }) => ot.buresWassersteinMapping(ms, mt, Cs, Ct),
    answer: ({ b }) => b,
  },
  {
    name: 'low-rank',
    title: 'Transport of rank 10, clouds of 2000',
    data: points(2000),
    run: ({ x, y }) => ot.lowRankSinkhorn(new ot.PointCloud(x, y), { rank: 10 }),
    agree: noHigher,
  },
  ...[
    ['exact', ot.EMDTransport],
    ['sinkhorn', ot.SinkhornTransport],
    ['unbalanced', ot.UnbalancedSinkhornTransport],
    ['linear', ot.LinearTransport],
  ].map(([name, Model]) => ({
    name: `adapt-${name}`,
    title: `\`${Model.type}\`, fitted on clouds of 1000, moving 20,000 new points`,
    data: (random, size) => ({
      ...points(1000)(random, size),
      fresh: random.normalMatrix(sized(20_000, size), 3),
    }),
    run: ({ x, y, fresh }) => new Model().fit(x, y).transform(fresh),
    ...(name !== 'linear' && { largestSize: 1 }),
    answer: (moved) => moved.data,
    tolerance: 1e-6,
  })),
];

// Without a target of its own, a method must at least not be slower than the peer's.
export default workloads.map((own) => ({ peer: 'POT', target: 1, answer: value, ...own }));

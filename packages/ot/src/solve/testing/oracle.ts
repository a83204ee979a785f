// Transport problems by their definition. By weak duality, a feasible plan and feasible potentials
// whose objectives agree are both optimal, so `expectOptimal` needs no second solver.
import { isSparseMatrix, Matrix, Random } from '@dro/backend';
import { expectClose } from '@dro/testing';

export const J = [
  [0, 1],
  [1, 0],
];

export const total = (values) => Array.from(values).reduce((all, value) => all + value, 0);

/** Positive weights of this sum. */
export function randomWeights(random, length, mass = 1) {
  const weights = random.uniformVector(length).map((value) => value + 0.2);
  return weights.map((value) => (mass * value) / total(weights));
}

/** Two sets of points, their weights, and their squared distances. */
export function randomProblem(seed, n, m, dimension = 2) {
  const random = new Random(seed);
  const [x, y] = [n, m].map((count) => random.normalMatrix(count, dimension).to2DArray());
  const cost = x.map((u) => y.map((v) => total(u.map((value, k) => (value - v[k]) ** 2))));
  return { x, y, cost, a: randomWeights(random, n), b: randomWeights(random, m) };
}

const entropy = (p, q) => (p === 0 ? 0 : p * (Math.log(p) - Math.log(q)));
const distances = { kl: (p, q) => entropy(p, q) - p + q, l2: (p, q) => (p - q) ** 2 / 2 };

/** A problem with every default filled in, and `Infinity` at its forbidden pairs. */
function spelledOut(cost, options) {
  const { reg = 0, regType = 'kl', unbalanced = Infinity, unbalancedType = 'kl' } = options;
  const C = isSparseMatrix(cost)
    ? new Matrix(cost.rows, cost.columns).fill(Infinity)
    : Matrix.from(cost);
  if (isSparseMatrix(cost)) cost.forEach((value, i, j) => C.set(i, j, value));
  const [a, b] = [
    options.a ?? Array(C.rows).fill(1 / C.rows),
    options.b ?? Array(C.columns).fill(1 / C.columns),
  ];
  const given = options.c && (isSparseMatrix(options.c) ? options.c : Matrix.from(options.c));
  const c = (i, j) => (given ? given.get(i, j) : { kl: a[i] * b[j], entropy: 1, l2: 0 }[regType]);
  const pairs = Array.from(a).flatMap((_, i) => Array.from(b, (_b, j) => [i, j]));
  const rho = typeof unbalanced === 'number' ? [unbalanced, unbalanced] : unbalanced;
  const absorbs = reg > 0 && regType === 'kl' && !given;
  return { C, c, pairs, weights: [a, b], rho, reg, regType, unbalancedType, absorbs };
}

const sumsOf = (plan) => [plan.sum('row'), plan.sum('column')];

/** The objective of a plan, constraints aside. */
export function objective(cost, options, plan) {
  const { C, c, pairs, weights, rho, reg, regType, unbalancedType } = spelledOut(cost, options);
  const regularizer = (p, q) =>
    regType === 'entropy' ? entropy(p, 1) - p : distances[regType](p, q);
  const onPairs = pairs.map(([i, j]) => {
    const p = plan.get(i, j);
    return (p && p * C.get(i, j)) + (reg && reg * regularizer(p, c(i, j)));
  });
  const onSides = sumsOf(plan).map((sums, side) =>
    rho[side] === Infinity
      ? 0
      : rho[side] * total(sums.map((p, i) => distances[unbalancedType](p, weights[side][i]))),
  );
  return total(onPairs) + total(onSides);
}

/** The dual objective of some potentials, the plan that they imply, and their largest f + g − C. */
function dualOf(cost, options, potentials) {
  const { C, c, pairs, weights, rho, reg, regType, unbalancedType, absorbs } = spelledOut(
    cost,
    options,
  );
  const plan = new Matrix(C.rows, C.columns);
  let slack = -Infinity;
  const onPairs = pairs.map(([i, j]) => {
    const s = potentials[0][i] + potentials[1][j] - C.get(i, j);
    slack = Math.max(slack, s);
    if (reg === 0) return 0;
    const p =
      regType === 'l2'
        ? Math.max(0, c(i, j) + s / reg)
        : c(i, j) && (absorbs ? 1 : c(i, j)) * Math.exp(s / reg);
    plan.set(i, j, p);
    return reg * { l2: (c(i, j) ** 2 - p ** 2) / 2, kl: c(i, j) - p, entropy: -p }[regType];
  });
  const onSides = potentials.map((potential, side) =>
    total(
      potential.map((reported, i) => {
        const [w, r] = [weights[side][i], rho[side]];
        if (reported === -Infinity) return 0;
        const f = absorbs ? reported - reg * Math.log(w) : reported;
        if (r === Infinity) return w * f;
        return unbalancedType === 'kl'
          ? w && -r * w * Math.expm1(-f / r)
          : w * f - f ** 2 / (2 * r);
      }),
    ),
  );
  return { value: total(onPairs) + total(onSides), plan, slack };
}

/** Expects every field of a result to be what the definitions make it at the optimum. */
export function expectOptimal(cost, options, result, tolerance = 1e-7) {
  const { C, pairs, weights, rho, reg } = spelledOut(cost, options);
  const { plan, potentials, value } = result;
  const ofMass = tolerance * Math.max(1, total(plan.data));
  expect(result.status).toBe('converged');
  expect(plan.data.every((mass) => mass >= 0)).toBe(true);
  expectClose(result.marginals, sumsOf(plan), 1e-11);
  rho.forEach(
    (r, side) => r === Infinity && expectClose(sumsOf(plan)[side], weights[side], ofMass),
  );
  const prices = pairs.map(([i, j]) => plan.get(i, j) && plan.get(i, j) * C.get(i, j));
  expectClose(result.valueLinear, total(prices), 1e-11);

  const dual = dualOf(cost, options, potentials);
  expectClose([objective(cost, options, plan), dual.value], [value, value], 10 * tolerance);
  if (reg === 0) expect(dual.slack).toBeLessThan(1e-9);
  else expectClose(plan, dual.plan, 2 * ofMass);
  expect(result.gap).toBeGreaterThanOrEqual(-1e-12);
}

// The gradients of a problem's value, from its optimum (the envelope theorem).
import { Matrix } from '@dro/backend';
import { describeValue, filled, invalidOption, scaleColumns, sum } from '@dro/backend/internal';
import { forEachEntry } from '../cost/pieces.ts';
import { softmaxAlong } from '../geometry/apply.ts';
import { type PointCloud, pointsOf } from '../geometry/point-cloud.ts';
import { type PlanView, pulls } from '../result/plan-forms.ts';
import type { VectorPair } from '../result/result.ts';
import { marginalsOf, total } from './marginal.ts';
import { absorb, absorbsWeights, isBalanced, type Problem } from './problem.ts';

/**
 * Under the reference a⊗b: f̃ and g̃, with one more update at each zero weight, which makes them
 * finite; and the ratios P1/a and Pᵀ1/b, with their limits there.
 */
export function atZeroWeights(
  problem: Problem,
  reduced: Readonly<VectorPair>,
): { reduced: VectorPair; ratios: VectorPair } {
  const { cost, a, b, epsilon, rho, unbalancedType } = problem;
  const [absorbed, marginals] = [absorb(problem, reduced, 1), marginalsOf(problem)];
  const [source, target] = ([0, 1] as const).map((side) => {
    const [weights, f] = [side ? b : a, reduced[side].slice()];
    const ratios = weights.map((w, i) => w && marginals[side].target(f[i], w) / w);
    if (!weights.includes(0)) return { f, ratios };
    const softmax = softmaxAlong(cost, absorbed[1 - side], epsilon, side ? 0 : 1);
    const isQuadratic = unbalancedType === 'l2' && rho[side] < Infinity;
    const share = isQuadratic ? 0 : 1 / (1 + epsilon / rho[side]);
    weights.forEach((w, i) => {
      if (w > 0) return;
      f[i] = share && -share * softmax[i];
      ratios[i] = share === 1 ? 1 : Math.exp(((1 - share) * softmax[i]) / epsilon);
    });
    return { f, ratios };
  });
  return { reduced: [source.f, target.f], ratios: [source.ratios, target.ratios] };
}

/** A vector minus the plain mean of its finite entries. */
export function centered(values: Float64Array): Float64Array {
  const finite = values.filter(Number.isFinite);
  const mean = sum(finite) / finite.length;
  return values.map((value) => value - mean);
}

/** The gradients in a and b. With both constrained, only changes that keep the masses count. */
export function weightGradients(problem: Problem, reduced: Readonly<VectorPair>): VectorPair {
  const { a, b, epsilon } = problem;
  const limits = absorbsWeights(problem) ? atZeroWeights(problem, reduced) : undefined;
  const [source, target] = marginalsOf(problem).map((marginal, side) => {
    const f = (limits?.reduced ?? reduced)[side];
    if (isBalanced(problem)) return centered(f);
    // The reference a⊗b moves with the weights too.
    const otherMass = sum(side ? a : b);
    return f.map(
      (value, i) =>
        marginal.weightSlope(value) + (limits ? epsilon * (otherMass - limits.ratios[side][i]) : 0),
    );
  });
  return [source, target];
}

const smoothMetrics: unknown[] = ['sqeuclidean', 'euclidean', 'cityblock', 'minkowski', 'cosine'];

/** Throws unless the cloud's metric has a gradient. */
export function checkDifferentiable(cloud: PointCloud): void {
  const { metric } = pointsOf(cloud).settings;
  if (smoothMetrics.includes(metric)) return;
  throw invalidOption(
    `gradients needs one of the metrics ${smoothMetrics.map(describeValue).join(', ')}; ` +
      `got ${describeValue(metric)}.`,
  );
}

/** Writes the gradient of the weighted p-norm at `difference` over it: zero at a kink. */
function normSlope(difference: Float64Array, w: Float64Array, p: number): void {
  const d = difference.length;
  let largest = 0;
  for (let k = 0; k < d; k++) if (w[k] > 0) largest = Math.max(largest, Math.abs(difference[k]));
  if (largest === 0) return void difference.fill(0);
  if (p === 1 || p === 2) {
    let squares = 0;
    for (let k = 0; k < d; k++) squares += w[k] * difference[k] * difference[k];
    const length = Math.sqrt(squares) || Infinity;
    for (let k = 0; k < d; k++) {
      difference[k] = w[k] * (p === 1 ? Math.sign(difference[k]) : difference[k] / length);
    }
    return;
  }
  const shares = difference.map((value, k) => w[k] && Math.abs(value) / largest);
  const isAlone = p === Infinity && shares.indexOf(1) === shares.lastIndexOf(1);
  const length = p === Infinity ? 1 : total(d, (k) => w[k] * shares[k] ** p) ** (1 / p);
  for (let k = 0; k < d; k++) {
    const size =
      p === Infinity ? Number(isAlone && shares[k] === 1) : w[k] * (shares[k] / length) ** (p - 1);
    difference[k] = shares[k] && Math.sign(difference[k]) * size;
  }
}

/** For C = 1 − ⟨x̂, ŷ⟩ on unit vectors, the gradient is minus the pull along the sphere, over ‖x‖. */
function cosineGradients(
  plan: PlanView,
  points: Matrix[],
  masses: VectorPair,
  w: Float64Array,
): Matrix[] {
  const d = w.length;
  const inner = (u: Float64Array, v: Float64Array): number => total(d, (k) => w[k] * u[k] * v[k]);
  const lengths = points.map((x) =>
    Float64Array.from({ length: x.rows }, (_, i) => Math.sqrt(inner(x.row(i), x.row(i)))),
  );
  const units = points.map(
    (x, side) =>
      new Matrix(
        x.rows,
        d,
        x.data.map((v, k) => v / lengths[side][Math.floor(k / d)]),
      ),
  );
  return units.map((own, side) => {
    const out = pulls(plan, [own, units[1 - side]], masses[side], side === 1);
    for (let i = 0; i < out.rows; i++) {
      const [pull, unit] = [out.row(i), own.row(i)];
      const along = inner(pull, unit);
      for (let k = 0; k < d; k++) pull[k] = (w[k] * (along * unit[k] - pull[k])) / lengths[side][i];
    }
    return out;
  });
}

function normGradients(plan: PlanView, [x, y]: Matrix[], w: Float64Array, p: number): Matrix[] {
  const d = w.length;
  const [dx, dy, slope] = [new Matrix(x.rows, d), new Matrix(y.rows, d), new Float64Array(d)];
  forEachEntry(plan.pieces, (mass, i, j) => {
    if (mass === 0) return;
    for (let k = 0; k < d; k++) slope[k] = x.data[i * d + k] - y.data[j * d + k];
    normSlope(slope, w, p);
    for (let k = 0; k < d; k++) {
      dx.data[i * d + k] += mass * slope[k];
      dy.data[j * d + k] -= mass * slope[k];
    }
  });
  return [dx, dy];
}

/** Σⱼ Pᵢⱼ ∇C(xᵢ, yⱼ) for each source point, and the same for each target point. */
export function pointGradients(
  cloud: PointCloud,
  plan: PlanView,
  masses: VectorPair,
): { x: Matrix; y: Matrix } {
  const { x, y, settings } = pointsOf(cloud);
  const { metric } = settings;
  const [points, w] = [[x, y], Float64Array.from(settings.w ?? filled(x.columns, 1))];
  const squared = (side: number): Matrix => {
    const pull = pulls(plan, [points[side], points[1 - side]], masses[side], side === 1);
    return scaleColumns(
      pull,
      w.map((weight) => -2 * weight),
      pull,
    );
  };
  const p = metric === 'cityblock' ? 1 : metric === 'euclidean' ? 2 : settings.p;
  const [dx, dy] = (
    metric === 'sqeuclidean'
      ? [squared(0), squared(1)]
      : metric === 'cosine'
        ? cosineGradients(plan, points, masses, w)
        : normGradients(plan, points, w, p)
  ).map((gradient) => scaleColumns(gradient, filled(x.columns, cloud.invScaleCost), gradient));
  return { x: dx, y: dy };
}

// Entropic partial transport, by ascent on its dual.
//
// The plan is exp(f⊕g + t − C/ε), where f, g ≤ 0 enforce the two caps and t sets the mass. Each
// half-step maximises over t and one side together.
import { type DroError, Matrix, type SolverOptions } from '@dro/backend';
import {
  argsort,
  dot,
  exp,
  filled,
  invalidInput,
  iterate,
  kernels,
  log,
  logAddExp,
  scaled,
  sum,
  tabulate,
} from '@dro/backend/internal';
import { LogKernel } from '../barycenters/log-kernel.ts';
import { Momentum } from '../barycenters/momentum.ts';
import type { OTResultFields } from '../result/result.ts';
import { l1Distance } from '../weights/l1-distance.ts';
import { polish } from './polish.ts';

/** One side's potential, the level t, and the masses that they give that side. */
interface Filling {
  potential: Float64Array;
  level: number;
  masses: Float64Array;
}

/** The error for a mass that the allowed pairs cannot carry. */
export function infeasible(mass: number): DroError {
  return invalidInput(`The allowed pairs cannot carry a mass of ${mass}. Lower m, or allow more.`);
}

/** Raises t until the masses min(capᵢ, eᵗ·kᵢ) add up to `mass`. */
function fill(logK: Float64Array, caps: Float64Array, mass: number): Filling {
  // A point is full once t passes its brim.
  const brims = log(caps).map((logCap, i) => (caps[i] > 0 ? logCap - logK[i] : -Infinity));
  const order = argsort(brims).filter((i) => Number.isFinite(brims[i]));
  const logOpen = filled(order.length + 1, -Infinity);
  for (let k = order.length - 1; k >= 0; k--)
    logOpen[k] = logAddExp(logOpen[k + 1], logK[order[k]]);

  let [level, left] = [-Infinity, mass];
  for (let k = 0; k < order.length && left > 0; k++) {
    const needed = Math.log(left) - logOpen[k];
    const brim = brims[order[k]];
    level = Math.max(level, Math.min(needed, brim));
    left = needed <= brim ? 0 : left - caps[order[k]];
  }
  if (left > 1e-9 * mass) throw infeasible(mass);
  const potential = brims.map((brim) => Math.min(brim - level, 0));
  return { potential, level, masses: exp(potential.map((own, i) => own + level + logK[i])) };
}

/** Solves for trusted weights, 0 < mass ≤ both their sums, and ε > 0. */
export function entropicPartial(
  cost: Matrix,
  a: Float64Array,
  b: Float64Array,
  mass: number,
  epsilon: number,
  { maxIterations = 10_000, tolerance = 1e-9, ...limits }: SolverOptions,
): OTResultFields {
  const [K, transposedK] = [new LogKernel(cost, epsilon), new LogKernel(cost.transpose(), epsilon)];
  const through = (kernel: LogKernel, logs: Float64Array): Float64Array =>
    kernel.apply(new Matrix(1, logs.length, scaled(logs, -1))).data;
  const error: number[] = [];
  const open = b.map((cap) => (cap > 0 ? 0 : -Infinity));
  let next = fill(through(K, open), a, mass);
  let [f, columns, rowMasses] = [next.potential, next, next.masses];
  let momentum = new Momentum();
  let nextPolish = Number.isFinite(sum(cost.data)) ? 50 : Infinity;

  // The plan that is kept has its columns filled. The residual is how far its rows are from theirs.
  function sweep(): number {
    columns = fill(through(transposedK, f), b, mass);
    const logK = through(K, columns.potential);
    rowMasses = exp(f.map((own, i) => own + columns.level + logK[i]));
    next = fill(logK, a, mass);
    f = momentum.advance(f.slice(), next.potential, next.masses).map((own) => Math.min(own, 0));
    return l1Distance(rowMasses, next.masses) / mass;
  }

  // At a small ε the sweeps find the full points long before they converge.
  function step(iteration: number, inner: () => SolverOptions): number {
    let residual = sweep();
    if (iteration >= nextPolish && residual > tolerance) {
      nextPolish *= 1.5;
      const before = { f, next, columns, rowMasses, momentum };
      const sides = [
        { caps: a, potential: next.potential },
        { caps: b, potential: columns.potential },
      ] as const;
      f = polish(cost, ...sides, mass, epsilon, { ...inner(), tolerance: tolerance / 10 }) ?? f;
      momentum = new Momentum();
      const polished = sweep();
      if (polished < residual) residual = polished;
      else ({ f, next, columns, rowMasses, momentum } = before);
    }
    error.push(residual);
    return residual;
  }

  const report = iterate(
    {
      name: 'Partial transport',
      step,
      initialResidual: sweep(),
      advice: 'Raise reg, maxIterations or tolerance.',
    },
    { ...limits, maxIterations, tolerance },
  );

  // Row i of P is uᵢ·exp(g − (Cᵢ + peakᵢ)/ε), so Σ P log P needs no pass of logarithms.
  const { potential: g, masses: columnMasses } = columns;
  const [plan, peaks, ones] = [
    new Matrix(a.length, b.length),
    new Float64Array(a.length),
    filled(b.length, 1),
  ];
  kernels().gibbs(plan, peaks, cost, scaled(g, epsilon), epsilon);
  const u = tabulate(a.length, (i) => rowMasses[i] && rowMasses[i] / sum(plan.row(i)));
  const valueLinear = kernels().scaleToPlan(plan, u, ones, cost);
  const rowTerms = u.map((own, i) => own && epsilon * Math.log(own) - peaks[i]);
  const columnTerms = g.map((own, j) => columnMasses[j] && epsilon * own);
  const value = dot(rowMasses, rowTerms) + dot(columnMasses, columnTerms) - epsilon * mass;
  return { plan, value, valueLinear, ...report, log: { method: 'bregman', error } };
}

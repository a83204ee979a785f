// Divergences between products, D(p⊗q | u⊗v), from three sums over each factor.
import type { Matrix } from '@dro/backend';
import { dot, log, matVec, sum } from '@dro/backend/internal';
import type { VectorPair } from '../result/result.ts';

/** How a measure p compares with its reference u. */
export interface Comparison {
  /** Σp for KL, and ‖p‖² for L2. */
  own: number;
  /** H(p|u) = Σ p log(p/u), or ⟨p,u⟩. */
  cross: number;
  /** Σu, or ‖u‖². */
  reference: number;
}

/** A divergence D, in the terms that block descent needs. */
export interface Divergence {
  /** The comparison of 1 with 1, as whose product a plain divergence is written. */
  unit: Comparison;
  compare(p: Float64Array, u: Float64Array): Comparison;
  /** A plan against a⊗b. `scratch` has the plan's size, and is overwritten. */
  comparePlan(
    plan: Matrix,
    marginals: VectorPair,
    weights: VectorPair,
    scratch: Matrix,
  ): Comparison;
  /** The comparison once p has been multiplied by t. */
  rescale(p: Comparison, t: number): Comparison;
  /** D(p⊗q | u⊗v). */
  ofProduct(p: Comparison, q: Comparison): number;
  /** The slope of D(tp | u) at t = 1. */
  growth(p: Comparison): number;
  /** In p, D(p⊗q | u⊗v) is q.own·D(p | share·u) + offset·Σp, plus a constant. */
  given(q: Comparison): { share: number; offset: number };
}

/** Σ p log u, where 0·log 0 is 0. */
function crossEntropy(p: Float64Array, u: Float64Array): number {
  const logs = log(u);
  let total = 0;
  for (let i = 0; i < p.length; i++) if (p[i] > 0) total += p[i] * logs[i];
  return total;
}

/** Σ p log p. `scratch` has p's length, and is overwritten. */
export function negativeEntropy(p: Float64Array, scratch: Float64Array): number {
  for (let k = 0; k < p.length; k++) scratch[k] = p[k] + 1e-300;
  return dot(p, log(scratch, scratch));
}

const kl: Divergence = {
  unit: { own: 1, cross: 0, reference: 1 },
  compare: (p, u) => ({
    own: sum(p),
    cross: crossEntropy(p, p) - crossEntropy(p, u),
    reference: sum(u),
  }),
  comparePlan: (plan, [rows, columns], [a, b], scratch) => ({
    own: sum(rows),
    cross:
      negativeEntropy(plan.data, scratch.data) - crossEntropy(rows, a) - crossEntropy(columns, b),
    reference: sum(a) * sum(b),
  }),
  rescale: ({ own, cross, reference }, t) => ({
    own: t * own,
    cross: t * (cross + own * Math.log(t)),
    reference,
  }),
  ofProduct: (p, q) =>
    q.own * p.cross + p.own * q.cross - p.own * q.own + p.reference * q.reference,
  growth: (p) => p.cross,
  given: (q) => ({ share: 1, offset: q.cross }),
};

const l2: Divergence = {
  unit: { own: 1, cross: 1, reference: 1 },
  compare: (p, u) => ({ own: dot(p, p), cross: dot(p, u), reference: dot(u, u) }),
  comparePlan: (plan, _, [a, b]) => ({
    own: dot(plan.data, plan.data),
    cross: dot(a, matVec(plan, b)),
    reference: dot(a, a) * dot(b, b),
  }),
  rescale: ({ own, cross, reference }, t) => ({ own: t * t * own, cross: t * cross, reference }),
  ofProduct: (p, q) => (p.own * q.own + p.reference * q.reference) / 2 - p.cross * q.cross,
  growth: (p) => p.own - p.cross,
  given: (q) => ({ share: q.cross / q.own, offset: 0 }),
};

/** The divergences, by name. */
export const divergences = { kl, l2 };

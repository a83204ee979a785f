// One side's term ρD(p | a) of the objective, entry by entry, and its part in the dual.
import type { Problem } from './problem.ts';

/** p log(p/q) − p + q, accurate where p is near q. */
export function klTerm(p: number, q: number): number {
  if (p === 0) return q;
  const excess = (p - q) / q;
  if (Math.abs(excess) < 0.5) return Math.max(p * Math.log1p(excess) - (p - q), 0);
  return p * (Math.log(p) - Math.log(q)) - p + q;
}

/** A marginal's term, for a mass p, a weight a and a reduced potential f. */
export interface Marginal {
  readonly isHard: boolean;
  /** ρD(p | a); 0 for a constraint. */
  penalty(p: number, a: number): number;
  /** The least of ρD(p | a) + fp over p. */
  dual(f: number, a: number): number;
  /** The p that attains it, which is its slope in f. */
  target(f: number, a: number): number;
  /** Minus the slope of `target` in f. */
  curvature(f: number, a: number): number;
  /** ρD(p | a) + fp − `dual`: this side's share of the duality gap. */
  gap(p: number, f: number, a: number): number;
  /** The f whose `target` is p. At p = 0, it is large enough for the target to round to 0. */
  potential(p: number, a: number): number;
  /** The slope of `dual` in a. */
  weightSlope(f: number): number;
}

const constraint: Marginal = {
  isHard: true,
  penalty: () => 0,
  dual: (f, a) => a && a * f,
  target: (_f, a) => a,
  curvature: () => 0,
  gap: () => 0,
  potential: () => 0,
  weightSlope: (f) => f,
};

function klMarginal(rho: number): Marginal {
  const target = (f: number, a: number): number => a && a * Math.exp(-f / rho);
  return {
    isHard: false,
    penalty: (p, a) => rho * klTerm(p, a),
    dual: (f, a) => a && -rho * a * Math.expm1(-f / rho),
    target,
    curvature: (f, a) => target(f, a) / rho,
    gap: (p, f, a) => rho * klTerm(p, target(f, a) || (p && Number.MIN_VALUE)),
    potential: (p, a) => rho * Math.min(-Math.log(p / a), 750),
    weightSlope: (f) => -rho * Math.expm1(-f / rho),
  };
}

function l2Marginal(rho: number): Marginal {
  return {
    isHard: false,
    penalty: (p, a) => (rho * (p - a) ** 2) / 2,
    dual: (f, a) => f * (a - f / (2 * rho)),
    target: (f, a) => a - f / rho,
    curvature: () => 1 / rho,
    gap: (p, f, a) => (rho * (p - a + f / rho) ** 2) / 2,
    potential: (p, a) => rho * (a - p),
    weightSlope: (f) => f,
  };
}

/** The source's term and the target's. */
export function marginalsOf({ rho, unbalancedType }: Problem): [Marginal, Marginal] {
  const relaxed = unbalancedType === 'kl' ? klMarginal : l2Marginal;
  const [source, target] = rho.map((strength) =>
    strength < Infinity ? relaxed(strength) : constraint,
  );
  return [source, target];
}

/** Σᵢ term(i). */
export function total(length: number, term: (i: number) => number): number {
  let all = 0;
  for (let i = 0; i < length; i++) all += term(i);
  return all;
}

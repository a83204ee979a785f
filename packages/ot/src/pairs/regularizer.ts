// The regulariser of one pair. Its reference c is folded into a price K, and s = f + g − K is the
// pair's slack.
import { klTerm } from '../solve/marginal.ts';

/** A pair's term εR(P) of the objective, less its value at P = 0. */
export interface Regularizer {
  readonly epsilon: number;
  readonly isEntropic: boolean;
  /** K, from the cost and c. */
  price(cost: number, reference: number): number;
  /** What is left of the term once KP is counted. */
  penalty(mass: number): number;
  /** The P that maximises sP − `penalty`. */
  mass(slack: number): number;
  /** The s that gives a positive P. */
  slack(mass: number): number;
  /** That maximum, from the P that attains it. */
  conjugate(mass: number): number;
  /** The slope of `mass` in s, from P. */
  curvature(mass: number): number;
  /** `penalty` − sP + `conjugate`: the pair's share of the duality gap. */
  gap(mass: number, slack: number): number;
}

/** εKL(P | c). */
export function entropic(epsilon: number): Regularizer {
  return {
    epsilon,
    isEntropic: true,
    price: (cost, reference) => cost - epsilon * Math.log(reference),
    penalty: (mass) => mass && epsilon * mass * (Math.log(mass) - 1),
    mass: (slack) => Math.exp(slack / epsilon),
    slack: (mass) => epsilon * Math.log(mass),
    conjugate: (mass) => epsilon * mass,
    curvature: (mass) => mass / epsilon,
    gap: (mass, slack) =>
      slack < -700 * epsilon
        ? mass && mass * Math.max(epsilon * (Math.log(mass) - 1) - slack, 0)
        : epsilon * klTerm(mass, Math.exp(slack / epsilon)),
  };
}

/** ½ε(P − c)². With ε = 0, a slack may not be positive. */
export function quadratic(epsilon: number): Regularizer {
  const best = (slack: number): number => (slack > 0 && epsilon > 0 ? slack / epsilon : 0);
  return {
    epsilon,
    isEntropic: false,
    price: (cost, reference) => cost - epsilon * reference,
    penalty: (mass) => (epsilon * mass * mass) / 2,
    mass: best,
    slack: (mass) => epsilon * mass,
    conjugate: (mass) => (epsilon * mass * mass) / 2,
    curvature: (mass) => (mass > 0 ? 1 / epsilon : 0),
    gap: (mass, slack) => (epsilon * (mass - best(slack)) ** 2) / 2 + mass * Math.max(-slack, 0),
  };
}

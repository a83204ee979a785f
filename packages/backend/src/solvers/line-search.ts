import { addScaled, dot, maxAbs } from '../linalg/vectors.ts';

/** Returns the value at x, and writes the gradient. Outside its domain it returns `Infinity`. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

/** A point, with the objective's value and gradient there. */
export interface Point {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

/** Evaluates the objective at x. */
export function evaluate(objective: Objective, x: Float64Array): Point {
  const gradient = new Float64Array(x.length);
  return { x, value: objective(x, gradient), gradient };
}

const sufficientDecrease = 1e-4;
const curvature = 0.9;
const maxTrials = 200;

/**
 * A step along a descent direction that meets the weak Wolfe conditions, found by bracketing.
 * Near a minimum the values differ only by rounding, so there the slope judges the decrease
 * (the approximate conditions of Hager and Zhang, 2005).
 */
export function wolfeSearch(
  objective: Objective,
  start: Point,
  direction: Float64Array,
): Point | 'stalled' | 'unbounded' {
  const slope = dot(start.gradient, direction);
  if (!(slope < 0)) return 'stalled';
  const noise = 1e-13 * Math.abs(start.value);
  let [low, high, step] = [0, Infinity, 1];
  let best: Point | undefined;

  for (let trial = 0; trial < maxTrials; trial++) {
    const x = addScaled(start.x, step, direction);
    if (high < Infinity && x.every((value, i) => value === (best ?? start).x[i])) break;
    const point = evaluate(objective, x);
    if (point.value === -Infinity) return 'unbounded';

    const rise = point.value - start.value;
    const slopeHere = dot(point.gradient, direction);
    const decreased =
      rise <= sufficientDecrease * step * slope || (rise <= noise && slopeHere <= -0.8 * slope);
    if (!decreased || !Number.isFinite(slopeHere)) high = step;
    else if (slopeHere >= curvature * slope) return point;
    else [low, best] = [step, point];

    if (high === Infinity) {
      if (maxAbs(x) > 1e100) return 'unbounded';
      step *= 8;
    } else if (low === 0) {
      // The minimum of the parabola through what is known, kept well inside the bracket.
      const share = (-slope * step) / (2 * (rise - slope * step));
      step *= share > 0.1 ? Math.min(share, 0.5) : 0.1;
    } else {
      step = (low + high) / 2;
    }
  }
  return best && best.value < start.value ? best : 'stalled';
}

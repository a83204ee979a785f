// One evaluation of the semi-dual, and the terms that add up to its objective.

const roundoff = 1e-14;

/** What one sweep tells about a g. */
export class Point {
  objective = 0;
  /** The objective's rounding error. */
  noise = 0;
  /** The L1 distance of `shares` from `targets`. */
  residual = 0;
  /** log Σp and log Σt. */
  logMass = 0;
  logTarget = 0;
  /** ε log Σⱼ exp((gⱼ − Cᵢⱼ)/ε), for each row. */
  readonly softmax: Float64Array;
  /** q/Σq, t/Σt, and the logarithm of the second. */
  readonly shares: Float64Array;
  readonly targets: Float64Array;
  readonly logTargets: Float64Array;
  /** Sinkhorn's change of g/ε. */
  readonly step: Float64Array;

  constructor(n: number, m: number) {
    const storage = new Float64Array(n + 4 * m);
    const part = (k: number): Float64Array => storage.subarray(k * m, (k + 1) * m);
    [this.shares, this.targets, this.logTargets, this.step] = [0, 1, 2, 3].map(part);
    this.softmax = storage.subarray(4 * m);
  }
}

/** Adds a relaxed side's term, −factor·logarithm, to the objective. */
export function addLogTerm(point: Point, logarithm: number, factor: number): void {
  point.objective -= factor * logarithm;
  point.noise += roundoff * factor * (1 + Math.abs(logarithm));
}

/** Adds a constrained side's term, factor·⟨weights, values⟩. */
export function addLinearTerm(
  point: Point,
  weights: Float64Array,
  values: Float64Array,
  factor: number,
): void {
  let total = 0;
  let size = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    total += weights[i] * values[i];
    size += weights[i] * Math.abs(values[i]);
  }
  point.objective += factor * total;
  point.noise += roundoff * (1 + Math.abs(factor) * size);
}

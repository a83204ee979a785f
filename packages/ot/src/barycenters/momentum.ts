// Nesterov's momentum for a fixed-point iteration that ascends a concave function, restarted
// whenever a step opposes it (O'Donoghue and Candès, 2015). Alternating projections need about the
// square root of their usual number of sweeps with it.

/** The state of one accelerated iteration x ← T(x). */
export class Momentum {
  /** The last image. */
  private previous?: Float64Array;
  private streak = 0;

  /**
   * Moves `x` to where T should be evaluated next, given that T took it to `image`. Directions are
   * compared under `weights`. An infinite entry gets no momentum.
   */
  advance(x: Float64Array, image: Float64Array, weights: Float64Array): Float64Array {
    const previous = (this.previous ??= image.slice());
    let agreement = 0;
    for (let k = 0; k < x.length; k++) {
      const move = image[k] - previous[k];
      if (Number.isFinite(move)) agreement += weights[k] * (image[k] - x[k]) * move;
    }
    this.streak = agreement > 0 ? this.streak + 1 : 0;
    const share = this.streak / (this.streak + 3);
    for (let k = 0; k < x.length; k++) {
      const move = image[k] - previous[k];
      x[k] = Number.isFinite(move) ? image[k] + share * move : image[k];
    }
    previous.set(image);
    return x;
  }
}

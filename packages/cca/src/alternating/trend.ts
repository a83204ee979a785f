// Where two components are nearly as good as each other, sweeps creep along a straight line, each
// move a fixed share of the last. Aitken's extrapolation sums those moves without taking them.
import { addScaled, dot, norm } from '@dro/backend/internal';

/** Two moves lie on one line if their cosine is above this. */
const straight = 0.99;

/** The longest leap, relative to the weights: short, so that it ends at the optimum that sweeps would. */
const reach = 0.05;

/** The last two moves of each view's weights. */
export class Trend {
  private points: (readonly Float64Array[])[] = [];

  /** Records the weights after a sweep. */
  add(w: readonly Float64Array[]): void {
    this.points = [...this.points.slice(-2), [...w]];
  }

  /** Where the sweeps are heading, if that is clear and well ahead. The record then starts afresh. */
  leap(): Float64Array[] | undefined {
    if (this.points.length < 3) return undefined;
    const [first, second, w] = this.points;
    const moves = w.map((now, i) => addScaled(now, -1, second[i]));
    let [earlier, later, overlap] = [0, 0, 0];
    w.forEach((now, i) => {
      const [before, unit] = [addScaled(second[i], -1, first[i]), norm(now) ** -2];
      earlier += unit * dot(before, before);
      later += unit * dot(moves[i], moves[i]);
      overlap += unit * dot(before, moves[i]);
    });
    const ratio = Math.sqrt(later / earlier);
    const ahead = Math.min(ratio / Math.abs(1 - ratio), reach / Math.sqrt(later));
    if (!(overlap > straight * Math.sqrt(earlier * later) && ahead > 2)) return undefined;
    this.points = [];
    return w.map((now, i) => addScaled(now, ahead, moves[i]));
  }
}

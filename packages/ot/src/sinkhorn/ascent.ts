// Climbs the semi-dual at one ε. Each move is Sinkhorn's step plus a correction, which is cut back
// until the objective does not fall; so it converges wherever Sinkhorn's algorithm does.
import { addScaled, maxAbs } from '@dro/backend/internal';
import { total } from '../solve/marginal.ts';
import { Anderson } from './anderson.ts';
import { newtonCorrection, newtonPrice } from './newton.ts';
import { Point, type SemiDual } from './semi-dual.ts';

/** The fewest moves before Newton's steps take over. */
const patience = 60;

/** An ascent from the present g of a semi-dual. */
export class Ascent {
  /** The present point. Its arrays are reused after the next move. */
  point: Point;
  private trial: Point;
  private readonly dual: SemiDual;
  private readonly anderson: Anderson;
  private readonly correction: Float64Array;
  private readonly move: Float64Array;
  private readonly newtonAfter: number;
  private moves = 0;
  /** The largest correction that is trusted, in units of ε. */
  private radius = 0;
  private symmetric: boolean;

  constructor(dual: SemiDual, symmetric: boolean) {
    const { rows: n, columns: m } = dual.kernel.cost;
    this.dual = dual;
    this.point = new Point(n, m);
    this.trial = new Point(n, m);
    this.anderson = new Anderson(m);
    this.correction = new Float64Array(m);
    this.move = new Float64Array(m);
    this.symmetric = symmetric;
    // Waiting for the price of several Newton steps bounds what trying them can lose.
    this.newtonAfter = Math.max(patience, 4 * newtonPrice(dual));
  }

  /** Starts from the reduced potential g̃, at this ε. */
  restart(reduced: Float64Array, epsilon: number): void {
    this.dual.reset(reduced, epsilon);
    this.evaluate(this.point);
    this.anderson.reset(this.point.targets);
    this.radius = 10;
    if (this.moves < this.newtonAfter) this.moves = 0;
  }

  /** Makes one move: a sweep, and another for each time that the correction is cut back. */
  advance(): void {
    const { dual, point, trial, correction, move, anderson } = this;
    const isNewton = ++this.moves > this.newtonAfter && point.residual > 1e-13;
    if (isNewton) newtonCorrection(correction, dual, point, this.radius);
    else anderson.extrapolate(correction, point.step);

    const size = maxAbs(correction);
    if (!Number.isFinite(size)) correction.fill(0);
    let share = !(size > 0 && size < Infinity) ? 0 : isNewton ? 1 : Math.min(1, this.radius / size);
    for (let cuts = 0; ; cuts++) {
      dual.kernel.move(addScaled(point.step, share, correction, move));
      this.evaluate(trial);
      if (share === 0 || trial.objective >= point.objective - point.noise - trial.noise) {
        if (cuts === 0 && share * size > this.radius / 2)
          this.radius = Math.min(2 * this.radius, 1e12);
        break;
      }
      dual.kernel.move(move, -1);
      this.radius = Math.max(Math.min(this.radius, share * size) / 4, 0.01);
      share = cuts < 2 ? share / 4 : 0;
    }
    [this.point, this.trial] = [trial, point];

    const { targets } = trial;
    if (this.symmetric && !(trial.residual < point.residual)) {
      this.symmetric = false;
      this.restart(dual.reducedG(), dual.kernel.epsilon);
    } else if (
      dual.problem.rho[1] < Infinity &&
      total(targets.length, (j) => Math.abs(targets[j] - anderson.weights[j])) > 0.5
    ) {
      anderson.reset(targets);
    } else {
      anderson.record(move, point.step, trial.step);
    }
  }

  private evaluate(point: Point): void {
    const { dual } = this;
    dual.evaluate(point);
    if (!this.symmetric) return;
    // Where f = g at the optimum, going half-way from g to f gains a bit or more at any ε.
    const { step, targets } = point;
    const [f, g] = [dual.reducedF(point), dual.reducedG()];
    const half = 0.5 / dual.kernel.epsilon;
    for (let j = 0; j < step.length; j++)
      step[j] = Number.isFinite(f[j] - g[j]) ? half * (f[j] - g[j]) : 0;
    const mean = total(step.length, (j) => targets[j] * step[j]);
    for (let j = 0; j < step.length; j++) step[j] -= mean;
  }
}

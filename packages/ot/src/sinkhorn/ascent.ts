// Climbs the semi-dual at one ε. Each move is Sinkhorn's step plus a correction, which is cut back
// until the objective does not fall; so it converges wherever Sinkhorn's algorithm does.
import { addScaled, dot, maxAbs } from '@dro/backend/internal';
import { l1Distance } from '../weights/l1-distance.ts';
import { Anderson } from './anderson.ts';
import { newtonPrice, newtonStep } from './newton.ts';
import type { Point } from './point.ts';
import type { SemiDual } from './semi-dual.ts';

/** The fewest moves before Newton's steps take over. */
const patience = 60;

const leastRadius = 0.1;

/** An ascent from the present g of a semi-dual. */
export class Ascent {
  /** The present point. Its arrays are reused after the next move. */
  point: Point;
  private trial: Point;
  private readonly dual: SemiDual;
  /** Its history is large, and is let go while Newton's steps are taken. */
  private anderson?: Anderson;
  private readonly correction: Float64Array;
  private readonly move: Float64Array;
  private readonly newtonAfter: number;
  private moves = 0;
  /** The largest correction that is trusted, in units of ε. */
  private radius = 0;
  private symmetric: boolean;

  constructor(dual: SemiDual, symmetric: boolean) {
    const m = dual.kernel.cost.columns;
    this.dual = dual;
    this.point = dual.newPoint();
    this.trial = dual.newPoint();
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
    this.anderson?.reset(this.point.targets);
    this.radius = 10;
    if (this.moves < this.newtonAfter) this.moves = 0;
  }

  /** Makes one move: a sweep, and another for each time that the correction is cut back. */
  advance(): void {
    const { dual, point, trial, correction, move } = this;
    let { share, size } = this.propose();
    for (let cuts = 0; ; cuts++) {
      dual.kernel.move(addScaled(point.step, share, correction, move));
      this.evaluate(trial);
      const [gain, noise] = [trial.objective - point.objective, point.noise + trial.noise];
      if (share === 0 || gain >= -noise) {
        const hasHelped = gain > noise || trial.residual < point.residual / 2;
        if (cuts === 0 && hasHelped && size > this.radius / 2) this.radius *= 2;
        break;
      }
      dual.kernel.move(move, -1);
      size /= 4;
      share = cuts < 2 ? share / 4 : 0;
      this.radius = Math.max(Math.min(this.radius, size), leastRadius);
    }
    [this.point, this.trial] = [trial, point];

    const [{ targets }, { anderson }] = [trial, this];
    if (this.symmetric && !(trial.residual < point.residual)) {
      this.symmetric = false;
      this.restart(dual.reducedG(), dual.kernel.epsilon);
    } else if (
      anderson &&
      dual.problem.rho[1] < Infinity &&
      l1Distance(targets, anderson.weights) > 0.5
    ) {
      anderson.reset(targets);
    } else {
      anderson?.record(move, point.step, trial.step);
    }
  }

  /** Fills `correction`. Returns the share of it to try, and the size that the radius is judged by. */
  private propose(): { share: number; size: number } {
    const { correction, point, radius } = this;
    const isNewton = ++this.moves > this.newtonAfter && point.residual > 1e-13;
    let reach = 0;
    if (isNewton) {
      this.anderson = undefined;
      newtonStep(correction, this.dual, point, radius);
      reach = maxAbs(correction);
      addScaled(correction, -1, point.step, correction);
    } else {
      (this.anderson ??= new Anderson(point.targets)).extrapolate(correction, point.step);
    }

    // A constant changes nothing, so nothing would stop it from growing until it swamped g.
    const constant = dot(correction, point.targets);
    for (let j = 0; j < correction.length; j++) correction[j] -= constant;
    const size = maxAbs(correction);
    if (!(size < Infinity)) {
      correction.fill(0);
      return { share: 0, size: 0 };
    }
    if (isNewton) return { share: 1, size: reach };
    return { share: size && Math.min(1, radius / size), size: Math.min(size, radius) };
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
    const mean = dot(targets, step);
    for (let j = 0; j < step.length; j++) step[j] -= mean;
  }
}

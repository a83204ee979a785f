// The core of the alternating models: find components one at a time, by updating each view's
// weights in turn. A scheme says what an update is.
import { iterate, Matrix, type SolverReport } from '@dro/backend';
import {
  addScaled,
  asColumn,
  dot,
  hstack,
  type Limits,
  norm,
  scaled,
  type StepResult,
  warnUnlessConverged,
} from '@dro/backend/internal';
import { componentsWithinRank } from '../direct/rank.ts';
import type { Solution } from '../model/base.ts';
import { viewPairs } from '../model/correlation.ts';
import type { Initialization } from '../model/initialization.ts';
import { type Reported, sharedLimits, worstReport } from '../model/iterative.ts';
import { orient } from '../model/signs.ts';
import type { Training } from '../model/training.ts';
import { Trend } from './trend.ts';

/** One component, as it stands: each view's weights and its variate. */
export interface Component {
  w: Float64Array[];
  z: Float64Array[];
}

/** The rules of an alternating model, and what it remembers of the components found so far. */
export interface Scheme {
  /** Whether any view's weights must be non-negative. */
  positive: boolean;
  /** Each view's starting weights for the component numbered `index`. */
  start(initialization: Initialization, index: number): Float64Array[];
  /** Further starts, of which the best after one sweep is followed. */
  rivals?(): Iterable<Float64Array[]>;
  /** View i's variate for the weights w. */
  variate(i: number, w: Float64Array): Float64Array;
  /** View i's next weights. They are all zero if they vanish. */
  update(i: number, component: Component): Float64Array;
  /** How good a component is. Larger is better. */
  objective(component: Component): number;
  /** Takes a component as found, and gives its final weights. */
  accept(component: Component): Float64Array[];
}

/** The options that the core reads. */
export type Settings = Limits & { initialization: Initialization; earlyStopping: boolean };

/** Σ zⱼ over the views other than `except`. */
export function sumOfVariates({ z }: Component, except = -1): Float64Array {
  const total = new Float64Array(z[0].length);
  z.forEach((variate, j) => j === except || addScaled(total, 1, variate, total));
  return total;
}

/** Σᵢ<ⱼ zᵢᵀzⱼ. */
export function sumOfProducts({ z }: Component): number {
  return viewPairs(z.length).reduce((total, [i, j]) => total + dot(z[i], z[j]), 0);
}

function startingAt(scheme: Scheme, w: readonly Float64Array[]): Component {
  return { w: [...w], z: w.map((weights, i) => scheme.variate(i, weights)) };
}

/** Updates every view, and gives the largest relative move; or `undefined` if weights vanish. */
function sweep(scheme: Scheme, component: Component): number | undefined {
  let movement = 0;
  for (let i = 0; i < component.w.length; i++) {
    const next = scheme.update(i, component);
    const length = norm(next);
    if (length === 0) return undefined;
    movement = Math.max(movement, norm(addScaled(next, -1, component.w[i])) / length);
    [component.w[i], component.z[i]] = [next, scheme.variate(i, next)];
  }
  return movement;
}

/** The candidate with the largest objective; the first, on ties. */
function best<T extends Component>(
  scheme: Scheme,
  candidates: Iterable<T | undefined>,
): T | undefined {
  let [winner, highest]: [T | undefined, number] = [undefined, -Infinity];
  for (const candidate of candidates) {
    const value = candidate ? scheme.objective(candidate) : -Infinity;
    if (value - 1e-12 * Math.abs(value) > highest) [winner, highest] = [candidate, value];
  }
  return winner;
}

function* afterOneSweep(scheme: Scheme, starts: Iterable<Float64Array[]>): Iterable<Component> {
  for (const start of starts) {
    const component = startingAt(scheme, start);
    if (sweep(scheme, component) !== undefined) yield component;
  }
}

type Run = Component & { report: SolverReport };

function converge(
  scheme: Scheme,
  start: Float64Array[],
  settings: Settings,
  name: string,
): Run | undefined {
  const { tolerance, earlyStopping } = settings;
  const trend = new Trend();
  let component = startingAt(scheme, start);
  let [vanished, rising] = [false, true];

  /** Sweeps from further along the trend, and keeps that unless it sets back a rising objective. */
  function sweepAhead(value: number): number | undefined {
    const ahead = earlyStopping ? trend.leap() : undefined;
    if (!ahead) return undefined;
    const trial = startingAt(scheme, ahead);
    const movement = sweep(scheme, trial);
    if (movement === undefined) return undefined;
    if (rising && scheme.objective(trial) < value - 1e-14 * Math.abs(value)) return undefined;
    component = trial;
    return movement;
  }

  function step(): StepResult {
    const before = scheme.objective(component);
    const movement = sweepAhead(before) ?? sweep(scheme, component);
    vanished = movement === undefined;
    rising = scheme.objective(component) >= before;
    trend.add(component.w);
    return movement ?? { residual: Infinity, stop: 'stalled' };
  }
  const limits = { ...settings, tolerance: earlyStopping ? tolerance : -1 };
  const report = iterate({ name, step, quiet: true }, limits);
  // Even with no time left, the weights that are returned meet their constraints.
  if (report.iterations === 0) step();
  if (report.residual <= tolerance) report.status = 'converged';
  return vanished ? undefined : { ...component, report };
}

/** Fits an alternating model. */
export function alternate(
  scheme: Scheme,
  settings: Settings,
  training: Training,
): Solution & Reported {
  const remaining = sharedLimits(settings);
  function runFrom(initialization: Initialization, index: number): Run | undefined {
    let start = scheme.start(initialization, index);
    if (scheme.rivals)
      start = best(scheme, afterOneSweep(scheme, [start, ...scheme.rivals()]))?.w ?? start;
    const starts = scheme.positive ? [start, start.map((w) => scaled(w, -1))] : [start];
    return best(
      scheme,
      starts.map((w) => converge(scheme, w, remaining(), training.model)),
    );
  }

  const within = componentsWithinRank(training);
  const columns = training.views.map((x) => [new Matrix(x.columns, 0)]);
  const reports: SolverReport[] = [];
  while (reports.length < within.count) {
    const run = runFrom(settings.initialization, reports.length) ?? runFrom('pls', reports.length);
    if (!run) break;
    scheme.accept(run).forEach((w, i) => columns[i].push(asColumn(w)));
    reports.push(run.report);
  }

  const report = worstReport(reports);
  warnUnlessConverged(training.model, report);
  const weights = columns.map((parts) => hstack(parts));
  const shortfall =
    reports.length === within.count
      ? within.shortfall
      : "a view's weights vanished, because its penalty is too strong or nothing shared is left";
  return { weights: scheme.positive ? weights : orient(weights), shortfall, report };
}

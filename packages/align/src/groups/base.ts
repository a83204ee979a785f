// What pairs and groups share: their options, and running their plans.
import {
  BaseEstimator,
  type EstimatorClass,
  type Matrix,
  type OptionsOf,
  type Resolved,
  type SavedModel,
  type SolverReport,
  type Status,
  type TaskProgress,
} from '@dro/backend';
import {
  backendOptions,
  combineReports,
  executorOptions,
  invalidOption,
  type NestedParams,
  progressCounter,
  runTasks,
  runTasksSync,
  throwIfAborted,
  warnUnlessConverged,
} from '@dro/backend/internal';
import { announce, type BaseAlignment } from '../methods/base.ts';
import { createMethod, methodClasses, methodOption } from '../methods/choice.ts';
import { checkSavable, isBuiltIn, located } from '../methods/inner.ts';
import { isSearchlight, SearchlightAlignment } from '../methods/searchlight.ts';
import { checkComponents, isSRM } from '../methods/srm.ts';
import { type Fit, fitTask, type Fitted, type Plan } from './fit-task.ts';
import { labelsOption, type Parcels } from './parcels.ts';
import { PiecewiseAlignment } from './piecewise.ts';
import type { Member } from './plans.ts';

/** The options of both pairs and groups, to spread. */
export const alignmentOptions = {
  /** A method's name, in any case, or an instance, which is copied. Default `'identity'`. */
  method: methodOption.default('identity'),
  /** One integer for each voxel. Each distinct value is a parcel, which is aligned on its own. */
  labels: labelsOption,
  ...executorOptions,
  ...backendOptions,
};

/** The options of `PairwiseAlignment`. `executor` and `nJobs` act in `fitAsync`. */
export type AlignmentOptions = OptionsOf<typeof alignmentOptions>;

/** The same, once checked. */
export type AlignmentParams = Resolved<typeof alignmentOptions>;

/** The part of the state that pairs and groups have in common. */
export interface Common {
  method: BaseAlignment;
  /** As given, or null. */
  labels: Int32Array | null;
  /** The number of voxels; of the first subject, where they differ. */
  voxels: number;
  status: Status;
}

/** A plan, and the number of fits that it will ask for. */
export interface Work<T> {
  total: number;
  plan: Plan<T>;
}

/** What a plan's result and the way that its fits ended add up to. */
type Outcome<T> = T & { status: Status };

/** Whether workers have the method's code. */
function isPortable(method: BaseAlignment): boolean {
  if (method.constructor !== SearchlightAlignment) return isBuiltIn(method);
  return isBuiltIn(createMethod((method as SearchlightAlignment).getParams().method));
}

/** Cuts a subject into parcels. `place` names it in errors, and may be empty. */
export function toMember(
  X: Matrix,
  { name, place }: { name: string; place: string },
  parcels: Parcels,
  method: BaseAlignment,
): Member {
  const parts = parcels.split(X, name);
  const places = parcels.ids.map((id) => {
    if (parcels.isWhole) return place;
    return place ? `${place}, parcel ${id}` : `Parcel ${id}`;
  });
  if (isSRM(method)) {
    const { nComponents } = method.getParams();
    parts.forEach(({ rows, columns }, j) =>
      located(places[j], () => checkComponents(nComponents, rows, columns, 'the data')),
    );
  }
  return { parts, places };
}

/** A subject's maps as one alignment. */
export function assemble(
  labels: Int32Array | undefined,
  methods: BaseAlignment[],
  maps: BaseAlignment[],
): BaseAlignment {
  return labels && maps.length > 1
    ? PiecewiseAlignment.assemble({ labels, methods }, maps)
    : maps[0];
}

/** An estimator that fits a method many times over: to parcels, and to subjects. */
export abstract class Aligner<
  Options extends AlignmentOptions,
  Params extends AlignmentParams,
  State extends Common,
> extends BaseEstimator<Options, Params, State> {
  protected static override nestedClasses(): EstimatorClass[] {
    return [...methodClasses(), SearchlightAlignment, PiecewiseAlignment];
  }

  /** The label of each voxel, as fitted. All ones, if none were given. */
  get labels(): Int32Array {
    return this.state.labels?.slice() ?? new Int32Array(this.state.voxels).fill(1);
  }

  /** The method that was used, as an unfitted instance. */
  get method(): BaseAlignment {
    return this.state.method.clone();
  }

  /** The worst status among all the fits. */
  get status(): Status {
    return this.state.status;
  }

  /** A copy of the options. */
  override getParams({ deep = false }: { deep?: boolean } = {}): Params & NestedParams {
    return super.getParams({ deep });
  }

  override toJSON(key?: string): SavedModel {
    if (this.isFitted) checkSavable(this.maps());
    return super.toJSON(key);
  }

  /** Every subject's fitted alignment. */
  protected abstract maps(): Iterable<BaseAlignment>;

  protected override checkParams({ method, labels }: Params): void {
    if (labels && typeof method !== 'string' && isSearchlight(method)) {
      throw invalidOption('A searchlight has neighbourhoods of its own, and cannot take labels.');
    }
  }

  /** Runs a plan on this thread. */
  protected run<T>(work: Work<T>, params: Partial<AlignmentParams> = this.params): Outcome<T> {
    const steps = this.supervise(work, params);
    let step = steps.next();
    while (!step.done)
      step = steps.next(runTasksSync(fitTask, step.value.fits, step.value.options));
    return step.value;
  }

  /** Runs a plan where `executor` or `nJobs` says. A user's own method runs on this thread. */
  protected async runAsync<T>(work: Work<T>): Promise<Outcome<T>> {
    const { executor, nJobs } = this.params;
    const steps = this.supervise(work, this.params);
    let step = steps.next();
    while (!step.done) {
      const { fits, options } = step.value;
      const where = isPortable(fits[0].method) ? { executor, nJobs } : {};
      step = steps.next(await runTasks(fitTask, fits, { ...options, ...where }));
    }
    return step.value;
  }

  /** Passes on a plan's batches, counts progress across them, and gives each kind of warning once. */
  private *supervise<T>(
    { total, plan }: Work<T>,
    { signal, onProgress, backend }: Partial<AlignmentParams>,
  ): Generator<Batch, Outcome<T>, Fitted[]> {
    const options = { signal, backend, onProgress: progressCounter(total, onProgress) };
    const reports: SolverReport[] = [];
    let announced = false;
    let step = this.onBackend(() => plan.next());
    while (!step.done) {
      const fits = step.value;
      announced ||= fits.some(({ method, X, Y }) => method[announce]?.(X.columns, Y.columns));
      throwIfAborted(signal, this.typeName);
      const results = yield { fits, options };
      for (const { report } of results) if (report) reports.push(report);
      step = this.onBackend(() => plan.next(results));
    }
    const worst = combineReports(reports);
    warnUnlessConverged(this.typeName, worst, "Raise the method's limits, tolerance or reg.");
    return { ...step.value, status: worst.status };
  }
}

/** Fits that can run at once, and the options to run them with. */
interface Batch {
  fits: Fit[];
  options: Pick<AlignmentOptions, 'signal' | 'backend'> & { onProgress(p: TaskProgress): void };
}

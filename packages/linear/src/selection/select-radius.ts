// Choosing a radius by cross-validation.
import {
  type ExecutorOptions,
  type MatrixLike,
  option,
  type OptionsOf,
  Random,
  type Resolved,
} from '@dro/backend';
import {
  contiguousFolds,
  describeValue,
  executorOptions,
  extent,
  type Fold,
  foldsFromLabels,
  invalidInput,
  invalidOption,
  mean,
  resolveOptions,
  runTasks,
  runTasksSync,
  seedOptions,
  stratifiedFolds,
  tabulate,
  toMatrix,
  typeOf,
} from '@dro/backend/internal';
import type { BaseLinearDRO } from '../model/base.ts';
import {
  type CheckedLabels,
  type Labels,
  partitionBy,
  readLabels,
  type Targets,
  twoClasses,
} from '../model/labels.ts';
import { isClassifier } from '../training/losses.ts';
import { type LinearModel, toModel } from './any-model.ts';
import { fitCopy, foldTask, type Search } from './fold-task.ts';

const searchOptions = {
  /** The values to try. */
  values: option.list(option.number({ infinite: true })).required(),
  /** The option that takes them. Default `eps`, or `alpha` for the CVaR models. */
  param: option.string(),
  /** The number of folds, shuffled and stratified by class. Default 5. */
  folds: option.integer({ min: 2 }).default(5),
  /** Each row's group. If given, each group is left out once, in place of `folds`. */
  groups: option.data<Labels>(),
  /** Judge a value by the `mean` (default) or the `worst` of its folds' losses. */
  criterion: option.choice('mean', 'worst').default('mean'),
  ...seedOptions,
};

/** The options of {@link selectRadius}. */
export type SelectRadiusOptions = OptionsOf<typeof searchOptions> & { values: ArrayLike<number> };

/** What a search found. */
export interface RadiusSelection<Model> {
  /** The value with the lowest score: the first, on ties. */
  best: number;
  /** The validation loss of each value. */
  scores: Float64Array;
  /** A copy of the model with the best value, fitted to all the rows. */
  model: Model;
}

type Settings = Resolved<typeof searchOptions>;

function radiusName(owner: typeof BaseLinearDRO): string {
  if ('eps' in owner.options) return 'eps';
  // A tail's share is the only `alpha` whose default is 1.
  if (owner.options.alpha?.traits.fallback === 1) return 'alpha';
  throw invalidOption(`${typeOf(owner)} has no eps, so param must name the option to choose.`);
}

function foldsOf(
  n: number,
  { folds, seed }: Settings,
  classes?: CheckedLabels,
  groups?: CheckedLabels,
): Fold[] {
  if (groups) {
    const { labels, values } = partitionBy(groups);
    if (values.length > 1) return foldsFromLabels(labels, values.length);
    throw invalidInput(`groups holds only ${describeValue(values[0])}; expected two or more.`);
  }
  if (folds > n) throw invalidOption(`folds must be at most the ${n} rows of X; got ${folds}.`);
  const order = new Random(seed).permutation(n);
  return classes
    ? stratifiedFolds(order, partitionBy(classes).labels, folds)
    : contiguousFolds(order, folds);
}

function checkClasses(classes: CheckedLabels, folds: Fold[]): void {
  for (const label of twoClasses(classes)) {
    const lacking = folds.findIndex(({ train }) => train.every((i) => classes[i] !== label));
    if (lacking < 0) continue;
    throw invalidInput(
      `Fold ${lacking} holds every row of class ${describeValue(label)}, which leaves none to fit on.`,
    );
  }
}

/** Checks everything, before any fit. */
function plan(given: LinearModel, rows: MatrixLike, targets: Targets, settings: Settings): Search {
  const model = toModel(given);
  const owner = model.constructor as typeof BaseLinearDRO;
  const { values, param = radiusName(owner) } = settings;
  if (values.length === 0) throw invalidOption('values is empty; expected at least one to try.');
  const candidates = values.map((value) => model.clone().setParams({ [param]: value }));

  const { modelType, outputDim = 1, groupIdx } = model.getParams() as Record<string, never>;
  const X = toMatrix(rows, 'X');
  const y =
    outputDim > 1 ? toMatrix(targets, 'y', { rows: X.rows }) : readLabels(targets, 'y', X.rows);
  const classes = isClassifier(modelType) ? (y as CheckedLabels) : undefined;
  const groups =
    settings.groups === undefined ? undefined : readLabels(settings.groups, 'groups', X.rows);
  const folds = foldsOf(X.rows, settings, classes, groups);
  if (classes) checkClasses(classes, folds);
  const needsGroups = 'groupIdx' in owner.options && groupIdx === undefined;
  return { X, y, groups: needsGroups ? groups : undefined, candidates, folds };
}

function tasksOf({ candidates, folds }: Search): { candidate: number; fold: number }[] {
  return candidates.flatMap((_, candidate) => folds.map((_, fold) => ({ candidate, fold })));
}

function conclude<Model>(
  search: Search,
  losses: number[],
  settings: Settings,
): RadiusSelection<Model> {
  const count = search.folds.length;
  const scores = tabulate(search.candidates.length, (k) => {
    const own = Float64Array.from(losses.slice(k * count, (k + 1) * count));
    return settings.criterion === 'mean' ? mean(own) : extent(own)[1];
  });
  const winner = scores.indexOf(extent(scores)[0]);
  const model = fitCopy(search.candidates[winner], search) as Model;
  return { best: settings.values[winner], scores, model };
}

/** Chooses a radius, or any other numeric option, by its validation loss. `model` is not changed. */
export function selectRadius<Model extends LinearModel>(
  model: Model,
  X: MatrixLike,
  y: Targets,
  options: SelectRadiusOptions,
): RadiusSelection<Model> {
  const settings = resolveOptions(searchOptions, options);
  const shared = plan(model, X, y, settings);
  return conclude(shared, runTasksSync(foldTask, tasksOf(shared), { shared }), settings);
}

/** {@link selectRadius}, with the fits shared out by an executor. The result is the same. */
export async function selectRadiusAsync<Model extends LinearModel>(
  model: Model,
  X: MatrixLike,
  y: Targets,
  options: SelectRadiusOptions & ExecutorOptions,
): Promise<RadiusSelection<Model>> {
  const settings = resolveOptions({ ...searchOptions, ...executorOptions }, options);
  const shared = plan(model, X, y, settings);
  return conclude(
    shared,
    await runTasks(foldTask, tasksOf(shared), { ...settings, shared }),
    settings,
  );
}

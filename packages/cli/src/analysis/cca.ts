// What several tables of the same rows share, and whether it holds on other rows.
import {
  type BaseEstimator,
  type EstimatorClass,
  leastSquares,
  type Matrix,
  option,
  type OptionsOf,
  Random,
  type Resolved,
} from '@dro/backend';
import {
  columnMeans,
  invalidOption,
  resolveOptions,
  takeRows,
  typeOf,
} from '@dro/backend/internal';
import * as cca from '@dro/cca';
import type { Table } from '@dro/io';
import { counted } from '../format.ts';
import { correlationsOf, heldOutPValues, loadingsOf, standardised } from './held-out.ts';
import { lookUp, progressOf, runOptions, unknownName, withOneWarning } from './run-options.ts';
import { type MatchedViews, matchViews } from './views.ts';

const ccaOptions = {
  /** The name of a class of `@dro/cca` or `@dro/cca/deep`. Default `CCA`, or `MCCA` for more views. */
  method: option.string(),
  /** The number of components. Default 2, or 1 if a view has one column. */
  dimensions: option.integer({ min: 1 }),
  /** The column by which rows are matched. By default they are matched by position. */
  id: option.string(),
  /** Confounds, for `PartialCCA`. */
  partials: option.data<Table>(),
  /** How many permutations. Default 200. */
  permutations: option.integer({ min: 1 }).default(200),
  /** What messages call the tables. */
  labels: option.list(option.string()).required(),
  ...runOptions,
};

/** The options of {@link correlateTables}. `params` go to the model. */
export type CorrelateTablesOptions = OptionsOf<typeof ccaOptions>;

/** Shared components. Each list has an entry per component, or per view. */
export interface TableComponents extends Omit<MatchedViews, 'views'> {
  model: BaseEstimator;
  method: string;
  /** On the rows that the model was fitted to. */
  correlations: Float64Array;
  /** On rows that a fit never saw. */
  testCorrelations: Float64Array;
  pValues: Float64Array;
  /** How rows were held out. */
  validation: string;
  /** rows × components, for all rows. */
  variates: Matrix[];
  /** columns × components: each column's correlation with its view's variates. */
  loadings: Matrix[];
}

type Settings = Resolved<typeof ccaOptions>;
type Findings = Omit<TableComponents, 'columns' | 'keys' | 'method' | 'loadings'>;
type ModelClass = EstimatorClass & { options: object };

interface SlowModel extends BaseEstimator {
  fit(views: Matrix[]): unknown;
  transform(views: Matrix[]): Matrix[];
}

function subclasses(module: object, base: { prototype: object }): Record<string, ModelClass> {
  const isModel = (value: { prototype?: object }): boolean =>
    Object.prototype.isPrototypeOf.call(base.prototype, value.prototype ?? {});
  return Object.fromEntries(Object.entries(module).filter(([, value]) => isModel(value)));
}

/** tfjs is loaded only if the name is not that of a linear model. */
async function classNamed(name: string): Promise<{ Model: ModelClass; deep: boolean }> {
  const linear = subclasses(cca, cca.MultiviewModel);
  const found = lookUp(linear, name);
  if (found) return { Model: found, deep: false };
  const module = await import('@dro/cca/deep');
  const deep = subclasses(module, module.DeepModel);
  const Model = lookUp(deep, name);
  if (Model) return { Model, deep: true };
  throw unknownName('method', name, [...Object.keys(linear), ...Object.keys(deep)]);
}

/** Fits all rows, and refits for cross-validation and for a stepwise permutation test. */
async function byRefitting(
  model: cca.MultiviewModel,
  views: Matrix[],
  data: cca.FitData | undefined,
  settings: Settings,
): Promise<Findings> {
  const { seed, executor, nJobs, permutations: nPermutations } = settings;
  const cv = Math.min(5, Math.floor(views[0].rows / 2));
  const shared = { data, seed, executor, nJobs };
  model.fit(views, data);
  const [folds, test] = await withOneWarning(
    'the refits',
    async () =>
      [
        await cca.crossValidateAsync(model, views, {
          ...shared,
          cv,
          shuffle: true,
          onProgress: progressOf(settings, 'Folds'),
        }),
        await cca.permutationTestSignificanceAsync(model, views, {
          ...shared,
          nPermutations,
          onProgress: progressOf(settings, 'Permutations'),
        }),
      ] as const,
  );
  return {
    model,
    correlations: model.correlations(views, data),
    testCorrelations: columnMeans(folds.testCorrelations),
    pValues: test.pValues,
    validation: `the mean over ${cv} shuffled folds`,
    variates: model.transform(views, data),
  };
}

/** Fits once, on three quarters of the rows, and tests on the rest. */
async function byHoldingOut(
  model: SlowModel,
  given: Matrix[],
  deep: boolean,
  settings: Settings,
): Promise<Findings> {
  const order = new Random(settings.seed).permutation(given[0].rows);
  const held = Math.max(2, Math.round(order.length / 4));
  const [test, train] = [order.subarray(0, held), order.subarray(held)];
  const part = (matrices: Matrix[], rows: Int32Array): Matrix[] =>
    matrices.map((x) => takeRows(x, rows));
  const views = deep ? given.map((view) => standardised(view, takeRows(view, train))) : given;
  if (deep)
    settings.onNote(
      'Each column was standardised by its training rows, and the model expects such input.',
    );
  await model.fit(part(views, train));
  const encoded = model.transform(views);
  const variates =
    encoded.length === views.length ? encoded : carriedOver(encoded[0], views, train);
  if (variates !== encoded)
    settings.onNote(
      "The model encodes the first view only. Each other view's variates are its linear regression onto those.",
    );
  return {
    model,
    correlations: correlationsOf(part(variates, train)),
    testCorrelations: correlationsOf(part(variates, test)),
    pValues: heldOutPValues(part(variates, test), settings.permutations, settings.seed),
    validation: `${counted(held, 'row')} kept from training`,
    variates,
  };
}

/** The first view's variates, and the other views' regressions onto them over the training rows. */
function carriedOver(z: Matrix, views: Matrix[], train: Int32Array): Matrix[] {
  return views.map((view, k) =>
    k === 0 ? z : view.mmul(leastSquares(takeRows(view, train), takeRows(z, train))),
  );
}

/** Finds the components that tables of the same rows share, with held-out correlations and p-values. */
export async function correlateTables(
  tables: readonly Table[],
  options: CorrelateTablesOptions,
): Promise<TableComponents> {
  const settings = resolveOptions(ccaOptions, options);
  const { labels, partials, params, seed } = settings;
  const all = partials ? [...tables, partials] : tables;
  const { Model, deep } = await classNamed(
    settings.method ?? (partials ? 'PartialCCA' : tables.length > 2 ? 'MCCA' : 'CCA'),
  );
  if ((Model === cca.PartialCCA) !== (partials !== undefined)) {
    throw invalidOption('PartialCCA needs the partials option, and no other method takes it.');
  }

  const matched = matchViews(all, labels, settings.onNote, settings.id);
  const views = matched.views.slice(0, tables.length);
  const dimensions = settings.dimensions ?? Math.min(2, ...views.map(({ columns }) => columns));
  const slow = deep || Model === cca.ProbabilisticCCA;
  const model = new Model({
    ['nComponents' in Model.options ? 'nComponents' : 'latentDimensions']: dimensions,
    // Columns of a file come in any units, which a penalty must not be swayed by.
    ...('scale' in Model.options && { scale: true }),
    ...(slow && { onProgress: progressOf(settings, 'Training') }),
    seed,
    ...params,
  } as never);
  const findings = slow
    ? await byHoldingOut(model as SlowModel, views, deep, settings)
    : await byRefitting(
        model as cca.MultiviewModel,
        views,
        partials && { partials: matched.views[tables.length] },
        settings,
      );
  return {
    ...findings,
    method: typeOf(Model),
    keys: matched.keys,
    columns: matched.columns.slice(0, tables.length),
    loadings: views.map((view, k) => loadingsOf(view, findings.variates[k])),
  };
}

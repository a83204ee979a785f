import { Matrix, option, type OptionsOf, Random } from '@dro/backend';
import {
  defineTask,
  executorOptions,
  resolveOptions,
  runTasks,
  runTasksSync,
  scaled,
  seedOptions,
  tabulate,
  takeRows,
} from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import { columnDots, meanOverPairs } from '../model/correlation.ts';
import { type CheckedData, type FitData, rowWeights } from '../model/fit-data.ts';
import { standardize } from '../model/standardize.ts';
import type { Views } from '../model/views.ts';
import { modelClasses } from '../models.ts';
import { raiseNotices, readSubject, withNotices } from '../selection/subject.ts';
import { exchangeableRows, shuffleWithin, stepwiseViews } from './stepwise.ts';

const permutationOptions = {
  /** How many permutations. The least p-value is 1 / (nPermutations + 1). Default 1000. */
  nPermutations: option.integer({ min: 1 }).default(1000),
  /** What measures a component: its variates' `'correlation'` (the default) or `'covariance'`. */
  statistic: option.choice('correlation', 'covariance').default('correlation'),
  /** A label for each row, such as its site or family. Rows trade places only within a label. */
  blocks: option.data<ArrayLike<number | string>>(),
  /** The model's fit data. */
  data: option.data<FitData>(),
  ...seedOptions,
  ...executorOptions,
};

/** The options of {@link permutationTestSignificance}. `executor` and `nJobs` act in its twin. */
export type PermutationTestOptions = OptionsOf<typeof permutationOptions>;

/** The evidence for each component. */
export interface PermutationTestResult {
  /** The model's training correlations. */
  correlations: Float64Array;
  statistics: Float64Array;
  /** The statistics under permutation: permutations × k. */
  nullStatistics: Matrix;
  /** They never fall from one component to the next. */
  pValues: Float64Array;
}

/** What every permutation reads. */
interface Experiment {
  /** The model, with one component. */
  model: MultiviewModel;
  /** The views for each component that has a null of its own. */
  steps: Matrix[][];
  data: CheckedData;
  exchangeable: Int32Array[][];
  statistic: 'correlation' | 'covariance';
}

function measure(
  fitted: MultiviewModel,
  views: Matrix[],
  { data, statistic }: Experiment,
): Float64Array {
  if (statistic === 'correlation') return fitted.correlations(views, data);
  const z = fitted.transform(views, data);
  return meanOverPairs(z.length, (i, j) => {
    const options = { center: true, scale: false, weights: rowWeights(data, [i, j]) };
    const [a, b] = [standardize(z[i], options).x, standardize(z[j], options).x];
    return scaled(columnDots(a.dense(), b.dense()), a.divisor > 0 ? 1 / a.divisor : 0);
  });
}

function statisticOf(views: Matrix[], experiment: Experiment): number {
  return measure(experiment.model.clone().fit(views, experiment.data), views, experiment)[0];
}

/** The null statistics of a few permutations, one for each seed. */
export const permutationTask = /* @__PURE__ */ defineTask({
  name: '@dro/cca:permutation',
  origin: import.meta.url,
  classes: modelClasses,
  run: (seeds: number[], experiment: Experiment) =>
    withNotices(() => ({
      rows: seeds.map((seed) => {
        const { steps, exchangeable } = experiment;
        const random = new Random(seed);
        const orders = exchangeable
          .slice(1)
          .map((sets) => shuffleWithin(sets, steps[0][0].rows, random));
        return steps.map(([first, ...others]) =>
          statisticOf([first, ...others.map((view, i) => takeRows(view, orders[i]))], experiment),
        );
      }),
    })),
});

function pValuesOf(statistics: Float64Array, nullStatistics: Matrix): Float64Array {
  let highest = 0;
  return statistics.map((observed, j) => {
    // A null that equals the statistic but for rounding reaches it.
    const reached = nullStatistics
      .column(j)
      .filter((value) => value >= observed - 1e-10 * Math.abs(observed));
    return (highest = Math.max(highest, (1 + reached.length) / (1 + nullStatistics.rows)));
  });
}

interface Plan {
  batches: number[][];
  options: PermutationTestOptions & { shared: Experiment };
  finish(outputs: ReturnType<typeof permutationTask.run>[]): PermutationTestResult;
}

function plan(model: MultiviewModel, views: Views, given?: PermutationTestOptions): Plan {
  const options = resolveOptions(permutationOptions, given);
  const dataset = readSubject(model, views, options.data);
  const { data } = dataset;
  const exchangeable = exchangeableRows(dataset, options.blocks);
  const fitted = model.clone().fit(dataset.views, data);
  const correlations = fitted.correlations(dataset.views, data);

  // A kernel model's variates are not linear in its views, so they cannot be regressed out of them.
  const params = model.getParams() as unknown as { center?: boolean; eps: number };
  const count = 'kernel' in params ? 1 : correlations.length;
  const experiment: Experiment = {
    model: model
      .clone()
      .setParams({ ['nComponents' in params ? 'nComponents' : 'latentDimensions']: 1 }),
    steps: stepwiseViews(dataset, fitted.transform(dataset.views, data), count, params),
    data,
    exchangeable,
    statistic: options.statistic,
  };
  const observed = withNotices(() => ({
    values: experiment.steps.map((step) => statisticOf(step, experiment)),
  }));
  const statistics = measure(fitted, dataset.views, experiment).map((value, j) =>
    j < fitted.effectiveDimensions ? (observed.values[j] ?? value) : 0,
  );

  const random = new Random(options.seed);
  const seeds = Array.from({ length: options.nPermutations }, () => random.nextSeed());
  const size = Math.ceil(seeds.length / 100);
  return {
    batches: Array.from({ length: Math.ceil(seeds.length / size) }, (_, b) =>
      seeds.slice(b * size, (b + 1) * size),
    ),
    options: { ...options, shared: experiment },
    finish(outputs) {
      // That shuffled rows share too little for a component is the point, and needs no warning.
      const notices = [observed, ...outputs].flatMap((output) => output.notices);
      raiseNotices(
        [{ notices: notices.filter(({ code }) => code !== 'DEGENERATE_DATA') }],
        'refits of the test',
      );
      const rows = outputs.flatMap((output) => output.rows);
      const nullStatistics = Matrix.from(
        rows.map((row) => tabulate(statistics.length, (j) => row[j] ?? row[0])),
      );
      return {
        correlations,
        statistics,
        nullStatistics,
        pValues: pValuesOf(statistics, nullStatistics),
      };
    },
  };
}

/**
 * Tests each component against refits to shuffled rows. The test is stepwise (Winkler et al., 2020):
 * a component is judged on views from which the earlier ones have been removed, so that one strong
 * factor does not make the next look real. The model is copied, and never fitted.
 */
export function permutationTestSignificance(
  model: MultiviewModel,
  views: Views,
  options?: PermutationTestOptions,
): PermutationTestResult {
  const test = plan(model, views, options);
  return test.finish(runTasksSync(permutationTask, test.batches, test.options));
}

/** {@link permutationTestSignificance}, with the refits run by `executor` or on `nJobs` threads. */
export async function permutationTestSignificanceAsync(
  model: MultiviewModel,
  views: Views,
  options?: PermutationTestOptions,
): Promise<PermutationTestResult> {
  const test = plan(model, views, options);
  return test.finish(await runTasks(permutationTask, test.batches, test.options));
}

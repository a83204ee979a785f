import { Matrix, option, type OptionsOf } from '@dro/backend';
import { defineTask, resolveOptions, runTasks, runTasksSync } from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import type { FitData } from '../model/fit-data.ts';
import type { Views } from '../model/views.ts';
import { modelClasses } from '../models.ts';
import { foldOptions, makeFolds, scoreOn, takeDataset, type Validation } from './folds.ts';
import { raiseNotices, readSubject, withNotices } from './subject.ts';

const crossValidateOptions = {
  ...foldOptions,
  /** The model's fit data. Whatever has rows is split with them. */
  data: option.data<FitData>(),
};

/** The options of {@link crossValidate}. */
export type CrossValidateOptions = OptionsOf<typeof crossValidateOptions>;

/** A model's scores, fold by fold. */
export interface CrossValidationResult {
  testScores: Float64Array;
  trainScores: Float64Array;
  /** The held-out `correlations`: folds × k. */
  testCorrelations: Matrix;
}

/** Fits and scores one fold. */
export const foldTask = /* @__PURE__ */ defineTask({
  name: '@dro/cca:fold',
  origin: import.meta.url,
  classes: modelClasses,
  run: (fold: number, { model, dataset, folds, scoring }: Validation) =>
    withNotices(() => {
      const train = takeDataset(dataset, folds[fold].train);
      const test = takeDataset(dataset, folds[fold].test);
      const fitted = model.clone().fit(train.views, train.data);
      return {
        correlations: fitted.correlations(test.views, test.data),
        test: scoreOn(fitted, test, scoring),
        train: scoreOn(fitted, train, scoring),
      };
    }),
});

function plan(
  model: MultiviewModel,
  views: Views,
  given?: CrossValidateOptions,
): [inputs: number[], options: CrossValidateOptions & { shared: Validation }] {
  const options = resolveOptions(crossValidateOptions, given);
  const dataset = readSubject(model, views, options.data);
  const folds = makeFolds(options, dataset.views[0].rows);
  const shared = { model: model.clone(), dataset, folds, scoring: options.scoring };
  return [[...folds.keys()], { ...options, shared }];
}

function gather(folds: readonly ReturnType<typeof foldTask.run>[]): CrossValidationResult {
  raiseNotices(folds, `${folds.length} folds`);
  return {
    testScores: Float64Array.from(folds, ({ test }) => test),
    trainScores: Float64Array.from(folds, ({ train }) => train),
    testCorrelations: Matrix.from(folds.map(({ correlations }) => correlations)),
  };
}

/** Fits a copy of the model to each fold's training rows, and scores it on those held out. */
export function crossValidate(
  model: MultiviewModel,
  views: Views,
  options?: CrossValidateOptions,
): CrossValidationResult {
  return gather(runTasksSync(foldTask, ...plan(model, views, options)));
}

/** {@link crossValidate}, with the folds run by `executor` or on `nJobs` threads. */
export async function crossValidateAsync(
  model: MultiviewModel,
  views: Views,
  options?: CrossValidateOptions,
): Promise<CrossValidationResult> {
  return gather(await runTasks(foldTask, ...plan(model, views, options)));
}

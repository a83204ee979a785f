// From a table to a robust model, with a plain one to judge it by.
import { type Matrix, option, type OptionsOf, type Resolved } from '@dro/backend';
import { invalidInput, invalidOption, resolveOptions } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { ERM, GroupDRO, type Labels } from '@dro/linear';
import {
  checkTable,
  completeRows,
  findColumn,
  finiteMatrix,
  namedColumns,
} from '../analysis/columns.ts';
import { progressOf, runOptions } from '../analysis/run-options.ts';
import { listed } from '../format.ts';
import { chooseRadius, type RadiusChoice, takeLabels } from './choose-radius.ts';
import { convertRadius, type Family, familyNamed } from './families.ts';
import { defaultFeatures } from './features.ts';
import { defaultLoss, type Loss, lossOption, withKnownClass } from './losses.ts';
import { scoreBoth, type Scores } from './scores.ts';
import { type AnyLinearModel, TableModel, trainingData } from './table-model.ts';

const fitOptions = {
  /** The column to predict. */
  target: option.string().required(),
  /** A short name such as `'chi2'` (the default) or `'wasserstein'`, or a class's name. */
  model: option.string().default('chi2'),
  /** By default `'logistic'` for a target with two values, and otherwise `'ols'`. */
  loss: lossOption,
  /** By default, all columns but the target, the group, and text that looks like identifiers. */
  features: option.list(option.string()),
  /** The radius, or `'auto'` (the default) to choose it by cross-validation. */
  eps: option.either(option.number({ min: 0 }), option.choice('auto')).default('auto'),
  /** A column of groups. Each is scored, and the radius is chosen by the worst one left out. */
  group: option.string(),
  /** Other rows to score both models on. */
  test: option.data<Table>(),
  ...runOptions,
};

/** The options of {@link fitTable}. `params` go to the model. */
export type FitTableOptions = OptionsOf<typeof fitOptions> & { target: string };

/** A robust model, a plain one, and how they compare. */
export interface TableFit {
  robust: TableModel;
  /** Empirical risk minimisation, with the same loss, features, kernel and ridge. */
  plain: TableModel;
  /** The radius, if the model has one. */
  eps?: number;
  /** How the radius was chosen, if it was not given. */
  choice?: RadiusChoice;
  /** The rows that were fitted. */
  table: Table;
  training: Scores;
  test?: Scores;
}

type Settings = Resolved<typeof fitOptions>;

function lossFor(table: Table, target: string, family: Family, settings: Settings): Loss {
  const given = settings.loss ?? (settings.params.modelType as Loss | undefined);
  if (given === undefined) {
    const usual = defaultLoss(table, target);
    return !family.kinked ? usual : usual === 'ols' ? 'lad' : 'svm';
  }
  const classifies = given === 'logistic' || given === 'svm';
  if (classifies && defaultLoss(table, target) !== 'logistic') {
    throw invalidInput(
      `The loss '${given}' needs a target with two values, but '${target}' has more.`,
    );
  }
  if (!classifies) table.numbers(target);
  return given;
}

/** The model's radius, which is set on it: the given one, or the best by cross-validation. */
async function settleRadius(
  model: AnyLinearModel,
  { radius, Model }: Family,
  data: { X: Matrix; y: Labels; groups?: Labels },
  settings: Settings,
): Promise<Pick<TableFit, 'eps' | 'choice'>> {
  const { eps, params } = settings;
  if (!radius) {
    if (eps === 'auto') return {};
    throw invalidOption(`${Model.type} has no radius, so the eps option does not apply.`);
  }
  const { param } = radius;
  if (params[param] !== undefined) {
    if (eps === 'auto') return { eps: convertRadius(param, params[param] as number) };
    throw invalidOption(`The radius is given twice: by the eps option, and as ${param}.`);
  }
  if (param === 'alpha' && eps !== 'auto' && eps >= 1) {
    throw invalidOption(
      `For ${Model.type} the eps option is 1 − alpha, and must be below 1; got ${eps}.`,
    );
  }
  const choice = eps === 'auto' ? await chooseRadius(model, radius, data, settings) : undefined;
  const best = choice?.best ?? (eps as number);
  model.setParams({ [param]: convertRadius(param, best) });
  return { eps: best, choice };
}

function scoreTest(
  test: Table,
  { robust, plain }: Pick<TableFit, 'robust' | 'plain'>,
  features: string[],
  { group, onNote }: Settings,
): Scores {
  checkTable(test, 'test');
  const groupName = group === undefined ? undefined : findColumn(test, group);
  const { target, model } = robust;
  const table = completeRows(
    withKnownClass(test, target, onNote),
    [target, ...features, ...(groupName ? [groupName] : [])],
    'The test file',
    onNote,
  );
  const { X, rows } = robust.transform(table);
  if (rows.length === 0) throw invalidInput('The test file has no row that the model can predict.');
  const y =
    typeof model.classes?.[0] === 'string'
      ? (table.text(target) as string[])
      : finiteMatrix(table, [target], 'The test file').data;
  const known = Array.from<number | string, string>(model.classes ?? [], String);
  const stranger =
    known.length > 0 ? rows.find((row) => !known.includes(String(y[row]))) : undefined;
  if (stranger !== undefined) {
    throw invalidInput(
      `The test file has the class '${y[stranger]}' on line ${table.lineOf(stranger)}; expected ${listed(known).replace(' and ', ' or ')}.`,
    );
  }
  const groups =
    groupName === undefined ? undefined : takeLabels(table.text(groupName) as string[], rows);
  return scoreBoth([model, plain.model], X, takeLabels(y, rows), groups);
}

/** Fits a robust model and a plain one to a table. Rows with a missing cell are dropped. */
export async function fitTable(all: Table, options: FitTableOptions): Promise<TableFit> {
  const settings = resolveOptions(fitOptions, options);
  const { params, seed, onNote } = settings;
  checkTable(all, 'table');
  const family = familyNamed(settings.model);
  const target = all.nameOf(settings.target);
  const group = settings.group === undefined ? undefined : all.nameOf(settings.group);
  const reserved = group === undefined ? [target] : [target, group];
  const features = settings.features
    ? namedColumns(all, settings.features)
    : defaultFeatures(all, reserved, onNote);
  if (features.includes(target) || group === target) {
    throw invalidOption(`'${target}' is the target, so it cannot also be a feature or the group.`);
  }
  const fitsGroups = family.Model === GroupDRO && params.groupIdx === undefined;
  if (fitsGroups && group === undefined) throw invalidOption('GroupDRO needs the group option.');

  const table = completeRows(
    withKnownClass(all, target, onNote),
    [...new Set([...reserved, ...features])],
    'The table',
    onNote,
    2,
  );
  const modelType = lossFor(table, target, family, settings);
  const model = new family.Model({ seed, ...params, modelType } as never) as AnyLinearModel;
  const { X, y } = trainingData(table, target, features, model);
  const groups = group === undefined ? undefined : (table.text(group) as string[]);
  const radius = await settleRadius(model, family, { X, y, groups }, settings);

  const { fitIntercept, l2, kernel, kernelGamma, nComponents } = model.getParams();
  const onProgress = progressOf(settings, 'Fitting');
  const erm = new ERM({
    modelType,
    fitIntercept,
    l2,
    kernel,
    kernelGamma,
    nComponents,
    seed,
    onProgress,
  });
  model.setParams({ onProgress });
  const robust = new TableModel({
    model,
    target,
    features,
    group: fitsGroups ? group : undefined,
  }).fit(table);
  const plain = new TableModel({ model: erm, target, features }).fit(table);
  return {
    ...{ robust, plain, ...radius, table },
    training: scoreBoth([robust.model, plain.model], X, y, groups),
    test: settings.test && scoreTest(settings.test, { robust, plain }, features, settings),
  };
}

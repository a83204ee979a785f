import {
  BaseEstimator,
  type EstimatorClass,
  type Matrix,
  option,
  type OptionsOf,
  type Resolved,
} from '@dro/backend';
import {
  invalidInput,
  invalidOption,
  isEstimator,
  range,
  takeRows,
  warn,
} from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { type BaseLinearDRO, type Labels, type LinearModel, type ModelType } from '@dro/linear';
import { checkTable, finiteMatrix, namedColumns } from '../analysis/columns.ts';
import { listed } from '../format.ts';
import { type ColumnEncoding, encodeTable, featureNames, learnEncoding } from './encoding.ts';
import { linearClasses } from './families.ts';

/** Any model of `@dro/linear`. */
export type AnyLinearModel = BaseLinearDRO<ModelType>;

const tableModelOptions = {
  /** The model of `@dro/linear` to fit. It is copied. */
  model: option
    .custom<AnyLinearModel, LinearModel>(
      'a model of @dro/linear',
      (value) => isEstimator(value) && 'robustRisk' in value,
    )
    .required(),
  /** The column to predict. */
  target: option.string().required(),
  /** The columns to predict it from. */
  features: option.list(option.string()).required(),
  /** The column of groups, which `GroupDRO` needs. */
  group: option.string(),
};

/** The options of {@link TableModel}. */
export type TableModelOptions = OptionsOf<typeof tableModelOptions>;

interface State {
  target: string;
  columns: ColumnEncoding[];
  model: AnyLinearModel;
}

/** A column with no missing cell, as labels. */
export function labelsOf(table: Table, name: string): Labels {
  return table.typeOf(name) === 'text' ? (table.text(name) as string[]) : table.numbers(name);
}

/** The encodings, features and target of a table with no missing cell in those columns. */
export function trainingData(
  table: Table,
  target: string,
  features: string[],
  model: AnyLinearModel,
): { columns: ColumnEncoding[]; X: Matrix; y: Labels } {
  const used = [...features, target];
  finiteMatrix(
    table,
    used.filter((name) => table.typeOf(name) === 'number'),
    'The table',
  );
  const gap = used.find((name) => table.typeOf(name) === 'text' && table.text(name).includes(null));
  if (gap !== undefined)
    throw invalidInput(`Column '${gap}' has missing cells. Drop their rows with dropMissing.`);
  if (table.rows === 0) throw invalidInput('The table has no rows.');
  const columns = features.map((name) =>
    learnEncoding(table, name, model.getParams().fitIntercept),
  );
  const { X } = encodeTable(columns, table);
  if (X.columns === 0)
    throw invalidInput('No feature varies, so there is nothing to predict from.');
  return { columns, X, y: labelsOf(table, target) };
}

/**
 * A linear model together with its preprocessing. It standardises number columns and one-hot
 * encodes text ones, and finds them again by name in any later table.
 */
export class TableModel extends BaseEstimator<
  TableModelOptions,
  Resolved<typeof tableModelOptions>,
  State
> {
  static override readonly type = 'TableModel';
  static override readonly options = tableModelOptions;

  protected static override nestedClasses(): readonly EstimatorClass[] {
    return linearClasses();
  }

  /** The fitted model, which works on the encoded features. */
  get model(): AnyLinearModel {
    return this.state.model;
  }

  /** The name of the column that is predicted. */
  get target(): string {
    return this.state.target;
  }

  /** The columns that are read as text. */
  get textColumns(): string[] {
    return this.state.columns.filter(({ type }) => type === 'text').map(({ name }) => name);
  }

  /**
   * Each feature's coefficient in its column's own units. A text column has one for each value, as
   * `column=value`, but for its commonest, which the intercept stands for. A kernel model has none.
   */
  get coefficients(): Map<string, number> {
    const { columns, model } = this.state;
    if (model.supportVectors) return new Map();
    const deviations = columns.flatMap((column) =>
      column.type === 'number' ? [column.deviation] : column.levels.map(() => 1),
    );
    return new Map(featureNames(columns).map((name, j) => [name, model.theta[j] / deviations[j]]));
  }

  /** The intercept that goes with `coefficients`. */
  get intercept(): number {
    const { coefficients, state } = this;
    const shiftOf = (column: ColumnEncoding): number =>
      column.type === 'number' ? column.mean * (coefficients.get(column.name) ?? 0) : 0;
    return state.columns.reduce((rest, column) => rest - shiftOf(column), state.model.intercept);
  }

  /** Fits a copy of the model. A missing cell in a column that it uses is an error. */
  fit(table: Table): this {
    checkTable(table, 'table');
    const { model, group } = this.params;
    const target = table.nameOf(this.params.target);
    const features = namedColumns(table, this.params.features);
    if (features.includes(target))
      throw invalidOption(`'${target}' cannot be both the target and a feature.`);
    const { columns, X, y } = trainingData(table, target, features, model);
    const groups = group === undefined ? undefined : { groups: labelsOf(table, group) };
    return this.setState({ target, columns, model: model.clone().fit(X, y, groups) });
  }

  /** The features of the rows that have them, and those rows' indices. An unknown text value warns. */
  transform(table: Table): { X: Matrix; rows: Int32Array } {
    const { columns } = this.state;
    checkTable(table, 'table');
    const { X, unusable, unknown } = encodeTable(columns, table);
    if (unknown.length > 0) {
      warn(
        'DEGENERATE_DATA',
        `Rows with a value that training never saw get no prediction: ${listed(unknown)}.`,
      );
    }
    const rows = range(0, table.rows).filter((i) => !unusable[i]);
    return { X: rows.length === table.rows ? X : takeRows(X, rows), rows };
  }

  /** A prediction for every row: null where it has a missing cell, or a value that `fit` never saw. */
  predict(table: Table): (number | string | null)[] {
    return this.perRow<number | string>(table, (X) => this.model.predict(X));
  }

  /** Every row's probability of the second of the model's `classes`; null as in `predict`. */
  predictProba(table: Table): (number | null)[] {
    return this.perRow(table, (X) => this.model.predictProba(X).column(1));
  }

  private perRow<Value>(table: Table, compute: (X: Matrix) => ArrayLike<Value>): (Value | null)[] {
    const { X, rows } = this.transform(table);
    const values = rows.length > 0 ? compute(X) : [];
    const all = new Array<Value | null>(table.rows).fill(null);
    rows.forEach((row, k) => (all[row] = values[k]));
    return all;
  }
}

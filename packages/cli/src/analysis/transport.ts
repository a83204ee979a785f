import { type Matrix, option, type OptionsOf } from '@dro/backend';
import { resolveOptions } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { dist, type MetricName, type OTResult, solveGromov, solveSample } from '@dro/ot';
import {
  completeRows,
  findColumn,
  finiteMatrix,
  keptRows,
  namedColumns,
  numberColumns,
  type Note,
  sharedColumns,
} from './columns.ts';
import { progressOf, runOptions } from './run-options.ts';

const transportOptions = {
  /** Entropic regularisation, in units of the cost. Default 0: exact. */
  reg: option.number({ min: 0 }),
  /** The price of creating or losing mass. By default none may be. */
  unbalanced: option.number({ above: 0, infinite: true }),
  /** The cost between rows. Default `'sqeuclidean'`. */
  metric: option.string().default('sqeuclidean'),
  /** Match the costs within each table, by Gromov-Wasserstein. Their columns may then differ. */
  gromov: option.boolean().default(false),
  /** The columns to use. By default, every number column. */
  features: option.list(option.string()),
  /** What messages call the two tables. */
  labels: option.list(option.string()).default(['A', 'B']),
  ...runOptions,
};

/** The options of {@link transportTables}. `params` go to the solver. */
export type TransportTablesOptions = OptionsOf<typeof transportOptions>;

/** A solved problem, and each side's points. */
export interface TableTransport {
  result: OTResult;
  /** `rows` are the indices in its table of the rows that had no missing cell. */
  sides: { rows: Int32Array; columns: string[]; points: Matrix }[];
}

/** Columns by name; or by position, if no name is shared and there are as many on each side. */
function matchColumns(
  tables: Table[],
  labels: string[],
  note: Note,
  features?: string[],
): string[][] {
  const [a, b] = tables.map((table, k) => numberColumns(table, labels[k], () => {}));
  if (features || a.length !== b.length || a.some((name) => findColumn(tables[1], name))) {
    return sharedColumns(tables, labels, note, { features });
  }
  note('The files share no column name, so their number columns were matched by position.');
  return tables.map((table, k) => numberColumns(table, labels[k], note));
}

/** Optimal transport between the rows of two tables, in their own units, each row weighing the same. */
export function transportTables(
  a: Table,
  b: Table,
  options?: TransportTablesOptions,
): TableTransport {
  const settings = resolveOptions(transportOptions, options);
  const { reg, unbalanced, gromov, features, labels, onNote, params } = settings;
  const tables = [a, b];
  const names = gromov
    ? tables.map((table, k) =>
        features ? namedColumns(table, features) : numberColumns(table, labels[k], onNote),
      )
    : matchColumns(tables, labels, onNote, features);
  const sides = names.map((columns, k) => {
    const table = completeRows(tables[k], columns, labels[k], onNote);
    return {
      rows: keptRows(tables[k], table),
      columns,
      points: finiteMatrix(table, columns, labels[k]),
    };
  });

  const [x, y] = sides.map(({ points }) => points);
  const metric = settings.metric as MetricName;
  const shared = { reg, unbalanced, onProgress: progressOf(settings, 'Solving') };
  if (!gromov) return { sides, result: solveSample(x, y, { ...shared, metric, ...params }) };
  const { p, w, ...rest } = params as { p?: number; w?: number[] };
  const [Cx, Cy] = [x, y].map((points) => dist(points, points, { metric, p, w }));
  return { sides, result: solveGromov(Cx, Cy, { ...shared, ...rest }) };
}

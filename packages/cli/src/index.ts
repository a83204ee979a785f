export {
  alignSubjects,
  type AlignSubjectsOptions,
  type NamedScore,
  type SubjectAlignment,
} from './analysis/align.ts';
export {
  correlateTables,
  type CorrelateTablesOptions,
  type TableComponents,
} from './analysis/cca.ts';
export { type ColumnSummary, describeTable } from './analysis/describe.ts';
export type { StageProgress } from './analysis/run-options.ts';
export { compareTables, type CompareTablesOptions, type TableShift } from './analysis/shift.ts';
export {
  type TableTransport,
  transportTables,
  type TransportTablesOptions,
} from './analysis/transport.ts';
export { fitTable, type FitTableOptions, type TableFit } from './fit/fit-table.ts';
export { TableModel, type TableModelOptions } from './fit/table-model.ts';
export { main } from './program/main.ts';

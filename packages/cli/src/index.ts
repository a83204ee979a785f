export type { StageProgress } from './analysis/run-options.ts';
export { compareTables, type CompareTablesOptions, type TableShift } from './analysis/shift.ts';
export { fitTable, type FitTableOptions, type TableFit } from './fit/fit-table.ts';
export { TableModel, type TableModelOptions } from './fit/table-model.ts';

import { checkSize } from '../files/source.ts';
import { addRow, type RowSource } from '../table/assemble.ts';
import type { Cell } from '../table/column.ts';
import { findLayout } from '../table/layout.ts';
import type { TableSettings } from '../table/options.ts';
import type { TableDialect } from '../table/table.ts';

/** A row of a sheet or a nested array. Its cells may have holes. */
export interface GridRow {
  line: number;
  cells: Cell[];
}

/** Typed cells, laid out as people lay out text, as a source of rows. */
export function gridRows(
  grid: GridRow[],
  dialect: TableDialect,
  settings: TableSettings,
): RowSource {
  const skipped = new Set(settings.skipLines);
  const rows = grid.filter(({ line }) => !skipped.has(line));
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkSize(8 * width * rows.length, 'The table');
  const isText = (cell: Cell): boolean => cell === null || typeof cell === 'string';
  const sample = rows.slice(0, 300).map(({ line, cells }, i) => ({
    line,
    cells: Array.from({ length: width }, (_, j) => String(cells[j] ?? '').trim()),
    quoted: cells.every(isText),
    afterGap: i > 0 && line > rows[i - 1].line + 1,
  }));
  const filled = sample.filter(({ cells }) => cells.some((cell) => cell !== ''));
  const layout = findLayout(filled, 'row', settings.header);
  const lastSkipped = filled[layout.first - 1]?.line ?? 0;
  const data = rows.filter(({ line }) => line > lastSkipped);
  return {
    ...layout,
    sample: data.slice(0, 300).map(({ cells }) => cells),
    dialect: { ...dialect, header: layout.headerLine !== undefined },
    feed: (sink) => data.forEach(({ cells, line }) => addRow(sink, cells, line)),
  };
}

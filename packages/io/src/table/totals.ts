import { range, sum } from '@dro/backend/internal';
import { placeName, type Table, type TableParts } from './table.ts';
import { TextColumn } from './text-column.ts';

const summary = /^((grand )?totals?|sum|mean|average):?$/i;

/**
 * A table without the row of totals that a spreadsheet may end in. The row must say that it is one,
 * and add up; one that only says so is kept, with a note.
 */
export function withoutTotals(table: Table, { columns, rowLabels }: TableParts): Table {
  const last = table.rows - 1;
  const all = [...columns.values()];
  const labels = rowLabels
    ? new TextColumn(rowLabels)
    : all.find((column) => column.type === 'text');
  const label = labels?.last;
  if (last < 2 || !label || !summary.test(label) || labels.values.indexOf(label) < last)
    return table;

  const addsUp = all.some(({ type, values }) => {
    if (type === 'text' || values[last] === 0) return false;
    const above = values.subarray(0, last).filter((value) => !Number.isNaN(value));
    return Math.abs(sum(above) - values[last]) <= 1e-6 * Math.abs(values[last]);
  });
  const place = `${placeName(table.dialect.format)} ${table.lineOf(last)}`;
  table.notes.push(
    addsUp
      ? `Skipped ${place}, which holds totals.`
      : `The last row, '${label}', was read as data. To leave out ${place}, set the skipLines option.`,
  );
  return addsUp ? table.takeRows(range(0, last)) : table;
}

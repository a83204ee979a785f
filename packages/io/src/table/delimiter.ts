// Which character separates the cells of a text? Each candidate splits a sample, and the one that
// gives the most regular table wins.
import { lowerRows, mode, type Row } from './layout.ts';
import { isMissing, isNumberLike } from './numbers.ts';

/** In order of preference: the rarer a character is inside cells, the more its presence says. */
const candidates = ['\t', ';', '|', ','];

/** A sample's rows under some delimiter, and the cells in them that are not in quotes. */
export type SampleRow = Row & { bare: string[] };

/** Higher for rows of one width, under a header, with no other delimiter left in their cells. */
function regularity(rows: readonly SampleRow[], delimiter: string): number {
  const width = mode(lowerRows(rows).map((row) => row.cells.length));
  if (Math.max(width, mode(rows.map((row) => row.cells.length))) < 2) return -Infinity;
  const share = (test: (row: SampleRow) => boolean): number =>
    rows.filter(test).length / rows.length;
  const others = candidates.filter((other) => other !== delimiter);
  const isUnsplit = (cell: string): boolean =>
    others.some((other) => cell.includes(other)) && !isNumberLike(cell);
  const table = rows.slice(rows.findIndex((row) => row.cells.length === width));
  const headed =
    table.every((row) => row.cells.length === width) &&
    !table[0].cells.some((cell) => isNumberLike(cell));
  const leftover = share((row) => row.bare.some(isUnsplit));
  return share((row) => row.cells.length === width) - 0.5 * leftover + (headed ? 0.6 : 0);
}

/** Whether splitting at spaces gives a table, and not the words of a single column. */
function isSpaced(rows: readonly SampleRow[], allNumbers: boolean): boolean {
  const lower = lowerRows(rows);
  const width = mode(lower.map((row) => row.cells.length));
  if (width < 2) return false;
  const isValue = (cell: string): boolean =>
    isMissing(cell) || (isNumberLike(cell) && !/^,|,$/.test(cell));
  const full = lower.filter((row) => row.cells.length === width);
  if (allNumbers)
    return full.length === lower.length && full.every((row) => row.cells.every(isValue));
  if (rows[0].cells.length === 1 && !rows[0].quoted && width === 2) {
    return (
      rows.length > 2 &&
      !rows[1].cells.some(isValue) &&
      full.every((row) => row.cells.every(isValue))
    );
  }
  return (
    full.every((row) => row.cells.some(isValue)) ||
    rows.every((row) => row.cells.length === width && row.quoted)
  );
}

/** Whether commas split only the numbers of one column, which has a single name above it. */
function isOneColumn(rows: readonly SampleRow[], decimal?: string): boolean {
  const named = rows[0].cells.length === 1 && !isNumberLike(rows[0].cells[0]);
  const data = rows.slice(named ? 1 : 0);
  const isNumber = ({ cells, bare }: SampleRow): boolean =>
    cells.length === bare.length && (isMissing(cells.join()) || isNumberLike(cells.join()));
  return (named || decimal === ',') && data.every(isNumber);
}

/** The delimiter of a sample, which `split` splits on request. A single column gets a tab. */
export function detectDelimiter(
  split: (delimiter: string) => SampleRow[],
  decimal?: string,
): string {
  let best = { delimiter: '', score: -Infinity, rows: [] as SampleRow[] };
  for (const delimiter of candidates) {
    const rows = split(delimiter);
    const score = regularity(rows, delimiter);
    if (score > best.score) best = { delimiter, score, rows };
  }
  if (best.delimiter !== ',' && best.delimiter !== '') return best.delimiter;
  if (best.delimiter === ',' && isOneColumn(best.rows, decimal)) return '\t';
  if (isSpaced(split(' '), best.delimiter === ',')) return ' ';
  return best.delimiter || '\t';
}

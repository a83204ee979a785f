// Finds a table among the first rows of a text or a sheet: past any titles, its header, a row of
// units, and a column of row labels. Whatever is skipped goes in the notes.
import { describeValue, invalidInput } from '@dro/backend/internal';
import { isMissing, isNumberLike } from './numbers.ts';
import { isUnit } from './units.ts';

/** A row that is neither blank nor a remark. */
export interface Row {
  line: number;
  cells: string[];
  /** Whether every filled cell is in quotes. */
  quoted: boolean;
  /** Whether a blank line comes just before it. */
  afterGap: boolean;
}

/** Where the table is. */
export interface Layout {
  /** A name for each column; empty where there is none. */
  names: string[];
  headerLine?: number;
  labels?: number;
  /** The index of the first row of data. */
  first: number;
  notes: string[];
}

const metadataKey =
  /[:=]$|^#|^(title|author|date|created|exported|generated|source|report|notes?|version|operator|instrument|project)\b/i;

/** The most common value; of several, the largest. */
export function mode(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((a, b) => ((b[1] - a[1] || b[0] - a[0]) > 0 ? b : a), [0, 0])[0];
}

/** The number of cells up to the last filled one. */
export function extentOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

const isWord = (cell = ''): boolean => !isMissing(cell) && !isNumberLike(cell);
const filledOf = (row: Row): string[] => row.cells.filter((cell) => cell !== '');

/** Whether the cells are at least two whole numbers that rise in equal steps, as years do. */
function isSequence(cells: readonly string[]): boolean {
  const step = Number(cells[1]) - Number(cells[0]);
  return step > 0 && cells.every((cell, k) => /^\d+$/.test(cell) && +cell === +cells[0] + k * step);
}

/** Rows that are surely data: the lower half, or what follows a header that comes later still. */
export function lowerRows<Kind extends Row>(rows: readonly Kind[]): Kind[] {
  let start = Math.min(rows.length >> 1, 50);
  let widest = 0;
  rows.slice(0, Math.min(rows.length - 1, 100)).forEach((row, i) => {
    const extent = extentOf(row.cells);
    if (i >= start && i > 0 && extent > widest && filledOf(row).every(isWord)) start = i + 1;
    widest = Math.max(widest, extent);
  });
  return rows.slice(start, 250);
}

/** What the lower rows, which are surely data, look like. */
class Body {
  readonly rows: Row[];
  /** The usual number of cells, and how far they are filled. */
  readonly width: number;
  readonly extent: number;
  /** The columns of numbers, and the first column in use. */
  readonly numeric: number[] = [];
  readonly left: number;

  constructor(rows: readonly Row[]) {
    const lower = lowerRows(rows);
    this.width = mode(lower.map((row) => row.cells.length));
    this.rows = lower.filter((row) => row.cells.length === this.width);
    this.extent = Math.max(...this.rows.map((row) => extentOf(row.cells)));
    this.left = Math.min(...this.rows.map((row) => row.cells.findIndex((cell) => cell !== '')));
    for (let j = 0; j < this.extent; j++) {
      const cells = this.rows.map((row) => row.cells[j]).filter((cell) => !isMissing(cell));
      const numbers = cells.filter((cell) => isNumberLike(cell)).length;
      if (numbers > 0 && 2 * numbers >= cells.length) this.numeric.push(j);
    }
  }

  /** A row's words, and its numbers, where the data has numbers. */
  split(row: Row): { words: string[]; numbers: string[] } {
    const cells = this.numeric.map((j) => row.cells[j] ?? '').filter((cell) => !isMissing(cell));
    return { words: cells.filter(isWord), numbers: cells.filter((cell) => !isWord(cell)) };
  }

  /** Whether a row has numbers and no words where the data has numbers. */
  resembles(row: Row): boolean {
    const { words, numbers } = this.split(row);
    return numbers.length > 0 && words.length === 0 && extentOf(row.cells) >= this.extent;
  }

  /** Whether a row just under the header gives units. */
  isUnits(row: Row): boolean {
    const { words, numbers } = this.split(row);
    if (numbers.length > 0 || words.length === 0) return false;
    return words.every(isUnit) || (words.length > 2 && new Set(words).size > 1);
  }
}

/** Whether `row` may be a title or a line of metadata above `header`. */
function isPreamble(row: Row, next: Row, header: Row, body: Body): boolean {
  const filled = filledOf(row);
  if (!isWord(filled[0])) return false;
  const numbersFirst = body.numeric[0] === body.left;
  if (/[:=]$/.test(filled[0]) || (numbersFirst && metadataKey.test(filled[0]))) return true;
  const span = body.extent - body.left;
  if (extentOf(row.cells) < body.extent || (filled.length === 1 && span > 2)) {
    // A short row right above the data is a faulty header, or R's.
    return !body.resembles(next);
  }
  if (row.cells.length > body.width && extentOf(row.cells) > extentOf(header.cells)) return true;
  return (
    numbersFirst && body.numeric.length === span && (header.afterGap || / .* /.test(filled[0]))
  );
}

/** The index of the header, or if there is none, of the first row of data. */
function findTop(rows: readonly Row[], body: Body): number {
  for (let h = Math.min(rows.length - 2, 100); h > 0; h--) {
    const row = rows[h];
    const { words, numbers } = body.split(row);
    const named =
      words.length >= Math.max(body.numeric.length - 1, Math.min(body.numeric.length, 1));
    const heads =
      (named && numbers.length === 0) ||
      (isWord(row.cells[0]) && isSequence(numbers) && !isSequence(body.split(rows[h + 1]).numbers));
    if (!heads || extentOf(row.cells) < body.extent - (row.quoted ? 1 : 0)) continue;
    if (
      words.length > 0 &&
      words.every(isUnit) &&
      filledOf(rows[h - 1]).length >= filledOf(row).length &&
      !row.afterGap &&
      !/[:=]$/.test(rows[h - 1].cells[0])
    )
      continue;
    if (rows.slice(0, h).every((above, i) => isPreamble(above, rows[i + 1], row, body))) return h;
  }
  // There may still be titles, above data that has no header.
  const isTitle = (row: Row): boolean => {
    const filled = filledOf(row);
    if (!isWord(filled[0]) || extentOf(row.cells) >= body.extent) return false;
    if (/[:=]$/.test(filled[0])) return true;
    return (
      filled.length === 1 &&
      !(body.extent === 2 && row.cells.length === 1 && (row.quoted || !filled[0].includes(' ')))
    );
  };
  return Math.max(
    0,
    rows.findIndex((row) => !isTitle(row)),
  );
}

/** Whether the top row names the columns; undefined if it could as well be data. */
function isHeader(top: Row, below: readonly Row[], body: Body): boolean | undefined {
  const { words, numbers } = body.split(top);
  const filled = filledOf(top);
  if (below.length === 0) return filled.some(isWord);
  if (body.numeric.length === 0 || (top.quoted && !below[0].quoted)) return true;
  if (words.length > 0) {
    const years = isWord(filled[0]) && numbers.every((cell) => /^\d+$/.test(cell));
    return words.length > numbers.length || years || undefined;
  }

  // pandas numbers the columns from 0 when they have no names, and leaves its index unnamed.
  const indexed = top.cells[0] === '' && below.every((row) => row.cells[0] !== '');
  const counted = top.cells.slice(1).every((cell, j) => cell === String(j));
  const others = [...top.cells.keys()].filter(
    (j) => !body.numeric.includes(j) && isWord(top.cells[j]),
  );
  if (others.length === 0)
    return indexed && (counted || (body.numeric[0] > 0 && isSequence(numbers)));
  if (numbers.length === 0) return true;

  // Text above text, and numbers above numbers: is the text of a kind with its column?
  const shape = (cell = ''): string => cell.replace(/\d+/g, '0');
  const fits = (j: number): boolean =>
    below.some((row) => shape(row.cells[j]) === shape(top.cells[j]));
  if (others.some(fits)) return false;
  if (isSequence(numbers) && !isSequence(body.split(below[0]).numbers)) return true;
  return numbers.every((cell) => /^(19|20)\d\d$/.test(cell)) || undefined;
}

/** Whether a header one cell short is R's, above rows that each begin with a label of their own. */
function hasRowNames(header: Row, data: readonly Row[], body: Body): boolean {
  if (header.cells.length !== body.width - 1 || body.extent !== body.width) return false;
  const labels = data.map((row) => row.cells[0]);
  return (
    data[0]?.cells.length === body.width &&
    new Set(labels).size === labels.length &&
    labels.every((label) => label !== '' && (!isNumberLike(label) || /^\d+$/.test(label)))
  );
}

/** Lays out a table from its first rows. `place` is what the format calls a line. */
export function findLayout(rows: readonly Row[], place: string, header?: boolean): Layout {
  if (rows.length === 0) throw invalidInput('The table is empty.');
  const body = new Body(rows);
  const index = findTop(rows, body);
  const top = rows[index];
  const notes = [];
  if (index > 0) {
    const lines =
      index === 1
        ? `${place} ${rows[0].line}`
        : `${place}s ${rows[0].line} to ${rows[index - 1].line}`;
    notes.push(`Skipped ${lines}, above the table: ${describeValue(filledOf(rows[0]).join(' '))}.`);
  }

  const below = rows.slice(index + 1);
  header ??= isHeader(top, below, body);
  if (header === undefined) {
    throw invalidInput(
      `The first row, on ${place} ${top.line}, mixes text and numbers, so it could be names or ` +
        `data: ${describeValue(top.cells.join(', '))}. Set the header option to true or false.`,
    );
  }
  if (!header) return { names: top.cells.map(() => ''), first: index, notes };

  let first = index + 1;
  if (below.length > 1 && body.isUnits(below[0])) {
    const units = describeValue(filledOf(below[0]).join(', '));
    notes.push(`Skipped ${place} ${rows[first++].line}, which gives units: ${units}.`);
  }
  const names = top.cells.map((cell) => cell.replace(/\s*\n\s*/g, ' ').normalize());
  if (hasRowNames(top, rows.slice(first), body)) names.unshift('');
  const unnamed = names[body.left] === '' || names[body.left] === 'Unnamed: 0';
  const labels =
    unnamed && names.length > 1 && (body.left === 0 || names[0] === '') ? body.left : undefined;
  return { names, headerLine: top.line, labels, first, notes };
}

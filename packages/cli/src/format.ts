// Numbers and lists as people read them, for the terminal and the reports alike.
import { basename } from 'node:path';

/** A cell of a printed table. */
export type Printable = string | number | null | undefined;

/** A number to a few significant digits, in plain notation where that is short. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(value)) return String(value);
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 2).replace(/\.?0+e/, 'e');
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Such as `1 row` or `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `'a', 'b' and 3 more`. */
export function listed(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => `'${shortened(name, 60)}'`);
  const last = names.length > most ? `${names.length - most} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}

/** Text cut in the middle, since long names tend to differ at their ends. */
export function shortened(text: string, length: number): string {
  const letters = [...text];
  if (letters.length <= length) return text;
  const end = Math.floor(length / 2.5);
  return `${letters.slice(0, length - end - 1).join('')}…${letters.slice(-end).join('')}`;
}

/** A cell as text. */
export function printed(cell: Printable): string {
  if (typeof cell !== 'number') return cell ?? '';
  return Number.isNaN(cell) ? '' : figure(cell);
}

/** Text without the control characters by which a file's content could command a terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Rows under a heading, in aligned columns. Numbers go to the right. */
export function textTable(
  heading: readonly string[],
  rows: readonly (readonly Printable[])[],
): string {
  const lines = [heading, ...rows].map((row) =>
    row.map((cell) => printed(cell).replaceAll('\n', ' ')),
  );
  const columns = heading.map((_, j) => ({
    width: lines.reduce((most, line) => Math.max(most, line[j].length), 0),
    right: rows.some((row) => typeof row[j] === 'number'),
  }));
  const pad = (cell: string, j: number): string =>
    columns[j].right ? cell.padStart(columns[j].width) : cell.padEnd(columns[j].width);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** Arguments as they would be typed in a shell. */
export function commandLine(args: readonly string[]): string {
  const quote = (arg: string): string =>
    /^[\w@%+=:,./-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`;
  return ['dro', ...args].map(quote).join(' ');
}

/** Files' names without their folders, if they still differ. */
export function shortNames(paths: readonly string[]): string[] {
  const names = paths.map((path) => basename(path));
  return new Set(names).size === new Set(paths).size ? names : [...paths];
}

import { type TableDialect, writeTable } from '@dro/io';
import { describeTable } from '../analysis/describe.ts';
import { counted, textTable } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';

const delimiterNames: Record<string, string> = { '\t': 'tab', ' ': 'spaces' };

function dialectText(
  { format, sheet, encoding, delimiter, decimal, header }: TableDialect,
  width: number,
): string {
  const parts = [
    format,
    sheet && `sheet '${sheet}'`,
    encoding,
    delimiter && width > 1 && `delimiter ${delimiterNames[delimiter] ?? `'${delimiter}'`}`,
    decimal && `decimal mark '${decimal}'`,
    header !== undefined && (header ? 'with a header' : 'no header'),
  ];
  return parts.filter(Boolean).join(', ');
}

/** `dro describe`. */
export async function run(context: Context): Promise<Outcome> {
  const [path] = context.args.operands;
  const table = await context.table(path);
  const { rows, dialect, notes } = table;
  const columns = describeTable(table);
  for (const { problem } of columns) if (problem) context.terminal.warn(problem);
  const fields = ['name', 'type', 'missing', 'min', 'mean', 'max', 'distinct'] as const;
  const heading = ['Column', 'Type', 'Missing', 'Min', 'Mean', 'Max', 'Distinct'];
  return {
    json: { rows, columns, dialect, notes },
    text: [
      `${path}: ${counted(rows, 'row')}, ${counted(columns.length, 'column')}`,
      `Read as ${dialectText(dialect, columns.length)}.`,
      '',
      textTable(
        heading,
        columns.map((column) => fields.map((field) => column[field])),
      ),
    ].join('\n'),
    write: (out) =>
      writeTable(
        out,
        new Map(fields.map((field) => [field, columns.map((column) => column[field] ?? null)])),
      ),
  };
}

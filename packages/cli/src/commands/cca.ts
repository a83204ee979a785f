import { type ColumnValues, saveModel, type Table, writeTable } from '@dro/io';
import { correlateTables, type TableComponents } from '../analysis/cca.ts';
import { counted, figure, shortNames, textTable } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';

function findingOf({
  pValues,
  testCorrelations,
  correlations,
  keys,
  method,
}: TableComponents): string {
  const real = [...pValues.keys()].filter((j) => pValues[j] <= 0.05 && testCorrelations[j] > 0);
  const j = real[0] ?? 0;
  const count =
    real.length > 0 ? `${real.length} of ${counted(pValues.length, 'component')}` : 'no component';
  return (
    `Over ${counted(keys.length, 'row')}, ${method} finds ${count} shared beyond chance. Component ${j + 1} correlates at ` +
    `${figure(testCorrelations[j], 2)} on held-out rows, and at ${figure(correlations[j], 2)} in training.`
  );
}

/** `dro cca`. */
export async function run(context: Context): Promise<Outcome> {
  const { args, terminal } = context;
  const [id, partials, save] = ['id', 'partials', 'save'].map((flag) => args.text(flag));
  const [dimensions, permutations] = [
    args.integer('dimensions', 1),
    args.integer('permutations', 1),
  ];
  const labels = partials === undefined ? args.operands : [...args.operands, partials];
  const tables: Table[] = [];
  for (const path of labels) tables.push(await context.table(path));
  const found = await correlateTables(tables.slice(0, args.operands.length), {
    ...(await context.runOptions()),
    ...{ id, labels, dimensions, permutations },
    method: args.text('method'),
    partials: tables[args.operands.length],
  });
  if (save) {
    await saveModel(save, found.model);
    terminal.log(`Saved the model to ${save}.`);
  }

  const { correlations, testCorrelations, pValues, method, keys, variates, validation } = found;
  const finding = findingOf(found);
  const rows = Array.from(correlations, (value, j) => [
    j + 1,
    value,
    testCorrelations[j],
    pValues[j],
  ]);
  const heading = ['Component', 'Training', 'Held out', 'p-value'];
  const columns = variates.flatMap((z, view) =>
    Array.from(correlations, (_, j): [string, ColumnValues] => [
      `view${view + 1}_component${j + 1}`,
      z.column(j),
    ]),
  );
  return {
    json: { correlations, testCorrelations, pValues, method, rows: keys.length },
    text: `${finding}\n\n${textTable(heading, rows)}\n\nHeld out: ${validation}.`,
    write: (out) => writeTable(out, new Map([[id ?? 'row', keys], ...columns])),
    report: async () =>
      (await import('../reports/cca.ts')).ccaReport(found, shortNames(args.operands), finding, [
        heading,
        ...rows,
      ]),
  };
}

import { type ColumnValues, loadModel, writeTable } from '@dro/io';
import { stat } from 'node:fs/promises';
import { TableModel } from '../fit/table-model.ts';
import { counted } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';

/** `dro predict`. */
export async function run(context: Context): Promise<Outcome> {
  const { args, terminal } = context;
  const [modelPath, path] = args.operands;
  const model = await loadModel(modelPath, TableModel);
  let table = await context.table(path);
  // Codes that were text in training must keep their spelling, even where all here are numbers.
  // A pipe cannot be read again.
  const codes = model.textColumns.filter((name) => table.typeOf(name) === 'number');
  if (codes.length > 0 && (await stat(path)).isFile()) {
    table = await context.table(path, {
      textColumns: [...codes, ...(args.list('text-columns') ?? [])],
    });
  }

  const predictions = model.predict(table);
  const isLogistic = model.model.getParams().modelType === 'logistic';
  const probabilities = isLogistic ? model.predictProba(table) : undefined;
  const empty = predictions.filter((prediction) => prediction === null).length;
  if (empty > 0)
    terminal.note(
      `Left ${empty} of ${counted(table.rows, 'prediction')} empty, for missing cells or unknown values.`,
    );

  const columns = new Map<string, ColumnValues>([['prediction', predictions]]);
  if (probabilities) columns.set(`probability of ${model.model.classes?.[1]}`, probabilities);
  return {
    json: { predictions, probabilities, classes: model.model.classes },
    text: args.has('out')
      ? `Predicted '${model.target}' for ${counted(table.rows - empty, 'row')}.`
      : ['prediction', ...predictions].join('\n'),
    write: (out) => writeTable(out, columns),
  };
}

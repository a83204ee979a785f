import { invalidOption } from '@dro/backend/internal';
import { saveModel, writeTable } from '@dro/io';
import { fitTable, type TableFit } from '../fit/fit-table.ts';
import { errorName, type Loss } from '../fit/losses.ts';
import { describeModel, radiusAdvice, scoreRows } from '../fit/summary.ts';
import { counted, figure, textTable } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';

function coefficientRows({ robust, plain }: TableFit): [string, number, number][] {
  const theirs = plain.coefficients;
  const rows = [...robust.coefficients].map(([name, value]): [string, number, number] => [
    name,
    value,
    theirs.get(name) ?? NaN,
  ]);
  return [['(intercept)', robust.intercept, plain.intercept], ...rows];
}

function textOf(fit: TableFit): string {
  const { model, target } = fit.robust;
  const error = errorName(model.getParams().modelType);
  const scores = (
    [
      ['Training', fit.training],
      ['Test', fit.test],
    ] as const
  ).flatMap(([name, part]) =>
    part ? [textTable([`${name} ${error}`, 'Robust', 'Plain'], scoreRows(part, 12))] : [],
  );
  const towards = model.classes ? ` (towards '${model.classes[1]}')` : '';
  return [
    `${describeModel(fit)}, predicting '${target}' from ${counted(fit.table.rows, 'row')}.\n` +
      `Status: ${model.status}. Objective: ${figure(model.objective, 6)}.`,
    ...scores,
    model.supportVectors
      ? 'A kernel model has no coefficient for each feature.'
      : textTable([`Coefficient${towards}`, 'Robust', 'Plain'], coefficientRows(fit)),
  ].join('\n\n');
}

/** `dro fit`. */
export async function run(context: Context): Promise<Outcome> {
  const { args, terminal } = context;
  const [target, test, save] = ['target', 'test', 'save'].map((flag) => args.text(flag));
  if (target === undefined)
    throw invalidOption('dro fit needs --target COLUMN. To list the columns, use dro describe.');
  const eps = args.text('eps') === 'auto' ? 'auto' : args.number('eps');
  const fit = await fitTable(await context.table(args.operands[0]), {
    ...(await context.runOptions()),
    target,
    eps,
    model: args.text('model'),
    loss: args.text('loss') as Loss | undefined,
    features: args.list('features'),
    group: args.text('group'),
    test: test === undefined ? undefined : await context.table(test),
  });
  const advice = radiusAdvice(fit);
  if (advice) terminal.note(advice);
  const { robust, plain } = fit;
  if (save) {
    await saveModel(save, robust);
    terminal.log(`Saved the model to ${save}.`);
  }

  const [robustJson, plainJson] = [robust, plain].map(({ model, intercept, coefficients }) => ({
    objective: model.objective,
    status: model.status,
    intercept,
    coefficients: Object.fromEntries(coefficients),
  }));
  const rows = coefficientRows(fit);
  return {
    json: {
      rows: fit.table.rows,
      ...robustJson,
      model: robust.model.constructor.name,
      loss: robust.model.getParams().modelType,
      eps: fit.eps,
      classes: robust.model.classes,
      plain: plainJson,
      training: fit.training,
      test: fit.test,
    },
    text: textOf(fit),
    write: (out) =>
      writeTable(
        out,
        new Map(['feature', 'robust', 'plain'].map((name, j) => [name, rows.map((row) => row[j])])),
      ),
    report: async () => (await import('../reports/fit.ts')).fitReport(fit),
  };
}

import { writeTable } from '@dro/io';
import { compareTables, type TableShift } from '../analysis/shift.ts';
import type { Loss } from '../fit/losses.ts';
import { commandLine, figure, shortNames, textTable } from '../format.ts';
import type { Arguments } from '../program/arguments.ts';
import { readerFlags } from '../program/catalogue.ts';
import type { Context, Outcome } from '../program/context.ts';

/** A radius to four digits, rounded up so that it still covers the move. */
function roundedUp(radius: number): string {
  if (radius < 1e-12) return '0';
  const step = 10 ** (Math.floor(Math.log10(radius)) - 3);
  return String(Number((Math.ceil(radius / step - 1e-6) * step).toPrecision(5)));
}

/** The command that fits a model to withstand the shift. */
function nextCommand(shift: TableShift, args: Arguments): string {
  const repeated = ['loss', 'features', ...Object.keys(readerFlags)].flatMap((flag) =>
    args.has(flag) ? [`--${flag}`, args.text(flag) as string] : [],
  );
  const norm = args.settings.p === undefined ? [] : ['--set', `p=${args.settings.p}`];
  const model = ['--model', 'wasserstein', '--eps', roundedUp(shift.radius)];
  return commandLine([
    'fit',
    args.operands[0],
    '--target',
    args.text('target') ?? 'COLUMN',
    ...model,
    ...norm,
    ...repeated,
  ]);
}

function findingOf(
  { pValue, features: [first], rows, rowsUsed }: TableShift,
  [a, b]: string[],
): string {
  const p = `p = ${figure(pValue, 2)}`;
  const largest = `'${first.name}', by ${figure(first.distance, 2)} standard deviations`;
  if (pValue <= 0.05)
    return `The data has moved from ${a} to ${b} (${p}), most of all in ${largest}.`;
  const doubt = `no clear sign that the data has moved from ${a} to ${b} (${p})`;
  // A sample can miss a small move that the whole files show.
  return rows.some((count, k) => count > rowsUsed.test[k])
    ? `A sample of the rows gives ${doubt}. Over all rows, the files differ most in ${largest}.`
    : `There is ${doubt}.`;
}

function radiusText({ radius, radii, chanceRadius, loss }: TableShift): string {
  const use = loss
    ? `for the ${loss} loss`
    : `for any loss (ols needs ${roundedUp(radii.squared)}, and the others ${roundedUp(radii.linear)})`;
  return `A Wasserstein radius of ${roundedUp(radius)} covers the move, ${use}. Two random parts of the same rows would need ${figure(chanceRadius)}.`;
}

/** `dro shift`. */
export async function run(context: Context): Promise<Outcome> {
  const { args } = context;
  const labels = args.operands;
  const nPermutations = args.integer('permutations', 1);
  const shift = await compareTables(
    await context.table(labels[0]),
    await context.table(labels[1]),
    {
      ...(await context.runOptions()),
      labels,
      nPermutations,
      target: args.text('target'),
      loss: args.text('loss') as Loss | undefined,
      features: args.list('features'),
    },
  );
  const { nullDivergences, features, ...figures } = shift;
  const words = {
    finding: findingOf(shift, shortNames(labels)),
    radius: radiusText(shift),
    next: nextCommand(shift, args),
  };
  const fields = ['name', 'distance', 'meanChange'] as const;
  return {
    json: {
      ...figures,
      permutations: nullDivergences.length,
      features: features.map(({ column, ...feature }) => feature),
    },
    text: [
      `${words.finding}\nSinkhorn divergence: ${figure(shift.divergence)}.`,
      textTable(
        ['Column, in standard deviations', 'Distance', 'Mean change'],
        features.slice(0, 15).map((feature) => fields.map((field) => feature[field])),
      ),
      `${words.radius}\nTo withstand it: ${words.next}`,
    ].join('\n\n'),
    write: (out) =>
      writeTable(
        out,
        new Map(fields.map((field) => [field, features.map((feature) => feature[field])])),
      ),
    report: async () =>
      (await import('../reports/shift.ts')).shiftReport(shift, shortNames(labels), words),
  };
}

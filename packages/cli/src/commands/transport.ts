import type { Matrix } from '@dro/backend';
import { sum } from '@dro/backend/internal';
import { writeNpy, writeTable } from '@dro/io';
import { forEachMove } from '../analysis/moves.ts';
import { type TableTransport, transportTables } from '../analysis/transport.ts';
import { counted, figure, shortNames } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';

async function writePlan(path: string, { result, sides }: TableTransport): Promise<void> {
  if (/\.npy(\.gz)?$/i.test(path)) return writeNpy(path, result.plan as Matrix);
  const columns = { source: [] as number[], target: [] as number[], mass: [] as number[] };
  forEachMove(result, (i, j, mass) => {
    columns.source.push(sides[0].rows[i] + 1);
    columns.target.push(sides[1].rows[j] + 1);
    columns.mass.push(mass);
  });
  return writeTable(path, columns);
}

/** `dro transport`. */
export async function run(context: Context): Promise<Outcome> {
  const { args } = context;
  const labels = args.operands;
  const options = {
    reg: args.number('reg'),
    unbalanced: args.number('unbalanced'),
    metric: args.text('metric') ?? 'sqeuclidean',
    gromov: args.has('gromov'),
  };
  const transport = transportTables(
    await context.table(labels[0]),
    await context.table(labels[1]),
    {
      ...(await context.runOptions()),
      ...options,
      labels,
      features: args.list('features'),
    },
  );
  const { value, valueLinear, valueQuad, status, iterations, marginalA } = transport.result;
  const mass = sum(marginalA as Float64Array);
  const rows = transport.sides.map(({ points }) => points.rows);
  const [from, to] = rows.map(
    (count, k) => `the ${counted(count, 'row')} of ${shortNames(labels)[k]}`,
  );
  const share = Math.abs(mass - 1) > 1e-4 ? `${figure(100 * mass, 3)}% of the mass of ` : '';
  const finding = options.gromov
    ? `Matching ${from} with ${to} leaves a mean squared difference of ${figure(valueQuad as number)} between their inner distances (${options.metric}).`
    : `Moving ${share}${from} onto ${to} costs ${figure(valueLinear as number)} (${options.metric}).`;
  return {
    json: { value, valueLinear: valueLinear ?? 0, valueQuad, status, iterations, mass, rows },
    text: `${finding}\nStatus: ${status}. Objective: ${figure(value as number, 6)}. Mass moved: ${figure(mass)} of 1.`,
    write: (out) => writePlan(out, transport),
    report: async () =>
      (await import('../reports/transport.ts')).transportReport(transport, shortNames(labels), {
        finding,
        mass,
        ...options,
      }),
  };
}

import type { Matrix } from '@dro/backend';
import { argsort, clamp } from '@dro/backend/internal';
import type { LazyTensor } from '@dro/ot';
import * as Plot from '@observablehq/plot';
import { forEachMove } from '../analysis/moves.ts';
import type { TableTransport } from '../analysis/transport.ts';
import { counted, figure, listed } from '../format.ts';
import { axisText, colours, draw, someOf } from './charts.ts';
import type { Report, Section } from './page.ts';

interface Summary {
  finding: string;
  mass: number;
  metric: string;
  gromov: boolean;
  reg?: number;
  unbalanced?: number;
}

const mostBlocks = 40;
const mostArrows = 200;

/** The block of each row, once the rows are ranked by their first column. */
function blocksOf(points: Matrix): { count: number; of: Int32Array } {
  const count = Math.min(mostBlocks, points.rows);
  const of = new Int32Array(points.rows);
  argsort(points.column(0)).forEach(
    (row, rank) => (of[row] = Math.floor((rank * count) / points.rows)),
  );
  return { count, of };
}

function planSection(
  { result, sides }: TableTransport,
  labels: string[],
  { reg }: Summary,
): Section {
  const [n, m] = sides.map(({ points }) => points.rows);
  const [down, across] = sides.map(({ points }) => blocksOf(points));
  const masses = new Float64Array(down.count * across.count);
  const add = (i: number, j: number, mass: number): void =>
    void (masses[down.of[i] * across.count + across.of[j]] += mass);
  // A large regularised plan is dense, and is never stored. Ten rows of each block stand for it.
  const rows = reg && n * m > 4e6 ? Math.min(n, 10 * mostBlocks) : undefined;
  const sampled = rows !== undefined && rows < n;
  if (rows) {
    const ranked = argsort(sides[0].points.column(0));
    for (let k = 0; k < rows; k++) {
      const i = ranked[Math.floor(((k + 0.5) * n) / rows)];
      (result.lazyPlan as LazyTensor)
        .slice([i, i + 1])
        .data.forEach((mass, j) => add(i, j, (mass * n) / rows));
    }
  } else forEachMove(result, add);

  const most = Math.max(...masses);
  const [height, width] = [n / down.count, m / across.count];
  const cells = Array.from(masses, (mass, k) => ({
    mass,
    x: (k % across.count) * width,
    y: Math.floor(k / across.count) * height,
  }));
  const axis = (k: number, narrow: boolean): string =>
    `${k ? 'Target' : 'Source'} rows, ranked by ${axisText(sides[k].columns[0], narrow ? 14 : 30)}`;
  const whole = (value: number): string =>
    Number.isInteger(value)
      ? value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 })
      : '';
  const picture = draw((narrow) => ({
    ...(narrow ? { height: 310 } : { width: 520, height: 490 }),
    x: { label: axis(1, narrow), domain: [0, m], tickFormat: whole },
    y: { label: axis(0, narrow), domain: [0, n], tickFormat: whole },
    color: { type: 'sqrt', domain: [0, most || 1], range: ['white', '#123d7d'] },
    marks: [
      Plot.rect(
        cells.filter(({ mass }) => mass > 1e-4 * most),
        { x1: 'x', x2: ({ x }) => x + width, y1: 'y', y2: ({ y }) => y + height, fill: 'mass' },
      ),
      Plot.frame({ stroke: colours.faint }),
    ],
  }));
  return {
    heading: 'The plan',
    text:
      `How much mass goes from the rows of ${labels[0]} to those of ${labels[1]}${Math.max(n, m) > mostBlocks ? ', in blocks of neighbouring rows' : ''}. ` +
      `White is none, and the darkest is ${figure(100 * most, 2)}% of the whole.${sampled ? ' The masses are estimated from a sample of the source rows.' : ''}`,
    pictures: [picture],
  };
}

function arrowSection({ result, sides }: TableTransport, labels: string[]): Section {
  const [from, to] = sides.map(({ points }) =>
    someOf(points.rows, mostArrows).map((i) => ({ i, x: points.get(i, 0), y: points.get(i, 1) })),
  );
  const sampled = sides.some(({ points }) => points.rows > mostArrows);
  const moves = result.aToB as Matrix;
  const arrows = from.map(({ i, x, y }) => ({
    x,
    y,
    x2: x + moves.get(i, 0),
    y2: y + moves.get(i, 1),
  }));
  // The cost treats both columns alike, so the axes do too, unless that would flatten the picture.
  const [wide, tall] = (['x', 'y'] as const).map((axis) => {
    const values = [...from, ...to].map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  const shape = clamp(tall / wide || 1, 0.5, 1.3);
  const picture = draw(
    (narrow) => ({
      width: narrow ? 340 : 600,
      height: 78 + shape * (narrow ? 234 : 494),
      inset: 10,
      x: { label: axisText(sides[0].columns[0], 36), grid: true },
      y: { label: axisText(sides[0].columns[1], 36), grid: true },
      marks: [
        Plot.arrow(arrows, {
          x1: 'x',
          y1: 'y',
          x2: 'x2',
          y2: 'y2',
          stroke: '#7c8696',
          strokeWidth: 0.8,
          strokeOpacity: 0.7,
          headLength: 12,
          insetEnd: 3,
        }),
        Plot.dot(to, { x: 'x', y: 'y', r: 3, stroke: colours.other }),
        Plot.dot(from, { x: 'x', y: 'y', r: 3, fill: colours.main }),
      ],
    }),
    [
      { label: labels[0], colour: colours.main, shape: 'dot' },
      { label: labels[1], colour: colours.other, shape: 'ring' },
    ],
  );
  return {
    heading: 'Where each row goes',
    text: `An arrow ends at the mean of the places to which its row's mass is sent.${sampled ? ` Of each file, at most ${mostArrows} rows are shown, chosen at random.` : ''}`,
    pictures: [picture],
  };
}

/** The report of `dro transport`. */
export function transportReport(
  transport: TableTransport,
  labels: string[],
  summary: Summary,
): Report {
  const { result, sides } = transport;
  const { finding, gromov, metric, reg = 0, unbalanced, mass } = summary;
  const planar = !gromov && sides[0].columns.length === 2;
  return {
    title: gromov ? 'Gromov-Wasserstein transport' : 'Optimal transport',
    finding,
    sections: [
      ...(planar ? [arrowSection(transport, labels)] : []),
      planSection(transport, labels, summary),
    ],
    settings: [
      ...sides.map(({ points, columns }, k): [string, string] => [
        k ? 'Target' : 'Source',
        `${labels[k]}: ${counted(points.rows, 'row')} of ${listed(columns, 20)}`,
      ]),
      ['Cost', `${metric}, in the files' own units`],
      ['Regularisation', reg || 'none'],
      ['Price of lost mass', unbalanced],
      ['Mass moved', `${figure(mass)} of 1`],
      ['Solver', `${result.status}, at the objective ${figure(result.value as number, 6)}`],
    ],
  };
}

import { extent } from '@dro/backend/internal';
import * as Plot from '@observablehq/plot';
import type { TableShift } from '../analysis/shift.ts';
import { counted, figure } from '../format.ts';
import { bars, colours, draw, showing } from './charts.ts';
import type { Picture, Report } from './page.ts';

const mostFeatures = 20;

function permutationPicture({ nullDivergences, divergence }: TableShift): Picture {
  const [least, most] = extent(nullDivergences);
  // Beside a large move, an even scale would squeeze every permutation into one bar.
  const logarithmic = divergence > 8 * most && least > 1e-9;
  const top = (logarithmic ? 2 : 1.08) * Math.max(most, divergence) || 1;
  const bottom = logarithmic ? least / 2 : 0;
  const bins = 60;
  const edge = (k: number): number =>
    logarithmic ? bottom * (top / bottom) ** (k / bins) : (top * k) / bins;
  const counts = Array.from(
    { length: bins },
    (_, k) => nullDivergences.filter((value) => value >= edge(k) && value < edge(k + 1)).length,
  );
  const side =
    divergence > edge(bins / 2)
      ? ({ textAnchor: 'end', dx: -8 } as const)
      : ({ textAnchor: 'start', dx: 8 } as const);
  const decades = Array.from({ length: 40 }, (_, k) => 10 ** (k - 10)).filter(
    (tick) => tick >= bottom && tick <= top,
  );
  const ticks = decades.filter((_, k) => k % Math.ceil(decades.length / 5) === 0);
  return draw(() => ({
    x: {
      label: `Sinkhorn divergence${logarithmic ? ' (log scale)' : ''}`,
      domain: [bottom, top],
      ...(logarithmic && { type: 'log', ticks }),
    },
    y: { label: 'Permutations', grid: true, domain: [0, 1.12 * Math.max(...counts, 4)] },
    marks: [
      Plot.rectY(counts, {
        x1: (_, k) => edge(k),
        x2: (_, k) => edge(k + 1),
        y: (count) => count,
        fill: colours.faint,
        insetRight: 0.5,
      }),
      Plot.ruleY([0]),
      Plot.ruleX([divergence], { stroke: colours.main, strokeWidth: 3 }),
      Plot.text([divergence], {
        x: (at) => at,
        text: (at) => `observed: ${figure(at, 3)}`,
        frameAnchor: 'top',
        fill: colours.main,
        fontWeight: 600,
        ...side,
      }),
    ],
  }));
}

/** The report of `dro shift`. */
export function shiftReport(
  shift: TableShift,
  [a, b]: string[],
  words: { finding: string; radius: string; next: string },
): Report {
  const { features, rows, rowsUsed, nullDivergences } = shift;
  const shown = features.slice(0, mostFeatures);
  return {
    title: 'Has the data moved?',
    finding: words.finding,
    sections: [
      {
        heading: 'The move beside chance',
        text: `The rows of both files were pooled and dealt out again ${counted(nullDivergences.length, 'time')}. The bars show how far apart such deals fall; the line shows how far apart the files are, in squared standard deviations.`,
        pictures: [permutationPicture(shift)],
      },
      {
        heading: 'The columns that moved',
        text: `The Wasserstein distance between each column's two distributions, in standard deviations of ${a}. It counts a change of spread or shape as well as of mean.${showing(mostFeatures, features.length, 'the largest')}`,
        pictures: [
          bars(
            shown.map(({ name, distance }) => ({ name, value: distance })),
            'Distance (standard deviations)',
          ),
        ],
        table: [
          ['Column', 'Distance', 'Mean change'],
          ...shown.map(({ name, distance, meanChange }) => [name, distance, meanChange]),
        ],
      },
      {
        heading: 'Withstanding it',
        text: `${words.radius} This fits a model for a move of that size:`,
        code: words.next,
      },
    ],
    settings: [
      ...[a, b].map((path, k): [string, string] => [
        k === 0 ? 'From' : 'To',
        `${path}: ${counted(rows[k], 'row')}; the test used ${rowsUsed.test[k]}, and the radius ${rowsUsed.radius[k]}`,
      ]),
      ['Columns', `${features.length}, standardised by ${a}`],
      [
        'p-value',
        `${figure(shift.pValue, 3)}; the least possible is ${figure(1 / (1 + nullDivergences.length), 3)}`,
      ],
    ],
  };
}

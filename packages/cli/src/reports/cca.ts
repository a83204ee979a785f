import * as Plot from '@observablehq/plot';
import type { TableComponents } from '../analysis/cca.ts';
import { counted, type Printable } from '../format.ts';
import {
  axisText,
  bars,
  colours,
  draw,
  pairedDots,
  paramsText,
  showing,
  someOf,
} from './charts.ts';
import type { Report, Section } from './page.ts';

const most = { components: 20, detailed: 2, views: 4, loadings: 10, points: 1000 };

function variateSection(
  { variates: [u, v] }: TableComponents,
  labels: string[],
  j: number,
): Section {
  const points = someOf(u.rows, most.points).map((i) => [u.get(i, j), v.get(i, j)]);
  const picture = draw((narrow) => ({
    ...(narrow ? { height: 300 } : { width: 520, height: 380 }),
    inset: 8,
    x: { label: `Variate of ${axisText(labels[0], 26)}`, grid: true },
    y: { label: `Variate of ${axisText(labels[1], 26)}`, grid: true },
    marks: [
      Plot.dot(points, {
        r: 2.5,
        fill: colours.main,
        fillOpacity: points.length > 200 ? 0.45 : 0.8,
      }),
    ],
  }));
  return {
    heading: `Component ${j + 1}: variates`,
    text: `A dot is one row, as each of the first two views scores it. The nearer the dots lie to a line, the more the views agree.${showing(most.points, u.rows, 'chosen at random')}`,
    pictures: [picture],
  };
}

function loadingSection(
  { loadings, columns }: TableComponents,
  labels: string[],
  j: number,
): Section {
  const pictures = loadings.slice(0, most.views).map((matrix, view) => {
    const rows = columns[view].map((name, i) => ({ name, value: matrix.get(i, j) }));
    rows.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    return bars(rows.slice(0, most.loadings), `Loading in ${axisText(labels[view], 30)}`, [-1, 1]);
  });
  const cut = columns.some(({ length }) => length > most.loadings)
    ? ` Each view shows its ${most.loadings} largest.`
    : '';
  return {
    heading: `Component ${j + 1}: loadings`,
    text: `A loading is a column's correlation with its view's variate.${cut}${showing(most.views, loadings.length, 'the first views')}`,
    pictures,
  };
}

/** The report of `dro cca`. `table` has a heading, and a row for each component. */
export function ccaReport(
  found: TableComponents,
  labels: string[],
  finding: string,
  table: Printable[][],
): Report {
  const { correlations, testCorrelations, validation, columns, keys } = found;
  const rows = Array.from(correlations, (other, j) => ({
    name: `Component ${j + 1}`,
    main: testCorrelations[j],
    other,
  }));
  return {
    title: 'What the views share',
    finding,
    sections: [
      {
        heading: 'Training against held-out correlations',
        text: `Training correlations flatter a model, so trust the held-out ones (${validation}). A wide gap means overfitting.${showing(most.components, rows.length, 'the first components')}`,
        pictures: [
          pairedDots(rows.slice(0, most.components), 'Correlation between views', [
            'Held out',
            'Training',
          ]),
        ],
        table: table.slice(0, most.components + 1),
      },
      ...rows
        .slice(0, most.detailed)
        .flatMap((_, j) => [variateSection(found, labels, j), loadingSection(found, labels, j)]),
    ],
    settings: [
      ['Method', found.method],
      ['Rows', keys.length],
      ...labels.map((label, k): [string, string] => [
        `View ${k + 1}`,
        `${label}: ${counted(columns[k].length, 'column')}`,
      ]),
      ['Options', paramsText(found.model.getParams({ deep: false }))],
    ],
  };
}

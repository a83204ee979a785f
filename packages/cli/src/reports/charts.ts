// The pictures that several reports share. Two series always differ in shape as well as in colour,
// so they can be told apart in print.
import { Random } from '@dro/backend';
import { range } from '@dro/backend/internal';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { figure, harmless, shortened } from '../format.ts';
import type { Picture } from './page.ts';

/** What is being shown, what it is compared with, and guides. */
export const colours = { main: '#1f63c6', other: '#c4610a', faint: '#aab3c0' };

/** A tick's number, short enough for the margin: 2M for 2000000, 5e-4 for 0.0005. */
function tickFormat(value: number): string {
  const size = Math.abs(value);
  const compact = { notation: 'compact', maximumSignificantDigits: 5 } as const;
  const text =
    size >= 1e5 && size < 1e15
      ? value.toLocaleString('en', compact)
      : size > 0 && size < 1e-3
        ? Number(value.toPrecision(4)).toExponential()
        : figure(value, 6);
  return text.replace(/^-/, '−');
}

/** A generous guess at the width of text, in ems. No browser is at hand to measure it. */
function widthOf(text: string): number {
  const emsOf = (letter: string): number =>
    /[ilj .,:'|]/.test(letter)
      ? 0.36
      : /[a-ln-vx-z\d_()-]/.test(letter)
        ? 0.64
        : /[A-LN-VX-Z]/.test(letter)
          ? 0.8
          : 1.02;
  return [...text].reduce((total, letter) => total + emsOf(letter), 0);
}

/** Draws a plot at both widths. */
export function draw(
  plot: (narrow: boolean) => Plot.PlotOptions,
  legend?: Picture['legend'],
): Picture {
  const [wide, narrow] = [false, true].map((isNarrow) => {
    const { x, y, ...rest } = plot(isNarrow);
    const axis = { labelAnchor: 'center', labelArrow: false, tickFormat } as const;
    const svg = Plot.plot({
      document: parseHTML('<!doctype html><html><body></body></html>').document,
      width: isNarrow ? 340 : 720,
      height: isNarrow ? 260 : 300,
      ...{ marginTop: 12, marginRight: 20, marginBottom: 46, marginLeft: 66 },
      style: { fontSize: isNarrow ? '12px' : '13px' },
      x: { ...axis, labelOffset: 42, ticks: isNarrow ? 4 : 7, ...x },
      y: { ...axis, ticks: 5, ...y },
      ...rest,
    });
    // A tenth of a pixel is exact enough, and halves the file.
    for (const element of svg.querySelectorAll('path, circle, line, rect')) {
      for (const name of ['d', 'cx', 'cy', 'x', 'y', 'x1', 'x2', 'y1', 'y2', 'width', 'height']) {
        const value = element.getAttribute(name);
        if (value) element.setAttribute(name, value.replace(/(\.\d)\d+/g, '$1'));
      }
    }
    return svg.outerHTML as string;
  });
  return { wide, narrow, legend };
}

/** A name from a user's file, in the room of `length` ordinary letters. */
export function axisText(text: string, length: number): string {
  const plain = harmless(text).replaceAll('\n', ' ');
  let letters = length;
  while (widthOf(shortened(plain, letters)) > 0.64 * length) letters--;
  return shortened(plain, letters);
}

/** At most `count` of the indices below `length`, the same on every run. */
export function someOf(length: number, count: number): number[] {
  return Array.from(length <= count ? range(0, length) : new Random(0).sample(length, count));
}

/** The options of a plot with one named row for each of `names`. */
function rowLayout(names: readonly string[], narrow: boolean): Plot.PlotOptions {
  const shown = names.map((name) => axisText(name, narrow ? 18 : 34));
  return {
    height: 58 + 25 * names.length,
    marginLeft: 12 + (narrow ? 12 : 13) * Math.max(...shown.map(widthOf)),
    y: {
      type: 'band',
      domain: [...names.keys()],
      ticks: undefined,
      tickFormat: (k: number) => shown[k],
      tickSize: 0,
      label: null,
      padding: 0.3,
    },
  };
}

/** A named value, and the one to compare it with. */
export interface PairRow {
  name: string;
  main: number;
  other: number | null;
}

/** Each row's two values as a dot and a ring, joined by a line. */
export function pairedDots(
  rows: readonly PairRow[],
  label: string,
  [main, other]: [string, string],
): Picture {
  const data = rows.map((row, k) => ({ ...row, k }));
  const paired = data.filter((row) => row.other !== null);
  return draw(
    (narrow) => ({
      ...rowLayout(
        rows.map(({ name }) => name),
        narrow,
      ),
      x: { label, grid: true, nice: true, inset: 8, labelAnchor: narrow ? 'right' : 'center' },
      marks: [
        Plot.ruleX([0], { stroke: colours.faint }),
        Plot.ruleY(paired, {
          y: 'k',
          x1: 'other',
          x2: 'main',
          stroke: colours.faint,
          strokeWidth: 2,
        }),
        Plot.dot(paired, {
          y: 'k',
          x: 'other',
          r: 5.5,
          stroke: colours.other,
          strokeWidth: 2,
          fill: 'white',
        }),
        Plot.dot(data, { y: 'k', x: 'main', r: 4.5, fill: colours.main }),
      ],
    }),
    [
      { label: main, colour: colours.main, shape: 'dot' },
      ...(paired.length > 0
        ? [{ label: other, colour: colours.other, shape: 'ring' } as const]
        : []),
    ],
  );
}

/** A bar for each named value. */
export function bars(
  rows: readonly { name: string; value: number }[],
  label: string,
  domain?: [number, number],
): Picture {
  return draw((narrow) => ({
    ...rowLayout(
      rows.map(({ name }) => name),
      narrow,
    ),
    x: {
      label,
      grid: true,
      nice: true,
      labelAnchor: narrow ? 'right' : 'center',
      domain: domain ?? (rows.some(({ value }) => value !== 0) ? undefined : [0, 1]),
    },
    marks: [Plot.barX(rows, { y: (_, k) => k, x: 'value', fill: colours.main }), Plot.ruleX([0])],
  }));
}

/** Says that a picture shows only some of its rows; or nothing, if it shows them all. */
export function showing(shown: number, total: number, which: string): string {
  return shown < total ? ` Shown: ${shown} of ${total.toLocaleString('en')}, ${which}.` : '';
}

/** Options as `name = value`, but for those that say nothing to a reader. */
export function paramsText(params: object): string {
  return Object.entries(params)
    .filter(([, value]) => ['number', 'string', 'boolean'].includes(typeof value))
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

import type { NamedScore, SubjectAlignment } from '../analysis/align.ts';
import type { Printable } from '../format.ts';
import { pairedDots, paramsText } from './charts.ts';
import type { Report, Section } from './page.ts';

const series: [string, string] = ['Aligned', 'Unaligned'];
const mostRows = 30;

/** Of many scores, those that gained most and least. */
function breakdownSection(scores: NamedScore[], noun: string, text: string): Section {
  const gain = ({ aligned, identity }: NamedScore): number => aligned - (identity ?? 0);
  const ranked = scores.toSorted((a, b) => gain(b) - gain(a));
  const many = scores.length > mostRows;
  const shown = many ? [...ranked.slice(0, mostRows / 2), ...ranked.slice(-mostRows / 2)] : scores;
  const rows = shown.map(({ name, aligned, identity }) => ({
    name: noun === 'parcel' ? `Parcel ${name}` : name,
    main: aligned,
    other: identity,
  }));
  return {
    heading: `By ${noun}`,
    text:
      text +
      (many
        ? ` Of ${scores.length} ${noun}s, the ${mostRows / 2} that gained most and least are shown.`
        : ''),
    pictures: [pairedDots(rows, 'Held-out correlation', series)],
  };
}

/** The report of `dro align`. `table` has a heading, and a row for each score. */
export function alignReport(
  found: SubjectAlignment,
  finding: string,
  table: Printable[][],
): Report {
  const { scores, subjects, parcels, samples, model } = found;
  const overall = (
    [
      ['Between subjects', scores.interSubjectCorrelation],
      ['Prediction', scores.voxelwiseCorrelation],
      ['Segment matching', scores.timeSegmentMatching],
    ] as const
  ).map(([name, { aligned, identity }]) => ({ name, main: aligned, other: identity }));
  return {
    title: 'Functional alignment',
    finding,
    sections: [
      {
        heading: 'Scores before and after',
        text: 'All three are on samples that the alignment never saw, and higher is better. Two are correlations, averaged over voxels and subjects. Segment matching is the share of stretches of time that are recognised from the other subjects.',
        pictures: [pairedDots(overall, 'Held-out score', series)],
        table,
      },
      breakdownSection(
        subjects,
        'subject',
        "Each subject's correlation with the mean of the others, averaged over voxels.",
      ),
      ...(parcels.length > 0
        ? [
            breakdownSection(
              parcels,
              'parcel',
              'The same correlation within each parcel, averaged over subjects.',
            ),
          ]
        : []),
    ],
    settings: [
      ['Method', found.method],
      ['Samples', `The first ${samples.train} were fitted, and the next ${samples.test} scored`],
      ['Subjects', subjects.length],
      ['Parcels', parcels.length || 'none'],
      ['Options', paramsText({ ...model.method.getParams(), ...model.getParams() })],
    ],
  };
}

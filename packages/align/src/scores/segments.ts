// Time-segment matching (Haxby and others, 2011): can a stretch of one subject's data be found
// among the stretches of everyone else's?
import { Matrix, option, type OptionsOf } from '@dro/backend';
import {
  centerColumns,
  dot,
  invalidInput,
  maxAbs,
  multiply,
  resolveOptions,
  rowSquares,
  sum,
  tabulate,
  times,
} from '@dro/backend/internal';
import { readComparable, type Subjects } from '../groups/subjects.ts';
import { meansOfOthers } from '../means.ts';

/** The `window` option, to spread. */
export const windowOptions = {
  /** The rows in a segment. Default 9. */
  window: option.integer({ min: 1 }).default(9),
};

/** Correlations closer than this are equal but for rounding, and a tie is no hit. */
const tie = 1e-12;

/** A subject's segments, each split into its rows' means and what is left of its rows. */
interface Segments {
  /** voxels × rows, with each row's mean removed. */
  deviations: Matrix;
  /** segments × window: the rows' means about the segment's. */
  levels: Matrix;
  /** The length of each flattened, centred segment. */
  norms: Float64Array;
}

function segmentsOf(X: Matrix, window: number): Segments {
  const { deviations, means } = centerColumns(times(1 / (maxAbs(X.data) || 1), X).transpose());
  const count = X.rows - window + 1;
  const runs = tabulate(window * count, (k) => means[Math.floor(k / count) + (k % count)]);
  const levels = centerColumns(new Matrix(window, count, runs)).deviations.transpose();
  const squares = rowSquares(deviations.transpose());
  const norms = tabulate(count, (t) =>
    Math.sqrt(sum(squares.subarray(t, t + window)) + X.columns * dot(levels.row(t), levels.row(t))),
  );
  return { deviations, levels, norms };
}

/** How many of a's segments correlate best with b's segment at the same rows. */
function countHits(a: Segments, b: Segments, window: number): number {
  const [voxels, n] = [a.deviations.rows, a.deviations.columns];
  const count = a.norms.length;
  // A product of segments is a sum along a diagonal of the products of rows.
  const ofRows = multiply(a.deviations, b.deviations, { transposeA: true }).data;
  const ofLevels = multiply(a.levels, b.levels, { transposeB: true }).data;
  function correlation(s: number, t: number): number {
    let product = voxels * ofLevels[s * count + t];
    for (let k = 0; k < window; k++) product += ofRows[(s + k) * n + t + k];
    const norms = a.norms[s] * b.norms[t];
    return norms > 0 ? product / norms : 0;
  }

  let hits = 0;
  for (let s = 0; s < count; s++) {
    const bar = correlation(s, s) - tie;
    let t = 0;
    while (t < count && (Math.abs(s - t) < window || correlation(s, t) < bar)) t++;
    if (t === count) hits++;
  }
  return hits;
}

/**
 * The share of segments (runs of `window` rows) that correlate with the other subjects' mean at the
 * same rows strictly better than at every run that does not overlap them; and that share by chance.
 */
export function timeSegmentMatching(
  X: Subjects,
  options?: OptionsOf<typeof windowOptions>,
): { accuracy: number; chance: number } {
  const { window } = resolveOptions(windowOptions, options);
  const subjects = readComparable(X, 'X');
  const count = subjects[0].rows - window + 1;
  if (count < 1) {
    throw invalidInput(`window is ${window}, but the subjects have only ${subjects[0].rows} rows.`);
  }
  let [hits, i] = [0, 0];
  for (const others of meansOfOthers(subjects)) {
    hits += countHits(segmentsOf(subjects[i++], window), segmentsOf(others, window), window);
  }
  const rivals = (s: number): number =>
    Math.max(s - window + 1, 0) + Math.max(count - s - window, 0);
  return {
    accuracy: hits / (count * subjects.length),
    chance: sum(tabulate(count, (s) => 1 / (1 + rivals(s)))) / count,
  };
}

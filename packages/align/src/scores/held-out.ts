// Scores on held-out rows. Alignment can do harm, so each comes with that of the unaligned data.
import type { Matrix, MatrixLike, OptionsOf } from '@dro/backend';
import {
  columnCorrelations,
  describeValue,
  invalidInput,
  isEstimator,
  mean,
  resolveOptions,
  toMatrix,
} from '@dro/backend/internal';
import { type GroupAlignment, projectOnto } from '../groups/group.ts';
import type { PairwiseAlignment } from '../groups/pairwise.ts';
import { checkEqual, nameOf, readSubjects, type Subjects } from '../groups/subjects.ts';
import { meansOfOthers } from '../means.ts';
import type { BaseAlignment } from '../methods/base.ts';
import { interSubjectCorrelation } from './inter-subject.ts';
import { timeSegmentMatching, windowOptions } from './segments.ts';

/** A score after alignment, and without it. `identity` is null where voxel counts differ. */
export interface Scored {
  aligned: number;
  identity: number | null;
}

/** What {@link scoreAlignment} returns. Each score is a mean over voxels and subjects. */
export interface AlignmentScores {
  /** Of each subject's test data with its prediction from the other subjects'. */
  voxelwiseCorrelation: Scored;
  interSubjectCorrelation: Scored;
  timeSegmentMatching: Scored;
  /** The accuracy of segment matching by chance. */
  chance: number;
}

/** The mean correlation of each subject's test data with what `predict` makes of the others' mean. */
function scorePredictions(
  test: Map<string, Matrix>,
  signals: Map<string, Matrix>,
  predict: (others: Matrix, subject: string) => Matrix,
): number {
  const means = meansOfOthers([...signals.values()]);
  const scores = Float64Array.from(test, ([subject, truth]) =>
    mean(columnCorrelations(truth, predict(means.next().value, subject))),
  );
  return mean(scores);
}

/** Scores a group that was fitted on `train`, on the held-out rows `test` of two or more subjects. */
export function scoreAlignment(
  model: GroupAlignment,
  train: Subjects,
  test: Subjects,
  options?: OptionsOf<typeof windowOptions>,
): AlignmentScores {
  const settings = resolveOptions(windowOptions, options);
  if (!isEstimator(model) || !(projectOnto in model)) {
    throw invalidInput(`model must be a fitted GroupAlignment; got ${describeValue(model)}.`);
  }
  const [training, heldOut] = [readSubjects(train, 'train'), readSubjects(test, 'test', 2)];
  checkEqual(heldOut, 'rows', 'test');
  for (const [subject, { columns }] of heldOut) {
    const name = nameOf('train', subject);
    if (!training.has(subject))
      throw invalidInput(`${name} is missing, but test has that subject.`);
    toMatrix(training.get(subject), name, { columns });
  }

  const aligned = model.transform(heldOut);
  const comparable = new Set([...heldOut.values()].map(({ columns }) => columns)).size === 1;
  const matching = timeSegmentMatching(aligned, settings);
  return {
    voxelwiseCorrelation: {
      aligned: scorePredictions(heldOut, aligned, (others, subject) =>
        model[projectOnto](others, training.get(subject) as Matrix, nameOf('train', subject)),
      ),
      identity: comparable ? scorePredictions(heldOut, heldOut, (others) => others) : null,
    },
    interSubjectCorrelation: {
      aligned: mean(interSubjectCorrelation(aligned)),
      identity: comparable ? mean(interSubjectCorrelation(heldOut)) : null,
    },
    timeSegmentMatching: {
      aligned: matching.accuracy,
      identity: comparable ? timeSegmentMatching(heldOut, settings).accuracy : null,
    },
    chance: matching.chance,
  };
}

/** The mean voxelwise correlation of `YTest` with the transformed `XTest`, and with `XTest` itself. */
export function scorePairwise(
  model: PairwiseAlignment | BaseAlignment,
  XTest: MatrixLike,
  YTest: MatrixLike,
): Scored {
  if (!isEstimator(model) || projectOnto in model || typeof model.transform !== 'function') {
    throw invalidInput(
      `model must be a fitted PairwiseAlignment or alignment method; got ${describeValue(model)}.`,
    );
  }
  const X = toMatrix(XTest, 'XTest');
  const moved = toMatrix(model.transform(X), 'The transformed XTest', { rows: X.rows });
  const Y = toMatrix(YTest, 'YTest', { rows: X.rows, columns: moved.columns });
  return {
    aligned: mean(columnCorrelations(Y, moved)),
    identity: X.columns === Y.columns ? mean(columnCorrelations(Y, X)) : null,
  };
}

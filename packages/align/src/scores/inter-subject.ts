import { addScaled, columnCorrelations } from '@dro/backend/internal';
import { readComparable, type Subjects } from '../groups/subjects.ts';
import { meansOfOthers } from '../means.ts';

/** For each voxel, the correlation of a subject with the mean of the others, averaged over subjects. */
export function interSubjectCorrelation(X: Subjects): Float64Array {
  const subjects = readComparable(X, 'X');
  const total = new Float64Array(subjects[0].columns);
  let i = 0;
  for (const others of meansOfOthers(subjects)) {
    addScaled(total, 1 / subjects.length, columnCorrelations(subjects[i++], others), total);
  }
  return total;
}

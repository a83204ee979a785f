// What both the terminal and the report say about a fit.
import { maxAbs } from '@dro/backend/internal';
import { counted, figure } from '../format.ts';
import type { TableFit } from './fit-table.ts';
import type { Scores } from './scores.ts';

/** Such as `Chi2DRO with the ols loss and radius 0.3`. */
export function describeModel({ robust: { model }, eps, choice }: TableFit): string {
  const radius =
    eps === undefined ? '' : ` and radius ${figure(eps)}${choice ? ' (cross-validated)' : ''}`;
  return `${model.constructor.name} with the ${model.getParams().modelType} loss${radius}`;
}

/** A caution, if the radius left nothing of the model, or cross-validation had no shift to go by. */
export function radiusAdvice({ choice, eps, robust, plain }: TableFit): string | undefined {
  if (eps && maxAbs(robust.model.theta) < 1e-4 * maxAbs(plain.model.theta)) {
    return (
      'At this radius no feature can be trusted, and the robust model predicts a constant. A smaller ' +
      'radius withstands less of a move, and keeps more of the fit.'
    );
  }
  if (choice?.criterion !== 'mean' || choice.best !== choice.radii[0]) return undefined;
  return (
    'Cross-validation chose the smallest radius, as it tends to: shuffled folds hold no shift. To ' +
    'prepare for one, set the eps option or the group option, or measure it with dro shift.'
  );
}

/** Scores as rows of a label, the robust model's figure and the plain model's. */
export function scoreRows(
  { rows, all, worstTenth, accuracy, groups }: Scores,
  mostGroups: number,
): [string, number, number][] {
  const labelled = [
    { label: `All ${counted(rows, 'row')}`, ...all },
    { label: 'Worst tenth of rows', ...worstTenth },
    ...groups
      .slice(0, mostGroups)
      .map((group) => ({ label: `${group.name} (${counted(group.rows, 'row')})`, ...group })),
    ...(accuracy ? [{ label: 'Accuracy', ...accuracy }] : []),
  ];
  return labelled.map(({ label, robust, plain }) => [label, robust, plain]);
}

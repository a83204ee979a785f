// What class labels forbid in domain adaptation.
import { type Matrix, option, type OptionsOf } from '@dro/backend';
import { invalidInput, resolveOptions, toVector } from '@dro/backend/internal';

/** The label of a point whose class is not known. */
export const unknownLabel = -1;

const labelOptions = {
  /** The source's labels. −1 is unknown. */
  ys: option.data<ArrayLike<number> | null>(),
  /** The target's labels. A pair whose labels are both known, and differ, is forbidden. */
  yt: option.data<ArrayLike<number> | null>(),
};

/** The labels that `fit` may be given. */
export type DomainLabels = OptionsOf<typeof labelOptions>;

/** A balanced plan exists just when the target's unlabelled points can take every class's excess. */
function checkShares(ys: Float64Array, yt: Float64Array): void {
  // In units of 1/nm, the shares are whole numbers.
  const excess = new Map<number, number>();
  let room = 0;
  for (const label of ys) excess.set(label, (excess.get(label) ?? 0) + yt.length);
  for (const label of yt) {
    if (label === unknownLabel) room += ys.length;
    else excess.set(label, (excess.get(label) ?? 0) - ys.length);
  }
  for (const [label, share] of excess) {
    if (label === unknownLabel || share <= 0 || (room -= share) >= 0) continue;
    throw invalidInput(
      `Class ${label} has a greater share of ys than yt has room for, so no balanced plan keeps ` +
        'the classes apart. Use UnbalancedSinkhornTransport, or mark some labels as −1.',
    );
  }
}

/** Gives an infinite cost to each pair whose labels are both known, and differ. */
export function forbidOtherClasses(
  cost: Matrix,
  labels: DomainLabels | undefined,
  isBalanced: boolean,
): void {
  const given = resolveOptions(labelOptions, labels);
  const [ys, yt] = (['ys', 'yt'] as const).map((name, side) =>
    given[name] === undefined || given[name] === null
      ? undefined
      : toVector(given[name], name, { length: side === 0 ? cost.rows : cost.columns }),
  );
  if (!ys || !yt) return;
  if (isBalanced) checkShares(ys, yt);
  for (let i = 0; i < ys.length; i++) {
    if (ys[i] === unknownLabel) continue;
    const row = cost.row(i);
    for (let j = 0; j < yt.length; j++)
      if (yt[j] !== unknownLabel && yt[j] !== ys[i]) row[j] = Infinity;
  }
}

// The unit of work in a pair or a group: one subject's parcel, fitted to its target.
import type { Matrix, SolverReport } from '@dro/backend';
import { defineTask } from '@dro/backend/internal';
import { type BaseAlignment, report } from '../methods/base.ts';
import { methodClasses } from '../methods/choice.ts';
import { fitAndApply, fitCopy, located } from '../methods/inner.ts';
import { SearchlightAlignment } from '../methods/searchlight.ts';

/** One fit to be done. */
export interface Fit {
  method: BaseAlignment;
  X: Matrix;
  Y: Matrix;
  /** Names the subject and parcel, for errors. */
  place: string;
  /** The rounds of a template need only the transformed X, which is cheaper to send back. */
  wanted: 'map' | 'output';
}

/** What was wanted, and how the fit ended if it iterates. */
export interface Fitted {
  result: BaseAlignment | Matrix;
  report?: SolverReport;
}

/** A computation that yields batches of independent fits, and is resumed with their results. */
export type Plan<T> = Generator<Fit[], T, Fitted[]>;

/** Fits one parcel of one subject. */
export const fitTask = /* @__PURE__ */ defineTask({
  name: '@dro/align:fit',
  origin: import.meta.url,
  classes: () => [...methodClasses(), SearchlightAlignment],
  run: ({ method, X, Y, place, wanted }: Fit): Fitted =>
    located(place, () => {
      const { map, output } =
        wanted === 'map' ? { map: fitCopy(method, X, Y), output: null } : fitAndApply(method, X, Y);
      return { result: output ?? map, report: map[report]?.() };
    }),
});

// What the procedures that refit a model many times have in common.
import type { WarningCode } from '@dro/backend';
import {
  collectWarnings,
  describeValue,
  invalidInput,
  isEstimator,
  typeOf,
  warn,
} from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import { type Dataset, readDataset } from '../model/views.ts';

/** Whether `value` is a multi-view model, from this copy of the package or any other. */
export function isMultiviewModel(value: unknown): value is MultiviewModel {
  return isEstimator(value) && 'fitData' in value.constructor;
}

/** Checks a model, and views and fit data for it. */
export function readSubject(model: unknown, views: unknown, data: unknown): Dataset {
  if (!isMultiviewModel(model)) {
    throw invalidInput(
      `model must be a multi-view model, such as new CCA(); got ${describeValue(model)}.`,
    );
  }
  const owner = model.constructor as typeof MultiviewModel;
  const name = typeOf(owner as never);
  return readDataset(views, data, { model: name, count: owner.viewCount, fitData: owner.fitData });
}

/** A warning as plain data, which a worker can send back. */
export interface Notice {
  code: WarningCode;
  message: string;
}

/** Runs `work`, and adds its warnings to its result. */
export function withNotices<T extends object>(work: () => T): T & { notices: Notice[] } {
  const { result, warnings } = collectWarnings(work);
  return { ...result, notices: warnings.map(({ code, message }) => ({ code, message })) };
}

/** Raises one warning for each kind among those of many fits, which differ only in their figures. */
export function raiseNotices(fits: readonly { notices: Notice[] }[], what: string): void {
  const kinds = new Map<string, { notice: Notice; count: number }>();
  for (const notice of fits.flatMap(({ notices }) => notices)) {
    const key = notice.message.replace(/\d[\d.e+-]*/g, '#');
    const kind = kinds.get(key) ?? { notice, count: 0 };
    kinds.set(key, { ...kind, count: kind.count + 1 });
  }
  for (const { notice, count } of kinds.values()) {
    warn(notice.code, `In ${count} of the ${what}: ${notice.message}`);
  }
}

// A method as one part of something larger: a group, a set of parcels or a searchlight.
import { DroError, isDroError, type Matrix } from '@dro/backend';
import { collectWarnings, invalidOption, toMatrix, typeOf, warn } from '@dro/backend/internal';
import { type BaseAlignment, fitOutput, report } from './base.ts';
import { methodClasses } from './choice.ts';

/** Whether `method` is of one of this package's classes, and not a user's. */
export function isBuiltIn(method: BaseAlignment): boolean {
  return methodClasses().some((known) => known === method.constructor);
}

/** Runs `work`, and starts the message of its error with `place`, such as `Subject 'a'`. */
export function located<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!place || !isDroError(cause) || cause.code === 'CANCELLED') throw cause;
    throw new DroError(cause.code, `${place}: ${cause.message}`, { cause });
  }
}

/** Runs `fit` on `map`. Warnings of size and convergence are left for the whole to give once. */
function quietly<T>(map: BaseAlignment, fit: () => T): T {
  const { result, warnings } = collectWarnings(fit);
  const givenByWhole = map[report]?.() ? ['NOT_CONVERGED', 'LARGE_PROBLEM'] : [];
  for (const { code, message } of warnings) if (!givenByWhole.includes(code)) warn(code, message);
  return result;
}

/** A fitted copy of `method`. */
export function fitCopy(method: BaseAlignment, X: Matrix, Y: Matrix): BaseAlignment {
  const map = method.clone();
  // The data serves other fits too, and a user's class has not promised to leave it alone.
  const [source, target] = isBuiltIn(method) ? [X, Y] : [X.clone(), Y.clone()];
  quietly(map, () => map.fit(source, target));
  return map;
}

/** The same, with what the map makes of X. */
export function fitAndApply(
  method: BaseAlignment,
  X: Matrix,
  Y: Matrix,
): { map: BaseAlignment; output: Matrix } {
  if (!isBuiltIn(method)) {
    const map = fitCopy(method, X, Y);
    return { map, output: applyMap(map, X, Y.columns) };
  }
  const map = method.clone();
  return { map, output: quietly(map, () => map[fitOutput]?.(X, Y) ?? map.fitTransform(X, Y)) };
}

/** `map.transform(X)`, checked where it is a user's code, and of `columns` columns if given. */
export function applyMap(map: BaseAlignment, X: Matrix, columns?: number): Matrix {
  const trusted = isBuiltIn(map);
  const output = map.transform(trusted ? X : X.clone());
  if (trusted) return output;
  return toMatrix(output, `The output of ${map.constructor.name}`, { rows: X.rows, columns });
}

/** Refuses to save a user's map whose fit is in fields of its own, where saving would lose it. */
export function checkSavable(maps: Iterable<BaseAlignment>): void {
  for (const map of maps) {
    if (map.isFitted || Object.keys(map).length === 0) continue;
    throw invalidOption(
      `A fitted ${typeOf(map.constructor as never)} cannot be saved, because it keeps its fit in ` +
        'fields of its own. Keep it with this.setState(…), and read it from this.state.',
    );
  }
}

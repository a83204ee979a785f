import { describeValue, invalidOption } from './errors.ts';
import { node } from './platform.ts';
import { settings } from './settings.ts';

/**
 * Why a result deserves a second look:
 * - `NOT_CONVERGED`: a solver ended with a status other than `converged`.
 * - `DEGENERATE_DATA`: the data cannot support all that was asked of it.
 * - `OPTION_IGNORED`: an option had no effect, or another value was used.
 * - `LARGE_PROBLEM`: the work will take long.
 * - `BACKEND_FALLBACK`: a slower back end is standing in.
 * - `DEPRECATED`: something has a successor.
 */
export type WarningCode =
  | 'NOT_CONVERGED'
  | 'DEGENERATE_DATA'
  | 'OPTION_IGNORED'
  | 'LARGE_PROBLEM'
  | 'BACKEND_FALLBACK'
  | 'DEPRECATED';

/** A warning. It is an `Error`, so a handler can throw it to make warnings fatal. */
export interface DroWarning extends Error {
  readonly code: WarningCode;
}

/** Receives every warning. */
export type WarningHandler = (warning: DroWarning) => void;

/**
 * Sends warnings to `handler`, or with no handler to the platform (`process.emitWarning` or
 * `console.warn`). Returns the previous handler, for restoring it.
 */
export function setWarningHandler(handler?: WarningHandler | null): WarningHandler | undefined {
  if (handler !== undefined && handler !== null && typeof handler !== 'function') {
    throw invalidOption(`The warning handler must be a function; got ${describeValue(handler)}.`);
  }
  const previous = settings.warningHandler;
  settings.warningHandler = handler ?? undefined;
  return previous;
}

/** Raises a warning. */
export function warn(code: WarningCode, message: string): void {
  const name = 'DroWarning';
  if (settings.warningHandler) {
    settings.warningHandler(Object.assign(new Error(message), { name, code }));
  } else if (node) {
    node.emitWarning(message, { type: name, code });
  } else {
    console.warn(`${name}: ${message}`);
  }
}

/** Runs `work`, and returns its warnings in place of raising them. */
export function collectWarnings<T>(work: () => T): { result: T; warnings: DroWarning[] } {
  const warnings: DroWarning[] = [];
  const previous = setWarningHandler((warning) => warnings.push(warning));
  try {
    return { result: work(), warnings };
  } finally {
    setWarningHandler(previous);
  }
}

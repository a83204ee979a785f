/** What kind of thing went wrong. Programs should branch on this, never on the message. */
export type ErrorCode =
  | 'INVALID_INPUT'
  | 'INVALID_OPTION'
  | 'NOT_FITTED'
  | 'TOO_LARGE'
  | 'BACKEND_UNAVAILABLE'
  | 'NUMERICAL_FAILURE'
  | 'INVALID_MODEL'
  | 'CANCELLED';

const marker = Symbol.for('dro.DroError');

/** The error that every package throws. Its message says what was expected, and what was found. */
export class DroError extends Error {
  override name = 'DroError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, marker, { value: true });
  }
}

/** Whether `value` is a {@link DroError}, from this copy of the package or any other. */
export function isDroError(value: unknown): value is DroError {
  return typeof value === 'object' && value !== null && marker in value;
}

/** Shorthand for an `INVALID_INPUT` error. */
export function invalidInput(message: string): DroError {
  return new DroError('INVALID_INPUT', message);
}

/** Shorthand for an `INVALID_OPTION` error. */
export function invalidOption(message: string): DroError {
  return new DroError('INVALID_OPTION', message);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : describeValue(thrown);
}

/** A short description of any value, for the "what was found" part of a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 40 ? `${value.slice(0, 40)}…` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) && value.length <= 4 && !value.some((v) => typeof v === 'object')) {
    return `[${value.map(describeValue).join(', ')}]`;
  }
  const { length, rows, columns } = value as Record<string, unknown>;
  if (typeof length === 'number') return `an array of length ${length}`;
  if (typeof rows === 'number' && typeof columns === 'number') {
    return `a ${rows} × ${columns} matrix`;
  }
  return 'an object';
}

import { describeValue, invalidOption } from '../errors.ts';
import { coreCount, environmentVariable } from '../platform.ts';
import { settings } from '../settings.ts';

let defaultCount: number | undefined;

function checked(count: unknown, name: string, given = count): number {
  if (typeof count === 'number' && Number.isInteger(count) && count >= 1) {
    return Math.min(count, coreCount());
  }
  throw invalidOption(`${name} must be a positive integer; got ${describeValue(given)}.`);
}

/** The most threads that a kernel may use now. */
export function threadCount(): number {
  if (settings.threads !== undefined) return settings.threads;
  if (defaultCount === undefined) {
    const text = environmentVariable('DRO_THREADS');
    defaultCount = text === undefined ? coreCount() : checked(Number(text), 'DRO_THREADS', text);
  }
  return defaultCount;
}

/** Caps the kernels' threads. No argument restores the default: `DRO_THREADS`, else every core. */
export function setThreads(count?: number): void {
  settings.threads = count === undefined ? undefined : checked(count, 'The number of threads');
}

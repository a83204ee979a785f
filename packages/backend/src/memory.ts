import { describeValue, DroError, invalidOption } from './errors.ts';
import { preferHugePages } from './kernels/native/pages.ts';
import { totalMemory } from './platform.ts';
import { settings } from './settings.ts';

const streamingAdvice = 'Use a streamed form (batchSize, a point cloud, a sparse or lazy plan)';

let defaultLimit: number | undefined;

/** The largest single dense allocation allowed, in bytes. */
export function getMemoryLimit(): number {
  return settings.memoryLimit ?? (defaultLimit ??= Math.floor(totalMemory() / 2));
}

/**
 * Sets the largest single dense allocation, in bytes, or with no argument restores the default:
 * half of the machine's memory. Returns the previous limit.
 */
export function setMemoryLimit(bytes?: number | null): number {
  if (bytes !== undefined && bytes !== null && !(typeof bytes === 'number' && bytes > 0)) {
    throw invalidOption(`The memory limit must be a positive number; got ${describeValue(bytes)}.`);
  }
  const previous = getMemoryLimit();
  settings.memoryLimit = bytes ?? undefined;
  return previous;
}

/** Such as `1.5 GB`. */
function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Throws `TOO_LARGE` if `what` needs more than the limit. `advice` names the way around it. */
export function checkMemory(bytes: number, what: string, advice = streamingAdvice): void {
  const limit = getMemoryLimit();
  if (bytes <= limit) return;
  throw new DroError(
    'TOO_LARGE',
    `${what} needs ${formatBytes(bytes)}, over the memory limit of ${formatBytes(limit)}. ` +
      `${advice}, or raise the limit with setMemoryLimit.`,
  );
}

/** Zeroed storage for a dense matrix, within the memory limit. */
export function allocate(rows: number, columns: number): Float64Array {
  const bytes = 8 * rows * columns;
  const what = (): string => `A dense ${rows} × ${columns} matrix`;
  if (bytes > getMemoryLimit()) checkMemory(bytes, what());
  try {
    return preferHugePages(new Float64Array(rows * columns));
  } catch (cause) {
    const message = `${what()} needs ${formatBytes(bytes)}, more than this platform can allocate.`;
    throw new DroError('TOO_LARGE', `${message} ${streamingAdvice}.`, { cause });
  }
}

import type { BackendName } from './kernels/interface.ts';
import type { WarningHandler } from './warnings.ts';

/** What the `set…` functions have set. An absent field has its default. */
interface Settings {
  backend?: BackendName;
  threads?: number;
  memoryLimit?: number;
  warningHandler?: WarningHandler;
  warnedOfFallback?: boolean;
}

const key = Symbol.for('dro.settings');

/** This thread's settings. They sit on the global object, so two copies of the package agree. */
export const settings: Settings = ((globalThis as { [key]?: Settings })[key] ??= {});

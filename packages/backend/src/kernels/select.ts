// Which back end is current.
import { describeValue, DroError, invalidOption } from '../errors.ts';
import { environmentVariable, node } from '../platform.ts';
import { settings } from '../settings.ts';
import { warn } from '../warnings.ts';
import { loadGpu } from './gpu/index.ts';
import { hasDriver } from './gpu/tensorflow.ts';
import type { BackendInfo, BackendName, Kernels } from './interface.ts';
import { jsKernels } from './js/index.ts';
import { loadNative } from './native/index.ts';

/** Every name that `setBackend` takes. */
export const backendNames: readonly BackendName[] = ['auto', 'native', 'js', 'gpu'];

/** Each gives its kernels, or why there are none and how to get them. */
const loaders: Record<BackendInfo['name'], () => Kernels | string> = {
  js: () => jsKernels,
  native: loadNative,
  gpu: () => loadGpu(() => kernelsOf('auto')),
};

const loaded: Partial<Record<BackendInfo['name'], Kernels | string>> = {};

function load(name: BackendInfo['name']): Kernels | string {
  return (loaded[name] ??= loaders[name]());
}

function checkName(name: unknown, source: string): BackendName {
  if (backendNames.includes(name as BackendName)) return name as BackendName;
  const choices = backendNames.map(describeValue).join(', ');
  throw invalidOption(`${source} must be one of ${choices}; got ${describeValue(name)}.`);
}

let defaultName: BackendName | undefined;

function currentName(): BackendName {
  return (
    settings.backend ??
    (defaultName ??= checkName(environmentVariable('DRO_BACKEND') ?? 'auto', 'DRO_BACKEND'))
  );
}

function kernelsOf(name: BackendName): Kernels {
  const found = load(name === 'auto' ? 'native' : name);
  if (typeof found !== 'string') return found;
  if (name !== 'auto') {
    throw new DroError('BACKEND_UNAVAILABLE', `The ${name} back end is unavailable: ${found}.`);
  }
  if (node && !settings.warnedOfFallback) {
    settings.warnedOfFallback = true;
    warn('BACKEND_FALLBACK', `Using the slower js back end, because ${found}.`);
  }
  return jsKernels;
}

/** The current back end's kernels. */
export function kernels(): Kernels {
  return kernelsOf(currentName());
}

/**
 * The gpu back end, if work that it can finish to the usual tolerance should go to it: always when
 * it is the current one, and under `auto` when the work is large and there really is a GPU.
 */
export function accelerator(isLarge: boolean): Kernels | undefined {
  const name = currentName();
  if (name === 'gpu') return kernels();
  const gpu = name === 'auto' && isLarge && hasDriver() ? load('gpu') : undefined;
  return typeof gpu === 'object' && gpu.describe().device === 'gpu' ? gpu : undefined;
}

/** Whether `setBackend(name)` would succeed here. */
export function isBackendAvailable(name: BackendName): boolean {
  const checked = checkName(name, 'The back end');
  return checked === 'auto' || typeof load(checked) !== 'string';
}

/** Chooses the back end for this thread. One that cannot load throws, and says how to get it. */
export function setBackend(name: BackendName): void {
  if (checkName(name, 'The back end') !== 'auto') kernelsOf(name);
  settings.backend = name;
}

/**
 * Runs `work` on a back end (the current one, if `name` is undefined), then restores the previous
 * choice. The choice does not outlast an `await` inside `work`.
 */
export function withBackend<T>(name: BackendName | undefined, work: () => T): T {
  if (name === undefined) return work();
  const previous = settings.backend;
  setBackend(name);
  try {
    return work();
  } finally {
    settings.backend = previous;
  }
}

/** The back end in use, what it runs on, and why it was chosen. */
export function backendInfo(): BackendInfo {
  const info = kernels().describe();
  if (currentName() !== 'auto') {
    const choice = settings.backend ? 'chosen by name' : 'set by DRO_BACKEND';
    const isStandingIn = info.name === 'gpu' && info.device === 'cpu';
    return { ...info, reason: isStandingIn ? `${choice}; TensorFlow found no GPU` : choice };
  }
  const native = load('native');
  return { ...info, reason: typeof native === 'string' ? native : 'the native library loaded' };
}

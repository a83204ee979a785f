// Loads TensorFlow, without changing the application's back end.
import type * as Tfjs from '@tensorflow/tfjs';
import { messageOf } from '../../errors.ts';
import { node } from '../../platform.ts';
import { keepingSelection, onTfjsBackend } from './engine.ts';

const packageName = '@tensorflow/tfjs-node-gpu';

/** tfjs, with its 'tensorflow' back end loaded. */
export interface TensorFlow {
  readonly tf: typeof Tfjs;
  /** False if TensorFlow found no GPU, and computes on the CPU. */
  readonly hasGpu: boolean;
  /** Runs synchronous work on that back end. Tensors that it neither returns nor keeps are freed. */
  run<T extends Tfjs.TensorContainer>(work: () => T): T;
}

function requireTensorFlow(process: NodeJS.Process): TensorFlow {
  const { createRequire } = process.getBuiltinModule('node:module');
  const load = createRequire(import.meta.url);
  const tf = createRequire(load.resolve(packageName))('@tensorflow/tfjs') as typeof Tfjs;
  const engine = tf.engine();

  // The package calls two functions that Node 23 removed.
  const util = process.getBuiltinModule('node:util') as unknown as Record<string, unknown>;
  util.isNullOrUndefined ??= (value: unknown) => value === null || value === undefined;
  util.isArray ??= Array.isArray;

  const wasLoaded = 'tensorflow' in engine.registryFactory;
  const logLevel = process.env.TF_CPP_MIN_LOG_LEVEL;
  try {
    process.env.TF_CPP_MIN_LOG_LEVEL ??= '1';
    keepingSelection(tf, () => {
      load(packageName);
      // The package makes itself the default of an application that has not chosen yet.
      if (!wasLoaded) engine.registryFactory.tensorflow.priority = -1;
      if (!tf.findBackend('tensorflow')) throw new Error('TensorFlow did not start');
    });
  } finally {
    if (logLevel === undefined) delete process.env.TF_CPP_MIN_LOG_LEVEL;
  }

  return {
    tf,
    hasGpu:
      (tf.findBackend('tensorflow') as { isUsingGpuDevice?: boolean }).isUsingGpuDevice === true,
    run: (work) => onTfjsBackend(tf, 'tensorflow', () => tf.tidy(work)),
  };
}

let loaded: TensorFlow | string | undefined;

/** TensorFlow, or why it cannot be had and what to do about it. */
export function loadTensorFlow(): TensorFlow | string {
  if (!node) return `it needs ${packageName}, which runs only in Node`;
  try {
    return (loaded ??= requireTensorFlow(node));
  } catch (error) {
    const reason = messageOf(error).split('\n')[0].trim();
    return (loaded = reason.includes(`Cannot find module '${packageName}'`)
      ? `${packageName} is not installed. To get it, run \`npm install ${packageName}\``
      : `${packageName} did not load (${reason}). To build its binding, run ` +
        `\`npm rebuild ${packageName}\`, or in the DRO repository see docs/gpu.md`);
  }
}

/** Whether an NVIDIA driver is installed. Unlike asking TensorFlow, this loads nothing. */
export function hasDriver(): boolean {
  if (!node) return false;
  const { existsSync } = node.getBuiltinModule('node:fs');
  const files =
    node.platform === 'win32'
      ? [`${node.env.SystemRoot}\\System32\\nvcuda.dll`]
      : ['/dev/nvidiactl', '/usr/lib/wsl/lib/libcuda.so.1'];
  return files.some((file) => existsSync(file));
}

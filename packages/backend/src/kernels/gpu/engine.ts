// tfjs has one engine, shared with the application. Our work borrows it for a synchronous call, and
// hands it back as it was found. tfjs is passed in, since importing this file must not load it.
import type * as Tfjs from '@tensorflow/tfjs';

type Library = Pick<typeof Tfjs, 'engine' | 'findBackend' | 'setBackend'>;

/** The engine's fields that say which back end is active. */
interface Selection {
  backendName: string | undefined;
  backendInstance: unknown;
  profiler: unknown;
  pendingBackendInit: unknown;
}

function selectionOf(tf: Library): Selection {
  const engine = tf.engine() as unknown as Selection;
  const { backendName, backendInstance, profiler, pendingBackendInit } = engine;
  return { backendName, backendInstance, profiler, pendingBackendInit };
}

/** Runs `work` as if no back end were starting, and then restores the application's choice. */
export function keepingSelection<T>(tf: Library, work: () => T): T {
  const previous = selectionOf(tf);
  Object.assign(tf.engine(), { pendingBackendInit: null });
  try {
    return work();
  } finally {
    Object.assign(tf.engine(), previous);
  }
}

const selections = new Map<string, Selection>();

/**
 * Runs `work` on a tfjs back end. The fields are set directly because `tf.setBackend` costs as much
 * as a small training step, and could not bring back a back end that is unchosen or still starting.
 */
export function onTfjsBackend<T>(tf: Library, name: string, work: () => T): T {
  return keepingSelection(tf, () => {
    const known = selections.get(name);
    if (known && known.backendInstance === tf.findBackend(name)) {
      Object.assign(tf.engine(), known);
    } else {
      void tf.setBackend(name);
      selections.set(name, selectionOf(tf));
    }
    return work();
  });
}

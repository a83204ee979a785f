// Values in the form in which they travel: a small tree of plain data, and the bytes of its arrays.
import { describeValue, invalidInput, invalidOption } from '../errors.ts';
import { type BaseEstimator, type EstimatorClass, typeOf } from '../estimator/base.ts';
import { bytesOf, decode, encode, type Reader, type Writer } from '../estimator/encoding.ts';
import type { Task } from './task.ts';

/** A value taken apart. `tree` is JSON text, and refers to `arrays` by index. */
export interface Packed {
  tree: string;
  arrays: Uint8Array[];
}

/** About the most bytes in a batch of inputs, or of results. */
export const batchBytes = 2 ** 20;

/** About how many bytes a value is. */
export function sizeOf({ tree, arrays }: Packed): number {
  return arrays.reduce((total, { length }) => total + length, tree.length);
}

/** An estimator's type, its options without those that belong to one run, and its state. */
type Parts = [type: string, params: object, state: unknown];

type Classes = Map<string, EstimatorClass>;

/** One view for each array, so that an executor can tell when several values hold the same one. */
const views = new WeakMap<ArrayBufferView, Uint8Array>();

const classesByTask = new WeakMap<Task, Classes>();

/** The task's estimator classes, and those that they may hold, by type. */
function classesOf(task: Task): Classes {
  const known: Classes = classesByTask.get(task) ?? new Map();
  function add(found: EstimatorClass): void {
    if (known.has(typeOf(found))) return;
    known.set(typeOf(found), found);
    (found as unknown as typeof BaseEstimator)['nestedClasses']().forEach(add);
  }
  if (!classesByTask.has(task)) task.classes?.().forEach(add);
  classesByTask.set(task, known);
  return known;
}

function partsOf(model: BaseEstimator, task: Task): Parts {
  const own = model.constructor as unknown as EstimatorClass;
  const type = typeOf(own);
  const known = classesOf(task).get(type);
  // A stated type identifies a class in any copy of its package. A name alone may be a user's.
  if (!known || (known !== own && !Object.hasOwn(own, 'type'))) {
    throw invalidOption(
      `A ${type} cannot be sent to a worker, which runs only the classes of the DRO packages. ` +
        'Leave out executor and nJobs.',
    );
  }
  return [type, model['lastingParams'](), model.isFitted ? model['state'] : undefined];
}

/** Takes apart an argument or a result of `task`. No array is copied. `name` is for errors. */
export function pack(value: unknown, task: Task, name: string): Packed {
  const places = new Map<Uint8Array, number>();
  const writer: Writer = {
    purpose: 'sent to a worker',
    keepsUndefined: true,
    array(array) {
      const bytes = views.get(array) ?? bytesOf(array);
      views.set(array, bytes);
      if (!places.has(bytes)) places.set(bytes, places.size);
      return places.get(bytes);
    },
    estimator(model, path) {
      const [type, params, state] = partsOf(model, task);
      return [type, encode(params, '', writer), encode(state, path, writer)];
    },
  };
  return { tree: JSON.stringify(encode(value, name, writer)), arrays: [...places.keys()] };
}

/** The inverse of {@link pack}. The result shares the storage of `arrays`, where that is aligned. */
export function unpack({ tree, arrays }: Packed, task: Task): unknown {
  const reader: Reader = {
    bytes: (place) => arrays[place as number],
    estimator(written) {
      const [type, params, state] = decode(written, reader) as Parts;
      const found = classesOf(task).get(type) as EstimatorClass<BaseEstimator> | undefined;
      if (found) return new found(params as never)['setState'](state);
      throw invalidInput(`${task.name} does not take a ${describeValue(type)}.`);
    },
  };
  return decode(JSON.parse(tree), reader);
}

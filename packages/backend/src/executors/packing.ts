// Values in the form in which they travel: a small tree of plain data, and the bytes of its arrays.
import { isMatrix, Matrix } from '../data/matrix.ts';
import { typedArrayName } from '../data/read.ts';
import { isSparseMatrix, SparseMatrix } from '../data/sparse-matrix.ts';
import { describeValue, invalidInput, invalidOption } from '../errors.ts';
import { type BaseEstimator, type EstimatorClass, isEstimator, typeOf } from '../estimator/base.ts';
import { arrayTypes, isPlainRecord } from '../estimator/encoding.ts';
import type { OptionSpec } from '../options/resolve.ts';
import type { Task } from './task.ts';

/** A value taken apart. `tree` is JSON text, and refers to `arrays` by index. */
export interface Packed {
  tree: string;
  arrays: Uint8Array[];
}

/** JSON's own values stand for themselves. Anything else is its kind, followed by its parts. */
type Node = null | boolean | number | string | Node[];

type Classes = Map<string, EstimatorClass>;

/** One view for each array, so that an executor can tell when several values hold the same one. */
const views = new WeakMap<ArrayBufferView, Uint8Array>();

function bytesOf(array: ArrayBufferView): Uint8Array {
  const bytes =
    views.get(array) ?? new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  views.set(array, bytes);
  return bytes;
}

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

/** An estimator's type, its options without those that belong to one run, and its state. */
function partsOf(model: BaseEstimator, task: Task): [string, object, unknown] {
  const own = model.constructor as unknown as EstimatorClass & { options?: OptionSpec };
  const type = typeOf(own);
  const known = classesOf(task).get(type);
  // A stated type identifies a class in any copy of its package. A name alone may be a user's.
  if (!known || (known !== own && !Object.hasOwn(own, 'type'))) {
    throw invalidOption(
      `A ${type} cannot be sent to a worker, which runs only the classes of the DRO packages. ` +
        'Leave out executor and nJobs.',
    );
  }
  const kept = Object.entries(model['params']).filter(
    ([key]) => !own.options?.[key].traits.transient,
  );
  return [type, Object.fromEntries(kept), model.isFitted ? model['state'] : undefined];
}

/** Takes apart an argument or a result of `task`. No array is copied. `name` is for errors. */
export function pack(root: unknown, task: Task, name: string): Packed {
  const places = new Map<Uint8Array, number>();

  function walk(value: unknown, key: string): Node {
    const all = (parts: Iterable<unknown>): Node[] => Array.from(parts, (part) => walk(part, key));
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (Array.isArray(value)) return ['Array', ...all(value)];

    const kind = typedArrayName(value);
    if (kind && kind in arrayTypes) {
      const bytes = bytesOf(value as ArrayBufferView);
      if (!places.has(bytes)) places.set(bytes, places.size);
      return [kind as string, places.get(bytes) as number];
    }
    if (isMatrix(value)) return ['Matrix', ...all([value.rows, value.columns, value.data])];
    if (isSparseMatrix(value)) {
      const { rows, columns, rowPointers, columnIndices, values } = value;
      return ['SparseMatrix', ...all([rows, columns, rowPointers, columnIndices, values])];
    }
    if (isEstimator(value)) return ['estimator', ...all(partsOf(value, task))];
    if (Object.prototype.toString.call(value) === '[object Map]') {
      return ['Map', ...all(value as Map<unknown, unknown>)];
    }
    if (isPlainRecord(value)) {
      const fields = Object.entries(value).map(([k, field]): Node => ['Array', k, walk(field, k)]);
      return ['record', ...fields];
    }
    throw invalidOption(`${key} is ${describeValue(value)}, which cannot be sent to a worker.`);
  }

  return { tree: JSON.stringify(walk(root, name)), arrays: [...places.keys()] };
}

/** The inverse of {@link pack}. The result shares the storage of `arrays`, where that is aligned. */
export function unpack({ tree, arrays }: Packed, task: Task): unknown {
  function build(node: Node): unknown {
    if (!Array.isArray(node)) return node;
    const [kind, ...nodes] = node;
    const parts = nodes.map(build);
    switch (kind) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(parts[0]);
      case 'Array':
        return parts;
      case 'record':
        return Object.fromEntries(parts as [string, unknown][]);
      case 'Map':
        return new Map(parts as [unknown, unknown][]);
      case 'Matrix':
        return new Matrix(...(parts as ConstructorParameters<typeof Matrix>));
      case 'SparseMatrix':
        return new SparseMatrix(...(parts as ConstructorParameters<typeof SparseMatrix>));
      case 'estimator': {
        const [type, params, state] = parts;
        const found = classesOf(task).get(type as string) as
          EstimatorClass<BaseEstimator> | undefined;
        if (found) return new found(params as never)['setState'](state);
        throw invalidInput(`${task.name} does not take a ${describeValue(type)}.`);
      }
    }
    const type = Object.values(arrayTypes).find(({ name }) => name === kind) as
      Float64ArrayConstructor | undefined;
    if (!type) throw invalidInput(`A task's data holds the unknown kind ${describeValue(kind)}.`);
    const sent = arrays[parts[0] as number];
    const { buffer, byteOffset, length } = sent.byteOffset % 8 === 0 ? sent : new Uint8Array(sent);
    return new type(buffer, byteOffset, length / type.BYTES_PER_ELEMENT);
  }
  return build(JSON.parse(tree));
}

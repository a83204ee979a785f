import { option, type OptionsOf } from '@dro/backend';
import {
  allocate,
  describeValue,
  entryCount,
  extent,
  invalidInput,
  invalidOption,
  mean,
  resolveOptions,
  sum,
} from '@dro/backend/internal';
import { isLazyTensor, type LazyTensor } from './lazy-tensor.ts';

type Reducer = (values: Float64Array) => number;

/** How to turn many numbers into one. */
export type Reduction = 'sum' | 'mean' | 'min' | 'max' | Reducer;

const reducers = {
  sum,
  mean,
  min: (values) => extent(values)[0],
  max: (values) => extent(values)[1],
} satisfies Record<string, Reducer>;

const reduceOptions = {
  /** The axis to reduce along. By default, all of them. */
  axis: option.choice(0, 1, null),
  /** How many rows, or for axis 0 columns, to compute at a time. Default 100. */
  batchSize: option.integer({ min: 1 }).default(100),
};

/** The options of {@link reduceLazyTensor}. */
export type ReduceOptions = OptionsOf<typeof reduceOptions>;

/** Reduces each fibre along `axis`, a batch at a time. The result is flat, in row-major order. */
export function reduceLazyTensor(
  tensor: LazyTensor,
  func: Reduction,
  options: ReduceOptions & { axis: 0 | 1 },
): Float64Array;
/** Reduces the whole tensor. A function is applied to each batch of rows, and its results added. */
export function reduceLazyTensor(
  tensor: LazyTensor,
  func: Reduction,
  options?: ReduceOptions & { axis?: null },
): number;
export function reduceLazyTensor(
  tensor: LazyTensor,
  func: Reduction,
  options?: ReduceOptions,
): number | Float64Array {
  const { axis, batchSize } = resolveOptions(reduceOptions, options);
  const how = option
    .either(option.choice('sum', 'mean', 'min', 'max'), option.func<Reducer>())
    .required()
    .parse(func, 'func');
  if (!isLazyTensor(tensor)) {
    throw invalidInput(`tensor must be a LazyTensor; got ${describeValue(tensor)}.`);
  }
  if (how !== 'sum' && tensor.shape.includes(0)) {
    throw invalidInput(`tensor is empty (${tensor.shape.join(' × ')}); expected an entry.`);
  }
  const reduce = typeof how === 'function' ? checked(how) : reducers[how];
  if (axis === 0 || axis === 1) return reduceFibres(tensor, reduce, axis, batchSize);
  if (tensor.shape.length === 0) return reduce(tensor.slice().data);

  const parts = new Float64Array(Math.ceil(tensor.shape[0] / batchSize)).map((_, k) => {
    const { data } = tensor.slice([k * batchSize, (k + 1) * batchSize]);
    return how === 'mean' ? sum(data) : reduce(data);
  });
  if (how === 'min' || how === 'max') return reduce(parts);
  return sum(parts) / (how === 'mean' ? entryCount(tensor.shape) : 1);
}

function checked(reduce: Reducer): Reducer {
  return (values) => {
    const result = reduce(values);
    if (typeof result === 'number') return result;
    throw invalidOption(`func must return a number; got ${describeValue(result)}.`);
  };
}

function reduceFibres(
  tensor: LazyTensor,
  reduce: Reducer,
  axis: 0 | 1,
  batchSize: number,
): Float64Array {
  const { shape } = tensor;
  if (axis >= shape.length) {
    throw invalidOption(`axis is ${axis}, but the tensor has rank ${shape.length}.`);
  }
  if (shape.length === 1) return Float64Array.of(reduce(tensor.slice().data));

  // Batches run along the other leading axis, so that every fibre is whole.
  const [length, across, depth] = [shape[axis], shape[1 - axis], entryCount(shape.slice(2))];
  const out = allocate(across, depth);
  for (let start = 0; start < across; start += batchSize) {
    const width = Math.min(batchSize, across - start);
    const batch = [start, start + width] as const;
    const { data } = axis === 0 ? tensor.slice(null, batch) : tensor.slice(batch);
    const [step, stride] = axis === 0 ? [depth, width * depth] : [length * depth, depth];
    for (let j = 0; j < width; j++) {
      for (let k = 0; k < depth; k++) {
        const fibre = new Float64Array(length);
        for (let i = 0; i < length; i++) fibre[i] = data[j * step + i * stride + k];
        out[(start + j) * depth + k] = reduce(fibre);
      }
    }
  }
  return out;
}

import { option, type Random } from '@dro/backend';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import {
  checkMemory,
  describeValue,
  entryCount,
  invalidOption,
  isArrayLike,
} from '@dro/backend/internal';

/**
 * How a variable starts: as a constant, as a function's row-major values, or by `'lecunNormal'`,
 * a normal cut at two deviations whose variance is one over the product of all axes but the last.
 */
export type Initializer =
  'lecunNormal' | number | ((shape: number[], random: Random) => ArrayLike<number>);

/** An initialiser is left out of a saved module, which holds the values themselves. */
export const initializerOption = option
  .either(
    option.either(option.choice('lecunNormal'), option.number()),
    option.func<(shape: number[], random: Random) => ArrayLike<number>>(),
  )
  .transient();

/** The deviation of a standard normal that is cut at ±2: √(1 − 4φ(2) / (2Φ(2) − 1)). */
const cutDeviation = 0.8796256610342398;

function cutNormal(random: Random): number {
  for (;;) {
    const draw = random.normal();
    if (Math.abs(draw) < 2) return draw;
  }
}

/** A variable's first values. `name` is the initialiser's option, for messages. */
export function initialize(
  initializer: Initializer,
  shape: number[],
  random: Random,
  name: string,
): FloatArray {
  const size = entryCount(shape);
  checkMemory(4 * size, `A variable of shape [${shape.join(', ')}]`, 'Use a smaller network');
  const data = new Float32Array(size);
  if (initializer === 'lecunNormal') {
    const scale = Math.sqrt(shape[shape.length - 1] / size) / cutDeviation;
    for (let k = 0; k < size; k++) data[k] = scale * cutNormal(random);
    return { shape, data };
  }
  if (typeof initializer === 'number') {
    data.fill(initializer);
  } else {
    const values: unknown = initializer([...shape], random);
    if (!isArrayLike(values) || values.length !== size) {
      throw invalidOption(
        `${name} must return ${size} numbers for shape [${shape.join(', ')}]; got ${describeValue(values)}.`,
      );
    }
    data.set(Array.from(values, (value) => (typeof value === 'number' ? value : NaN)));
  }
  if (data.every(Number.isFinite)) return { shape, data };
  throw invalidOption(`${name} gave a value that is not a finite float32 number.`);
}

// The two unpaired samples that a map is learned from, as batches.
import type { MatrixLike, Random } from '@dro/backend';
import {
  type FitSettings,
  type FloatArray,
  gatherRows,
  shuffledBatches,
  toFloatArray,
} from '@dro/backend/autodiff-internal';
import { describeValue, invalidInput, invalidOption, range } from '@dro/backend/internal';

/** Points, one to a row; or a sampler, which draws `count` of them from the stream that it is given. */
export type Samples = MatrixLike | ((count: number, random: Random) => MatrixLike);

/** Rows of the source, and rows of the target. */
export type Pair = [source: FloatArray, target: FloatArray];

/** The steps in an epoch, when either side is a sampler. */
const samplerSteps = 100;

/** The draws that stand for a sampler as a whole. */
const samplerDraws = 1024;

/** The rows of a matrix, repeated in order until there are `count`. */
export function cycleRows(x: FloatArray, count: number): FloatArray {
  return gatherRows(
    x,
    range(0, count).map((i) => i % x.shape[0]),
  );
}

/** A source and a target, checked to have the same columns. */
export class SamplePair {
  readonly stepsPerEpoch: number;
  /** The held-out rows, if there are any. */
  readonly validation: Pair | undefined;
  private readonly sides: (FloatArray | ((count: number) => FloatArray))[];
  private readonly batchSize: number;
  private columns: number | undefined;

  /** `columns` is the dimension, where a network has already fixed it. */
  constructor(
    source: Samples,
    target: Samples,
    settings: FitSettings,
    random: Random,
    columns?: number,
  ) {
    this.columns = columns;
    this.sides = Object.entries({ source, target }).map(([name, given]) =>
      typeof given === 'function'
        ? (count) => this.read(given(count, random), `${name}(${count})`, count)
        : this.read(given, name),
    );
    const most = Math.max(
      ...this.sides.map((side) => (typeof side === 'function' ? Infinity : side.shape[0])),
    );
    this.batchSize = Math.min(settings.batchSize, most);
    if (this.batchSize === Infinity)
      throw invalidOption('batchSize must be finite with a sampler.');
    this.stepsPerEpoch = most === Infinity ? samplerSteps : Math.floor(most / this.batchSize);

    const { validation } = settings;
    if (validation === undefined) return;
    if (!Array.isArray(validation) || validation.length !== 2) {
      throw invalidInput(
        `validation must be a pair, [source, target]; got ${describeValue(validation)}.`,
      );
    }
    this.validation = [
      this.read(validation[0], 'validation[0]'),
      this.read(validation[1], 'validation[1]'),
    ];
  }

  /** The columns of both sides, which a sampler may have to be asked for. */
  get dimension(): number {
    // Drawn even if the validation rows would tell, since they must not change the random stream.
    const known = this.sides.find((side) => typeof side !== 'function');
    return (known ?? this.whole()[0]).shape[1];
  }

  /** All the rows of each side, or many draws of a sampler. */
  whole(): Pair {
    return this.sides.map((side) =>
      typeof side === 'function' ? side(samplerDraws) : side,
    ) as Pair;
  }

  /**
   * One epoch. A side with fewer rows than a batch gives all of them each time; if the batches must
   * be `equal`, it repeats some.
   */
  *batches(random: Random, { equal = false } = {}): Generator<Pair, void> {
    const { batchSize, stepsPerEpoch } = this;
    const [source, target] = this.sides.map((side): (() => FloatArray) => {
      if (typeof side === 'function') return () => side(batchSize);
      const [rows] = side.shape;
      const indices = shuffledBatches(rows, Math.min(batchSize, rows), random, stepsPerEpoch);
      return () => {
        const batch = gatherRows(side, indices.next().value as Int32Array);
        return equal && rows < batchSize ? cycleRows(batch, batchSize) : batch;
      };
    });
    for (let step = 0; step < stepsPerEpoch; step++) yield [source(), target()];
  }

  private read(like: unknown, name: string, rows?: number): FloatArray {
    const points = toFloatArray(like, name, { rows, columns: this.columns });
    this.columns = points.shape[1];
    return points;
  }
}

import { Matrix } from './data/matrix.ts';
import { isCount } from './data/read.ts';
import { describeValue, invalidInput, invalidOption } from './errors.ts';
import { range } from './linalg/sort.ts';
import { tabulate } from './linalg/vectors.ts';

const marker = Symbol.for('dro.Random');

/** A one-to-one scrambling of 32 bits, in which every input bit affects every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function checkCount(value: number, name: string, min = 0): void {
  if (isCount(value) && value >= min) return;
  throw invalidInput(`${name} must be an integer of at least ${min}; got ${describeValue(value)}.`);
}

/**
 * A seeded stream of random numbers: xoshiro128** (Blackman and Vigna). It is plain JavaScript, so
 * a seed gives the same numbers on every back end and executor. It is not NumPy's stream.
 */
export class Random {
  private readonly words = new Int32Array(4);

  /** `seed` is any integer. */
  constructor(seed = 0) {
    if (!Number.isSafeInteger(seed)) {
      throw invalidOption(`seed must be an integer; got ${describeValue(seed)}.`);
    }
    const high = scramble(Math.floor(seed / 2 ** 32));
    for (let i = 0, word = seed | 0; i < 4; i++) {
      word = scramble((word + 0x9e3779b9) | 0) ^ (i % 2 === 0 ? high : 0);
      this.words[i] = word;
    }
    // The first output depends on one word alone. A few steps mix the whole seed into it.
    for (let i = 0; i < 4; i++) this.next();
  }

  /** A stream that continues from where {@link Random.getState} was called. */
  static fromState(state: ArrayLike<number>): Random {
    const words = Array.from(state ?? []);
    if (words.length !== 4 || words.some((w) => (w | 0) !== w) || words.every((w) => w === 0)) {
      throw invalidInput(`state must come from getState; got ${describeValue(state)}.`);
    }
    const random = new Random();
    random.words.set(words);
    return random;
  }

  /** The stream's position, as four integers. */
  getState(): number[] {
    return Array.from(this.words);
  }

  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 53;
  }

  /** Uniform on the integers from 0 up to, but not including, `end`. */
  integer(end: number): number {
    checkCount(end, 'end', 1);
    // Draws past the last whole multiple of `end` are rejected, so that no remainder is favoured.
    const limit = 2 ** 53 - (2 ** 53 % end);
    for (;;) {
      const draw = this.uniform() * 2 ** 53;
      if (draw < limit) return draw % end;
    }
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square > 0 && square < 1) return x * Math.sqrt((-2 * Math.log(square)) / square);
    }
  }

  /** Gamma with scale 1, by the method of Marsaglia and Tsang. */
  gamma(shape: number): number {
    if (!(Number.isFinite(shape) && shape > 0)) {
      throw invalidInput(`shape must be a positive number; got ${describeValue(shape)}.`);
    }
    if (shape < 1) return this.gamma(shape + 1) * (1 - this.uniform()) ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** `length` draws of {@link Random.uniform}. */
  uniformVector(length: number): Float64Array {
    checkCount(length, 'length');
    return tabulate(length, () => this.uniform());
  }

  /** `length` draws of {@link Random.normal}. */
  normalVector(length: number): Float64Array {
    checkCount(length, 'length');
    return tabulate(length, () => this.normal());
  }

  /** A matrix of standard normal draws, filled row by row. */
  normalMatrix(rows: number, columns: number): Matrix {
    const matrix = new Matrix(rows, columns);
    for (let k = 0; k < matrix.data.length; k++) matrix.data[k] = this.normal();
    return matrix;
  }

  /** `count` distinct integers below `end`, in random order. */
  sample(end: number, count: number): Int32Array {
    checkCount(count, 'count');
    checkCount(end, 'end', count);
    const pool = range(0, end);
    for (let i = 0; i < count; i++) {
      const j = i + this.integer(end - i);
      const drawn = pool[j];
      pool[j] = pool[i];
      pool[i] = drawn;
    }
    return count === end ? pool : pool.slice(0, count);
  }

  /** The integers below `length`, in random order. */
  permutation(length: number): Int32Array {
    return this.sample(length, length);
  }

  /** A seed for an independent stream. Draw one for each task, and their order will not matter. */
  nextSeed(): number {
    return this.uniform() * 2 ** 53;
  }

  protected get [marker](): true {
    return true;
  }

  private next(): number {
    const s = this.words;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result;
  }
}

/** Whether `value` is a {@link Random}, from this copy of the package or any other. */
export function isRandom(value: unknown): value is Random {
  return typeof value === 'object' && value !== null && marker in value;
}

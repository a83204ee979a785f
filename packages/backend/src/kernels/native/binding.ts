// Loads the Rust library, and declares what it exports.
import { messageOf } from '../../errors.ts';
import { node } from '../../platform.ts';
import type { Comparison } from '../interface.ts';
import { threadCount } from '../threads.ts';

/** A cost: two sets of points, or with an empty `y` the entries of a matrix. */
export type CostArguments = [x: Float64Array, y: Float64Array, scale: number, root: boolean];

/**
 * The exports of `native/src`. Matrices are passed as their arrays, then their sizes. Each function
 * checks every length, and throws if an output overlaps another operand.
 */
export interface Binding {
  /** The vector instruction sets that this processor can run, widest first. */
  instructionSets(): string[];
  /** Sets the threads and the instruction set for calls from this JavaScript thread. */
  configure(threads: number, instructionSet: string): void;

  multiply(
    out: Float64Array,
    a: Float64Array,
    b: Float64Array,
    rows: number,
    inner: number,
    columns: number,
    transposeA: boolean,
    transposeB: boolean,
    alpha: number,
    accumulate: boolean,
  ): void;
  gram(
    out: Float64Array,
    a: Float64Array,
    size: number,
    inner: number,
    ofRows: boolean,
    accumulate: boolean,
  ): void;
  squaredDistances(
    out: Float64Array,
    x: Float64Array,
    y: Float64Array,
    rows: number,
    columns: number,
    dimension: number,
  ): void;
  compare(
    out: Float64Array,
    x: Float64Array,
    y: Float64Array,
    weights: Float64Array,
    rows: number,
    columns: number,
    comparison: Comparison,
  ): void;

  cholesky(lower: Float64Array, a: Float64Array, size: number): boolean;
  solveTriangular(
    b: Float64Array,
    t: Float64Array,
    size: number,
    width: number,
    lower: boolean,
    transpose: boolean,
  ): void;
  /** An empty `q` asks for `r` alone. */
  qr(q: Float64Array, r: Float64Array, a: Float64Array, rows: number, columns: number): boolean;
  eigh(values: Float64Array, vectors: Float64Array, a: Float64Array, size: number): boolean;
  svd(
    u: Float64Array,
    s: Float64Array,
    v: Float64Array,
    a: Float64Array,
    rows: number,
    columns: number,
  ): boolean;

  exp(out: Float64Array, x: Float64Array): void;
  log(out: Float64Array, x: Float64Array): void;
  sum(x: Float64Array): number;
  dot(x: Float64Array, y: Float64Array): number;
  extent(x: Float64Array): [number, number];
  sort(sorted: Float64Array, x: Float64Array, order: Int32Array): void;

  // Here the vectors' lengths give the sizes.
  gibbs(
    kernel: Float64Array,
    peaks: Float64Array,
    g: Float64Array,
    epsilon: number,
    ...cost: CostArguments
  ): void;
  sweep(
    softmax: Float64Array,
    columnSums: Float64Array,
    kernel: Float64Array,
    peaks: Float64Array,
    scalings: Float64Array,
    logMasses: Float64Array,
    rate: number,
    epsilon: number,
  ): void;
  streamSweep(
    softmax: Float64Array,
    columnSums: Float64Array,
    g: Float64Array,
    logMasses: Float64Array,
    rate: number,
    epsilon: number,
    ...cost: CostArguments
  ): void;
  scaleToPlan(
    kernel: Float64Array,
    u: Float64Array,
    v: Float64Array,
    ...cost: CostArguments
  ): number;
  cheapest(
    ofRows: Int32Array,
    ofColumns: Int32Array,
    cost: Float64Array,
    f: Float64Array,
    g: Float64Array,
    ceiling: number,
  ): void;
}

/** The library for this platform, or why it cannot be had and what to do about it. */
export function loadBinding(): Binding | string {
  if (!node) return 'the native library runs only in Node';
  const platform = `${node.platform}-${node.arch}`;
  let problem = 'has not been built';
  // A build of one's own comes before the released package for this platform.
  for (const place of [`../../../native/dro.${platform}.node`, `@dro/native-${platform}`]) {
    try {
      return node.getBuiltinModule('node:module').createRequire(import.meta.url)(place) as Binding;
    } catch (error) {
      if ((error as { code?: unknown }).code === 'MODULE_NOT_FOUND') continue;
      problem = `did not load (${messageOf(error).split('\n')[0]})`;
      break;
    }
  }
  return (
    `the native library for ${platform} ${problem}. ` +
    'To build it, install Rust and run `npm run build` in the DRO repository'
  );
}

/** What the library was last told. It keeps one configuration for each JavaScript thread. */
const told = { threads: 0, simd: '' };

/** The library, set to the present number of threads and to `simd`. Call it before each kernel. */
export function configured<Library extends Binding>(binding: Library, simd: string): Library {
  const threads = threadCount();
  if (threads !== told.threads || simd !== told.simd) {
    binding.configure(threads, simd);
    Object.assign(told, { threads, simd });
  }
  return binding;
}

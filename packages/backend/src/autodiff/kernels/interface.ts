// The float32 loops under our tfjs back end. Outputs come first, and may not overlap an input.

/** Functions of one number. The order gives each its code in `native/src/neural`. */
export const unaryNames = [
  'relu',
  'leakyRelu',
  'step',
  'elu',
  'softplus',
  'sigmoid',
  'tanh',
  'exp',
  'square',
  'sqrt',
  'abs',
  'neg',
] as const;

/** Functions of two numbers, coded likewise. `eluGrad` is a·(1 + min(b, 0)). */
export const binaryNames = ['add', 'subtract', 'multiply', 'divide', 'eluGrad'] as const;

/** One of the functions of one number. */
export type UnaryName = (typeof unaryNames)[number];
/** One of the functions of two numbers. */
export type BinaryName = (typeof binaryNames)[number];

/** An operand of a rows × columns pass. It holds one row, or one column, if that is repeated. */
export interface Spread {
  data: Float32Array;
  hasRows: boolean;
  hasColumns: boolean;
}

/** The sizes of a product, `rows` × `inner` by `inner` × `columns`, and how it is read and stored. */
export interface ProductShape {
  rows: number;
  inner: number;
  columns: number;
  transposeA?: boolean;
  transposeB?: boolean;
  accumulate?: boolean;
}

/** Stretches of an array, which may overlap: `length` entries from each of `starts` times `stride`. */
export interface Runs {
  starts: Int32Array;
  stride: number;
  length: number;
}

/**
 * The coefficients of an optimiser's step. With g the gradient plus penalty·w, Adam is
 * m ← β₁m + (1 − β₁)g, v ← β₂v + (1 − β₂)g², w ← shrink·w − rate·m / (correction·√v + ε);
 * and momentum is m ← β₁m + g, w ← shrink·w − rate·m.
 */
export interface Update {
  rate: number;
  beta1: number;
  beta2: number;
  correction: number;
  epsilon: number;
  penalty: number;
  shrink: number;
}

type Floats = Float32Array;

/** NaN spreads through all of these, so that a diverging run is noticed. */
export interface FloatKernels {
  /** out = op(a)·op(b). */
  multiply(out: Floats, a: Floats, b: Floats, shape: ProductShape): void;
  /** `alpha` is the slope of `leakyRelu`, and the value of `step`, at and below zero. */
  map(name: UnaryName, out: Floats, x: Floats, alpha: number): void;
  combine(name: BinaryName, out: Floats, a: Spread, b: Spread, columns: number): void;
  /** Lays the runs of x end to end. */
  gather(out: Floats, x: Floats, runs: Runs): void;
  /** The transpose of `gather`: adds the pieces of x to the runs of `out`. */
  scatter(out: Floats, x: Floats, runs: Runs): void;
  /** Updates w, m and v in one pass. False if any of them is no longer finite. */
  adam(w: Floats, gradient: Floats, m: Floats, v: Floats, update: Update): boolean;
  /** The same, for descent with momentum. */
  momentum(w: Floats, gradient: Floats, m: Floats, update: Update): boolean;
}

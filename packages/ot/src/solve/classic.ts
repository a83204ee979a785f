// The classic names: weights first, and a plan or a number back.
import type { Matrix, MatrixLike, SparseMatrix } from '@dro/backend';
import { invalidOption, isArrayLike, toRecord } from '@dro/backend/internal';
import type { Geometry } from '../geometry/geometry.ts';
import type { OTResult } from '../result/result.ts';
import { type SolveOptions, solveOptions } from './options.ts';
import { solve } from './solve.ts';

/** Weights. `null` or `[]` means uniform ones. */
type Weights = ArrayLike<number> | null | undefined;

type CostLike = MatrixLike | SparseMatrix | Geometry;

/** The options of {@link solve} that the classic names do not take as arguments. */
export type ClassicOptions = Omit<SolveOptions, 'a' | 'b' | 'reg'>;

function solveWith(
  [a, b]: [Weights, Weights],
  cost: CostLike,
  positional: SolveOptions,
  options: ClassicOptions | undefined,
): OTResult {
  const orUniform = (weights: Weights): Weights =>
    isArrayLike(weights) && weights.length === 0 ? undefined : weights;
  const fixed = { ...positional, a: orUniform(a), b: orUniform(b) };
  const given = toRecord(options);
  const repeated = Object.keys(fixed).find((name) => given[name] !== undefined);
  if (repeated) {
    throw invalidOption(
      `This function's arguments settle '${repeated}'. To set it by name, use solve.`,
    );
  }
  return solve(cost, { ...given, ...fixed });
}

const regArgument = solveOptions.reg.required();

/** The plan of exact transport from the weights `a` to the weights `b`, under the cost `M`. */
export function emd(a: Weights, b: Weights, M: CostLike, options?: ClassicOptions): Matrix {
  return solveWith([a, b], M, { reg: 0 }, options).plan as Matrix;
}

/** The cost ⟨P,M⟩ of the plan of {@link emd}. */
export function emd2(a: Weights, b: Weights, M: CostLike, options?: ClassicOptions): number {
  return solveWith([a, b], M, { reg: 0 }, options).valueLinear as number;
}

/** The plan of entropic transport, with ε = `reg`. */
export function sinkhorn(
  a: Weights,
  b: Weights,
  M: CostLike,
  reg: number,
  options?: ClassicOptions,
): Matrix {
  return solveWith([a, b], M, { reg: regArgument.parse(reg, 'reg') }, options).plan as Matrix;
}

/** The cost ⟨P,M⟩ of the plan of {@link sinkhorn}, without the regulariser. */
export function sinkhorn2(
  a: Weights,
  b: Weights,
  M: CostLike,
  reg: number,
  options?: ClassicOptions,
): number {
  return solveWith([a, b], M, { reg: regArgument.parse(reg, 'reg') }, options)
    .valueLinear as number;
}

/** The plan of entropic transport whose marginals are relaxed, at the price ρ = `regM`. */
export function sinkhornUnbalanced(
  a: Weights,
  b: Weights,
  M: CostLike,
  reg: number,
  regM: number | ArrayLike<number>,
  options?: Omit<ClassicOptions, 'unbalanced'>,
): Matrix {
  if (regM === undefined)
    throw invalidOption('regM is required, and must be a number > 0 or a pair.');
  const unbalanced = solveOptions.unbalanced.parse(regM, 'regM');
  return solveWith([a, b], M, { reg: regArgument.parse(reg, 'reg'), unbalanced }, options)
    .plan as Matrix;
}

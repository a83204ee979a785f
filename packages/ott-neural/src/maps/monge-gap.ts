import { Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  addScaled,
  backendOptions,
  dot,
  resolveOptions,
  scaled,
  solverOptions,
  toMatrix,
} from '@dro/backend/internal';
import { solveSample } from '@dro/ot';

const options = {
  /** The weight of the entropy, in the units of the squared distances. Default 0. */
  epsilon: option.number({ min: 0 }).default(0),
  ...solverOptions,
  ...backendOptions,
};

/** The options of {@link mongeGap}. The solver's options go to its transport problem. */
export type MongeGapOptions = OptionsOf<typeof options>;

/**
 * How far a map is from optimal (Uscidda and Cuturi 2023): the mean of ‖xᵢ − mappedᵢ‖², less the
 * least cost of any plan between the same points. It is never negative, and with `epsilon` 0 it is
 * zero just when the pairing is optimal. `gradient` is in `mapped`.
 */
export function mongeGap(
  x: MatrixLike,
  mapped: MatrixLike,
  settings?: MongeGapOptions,
): { value: number; gradient: Matrix } {
  const { epsilon, ...limits } = resolveOptions(options, settings);
  const from = toMatrix(x, 'x');
  const { rows: n, columns } = from;
  const to = toMatrix(mapped, 'mapped', { rows: n, columns });
  const moves = addScaled(to.data, -1, from.data);
  const cost = dot(moves, moves) / n;

  // The map's own plan has KL log n from the uniform one, so with this offset it scores `cost`.
  const best = solveSample(from, to, { ...limits, reg: epsilon, gradients: true });
  const gap = cost - ((best.value as number) - epsilon * Math.log(n));
  const gradient = addScaled(scaled(moves, 2 / n), -1, (best.gradients?.y as Matrix).data);
  // Two sums of the same n costs may differ by their rounding.
  return {
    value: gap > n * Number.EPSILON * cost ? gap : 0,
    gradient: new Matrix(n, columns, gradient),
  };
}

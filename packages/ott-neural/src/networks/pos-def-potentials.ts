import { type MatrixLike, option, type OptionsOf, type Random, type Resolved } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { resolveOptions, seedOptions, toMatrix } from '@dro/backend/internal';
import { rawZero, type Rectifier, rectifierOption } from './functions.ts';
import { type GaussianMap, mapBetweenSamples } from './gaussian-map.ts';
import { initialize, type Initializer, initializerOption } from './initializers.ts';
import { Module, type Tensors, type Variables } from './module.ts';
import { bindQuadratics, pointsOf } from './quadratics.ts';

const sampleOptions = {
  /** Makes the diagonal non-negative. Default `'relu'`. */
  rectifierFn: rectifierOption,
  /** Default true. */
  useBias: option.boolean().default(true),
  /** Default 0. */
  biasInit: initializerOption.default(0),
};

const options = {
  /** The columns of the input. */
  dimData: option.integer({ min: 1 }).required(),
  /** The columns of the output. */
  numPotentials: option.integer({ min: 1 }).required(),
  /** The columns of each factor Aₖ. Default 0. */
  rank: option.integer({ min: 0 }).default(0),
  /** Default true. */
  useLinear: option.boolean().default(true),
  /** The factors' start. Default `'lecunNormal'`. */
  kernelLrInit: initializerOption.default('lecunNormal'),
  /** The raw diagonal's start. Default 1. */
  kernelDiagInit: initializerOption.default(1),
  /** The linear term's start. Default `'lecunNormal'`. */
  kernelLinearInit: initializerOption.default('lecunNormal'),
  ...sampleOptions,
  ...seedOptions,
};

/** The options of {@link PosDefPotentials}. */
export type PosDefPotentialsOptions = OptionsOf<typeof options> & {
  dimData: number;
  numPotentials: number;
};

type Params = Resolved<typeof options>;

/** The options of one potential whose gradient is this map. */
export function optionsOfMap(
  { root, shift }: GaussianMap,
  rectifierFn: Rectifier,
): PosDefPotentialsOptions {
  return {
    dimData: root.rows,
    numPotentials: 1,
    rank: root.rows,
    rectifierFn,
    kernelLrInit: () => root.data,
    kernelDiagInit: rectifierFn === 'relu' ? 0 : rawZero,
    kernelLinearInit: () => shift,
  };
}

/**
 * K convex quadratics. Output k is ½ Σⱼ ρ(diagⱼₖ) xⱼ² + ½ ‖Aₖᵀx‖² + Σⱼ linⱼₖ xⱼ + biasₖ.
 *
 * Its variables are `diagKernel` [d, K], `quadKernel` [K, d, rank], `linKernel` [d, K] and `bias`
 * [K]. The last three exist only with a positive `rank`, `useLinear` and `useBias`.
 */
export class PosDefPotentials extends Module<PosDefPotentialsOptions, Params> {
  static override readonly type = 'PosDefPotentials';
  static override readonly options = options;

  declare readonly numPotentials: number;
  declare readonly rank: number;
  declare readonly rectifierFn: Rectifier;
  declare readonly useLinear: boolean;
  declare readonly useBias: boolean;
  declare readonly kernelLrInit: Initializer;
  declare readonly kernelDiagInit: Initializer;
  declare readonly kernelLinearInit: Initializer;
  declare readonly biasInit: Initializer;

  /** One potential, whose gradient is the optimal map between the Gaussians that fit two samples. */
  static initFromSamples(
    source: MatrixLike,
    target: MatrixLike,
    settings?: OptionsOf<typeof sampleOptions>,
  ): PosDefPotentials {
    const { rectifierFn, ...rest } = resolveOptions(sampleOptions, settings);
    const x = toMatrix(source, 'source');
    const map = mapBetweenSamples(x, toMatrix(target, 'target', { columns: x.columns }));
    return new PosDefPotentials({ ...optionsOfMap(map, rectifierFn), ...rest });
  }

  protected initialize(params: Params, random: Random): Variables {
    const { dimData: d, numPotentials: count, rank, useLinear, useBias } = params;
    const draw = (name: keyof Params & `${string}Init`, ...shape: number[]): Variables[string] =>
      initialize(params[name], shape, random, name);
    return {
      diagKernel: draw('kernelDiagInit', d, count),
      ...(rank > 0 && { quadKernel: draw('kernelLrInit', count, d, rank) }),
      ...(useLinear && { linKernel: draw('kernelLinearInit', d, count) }),
      ...(useBias && { bias: draw('biasInit', count) }),
    };
  }

  protected bind(tensors: Tensors): (x: tf.Tensor2D) => tf.Tensor {
    const quadratics = bindQuadratics(tensors, this.rectifierFn);
    return (x) => quadratics(pointsOf(x)).values;
  }
}

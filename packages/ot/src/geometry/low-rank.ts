import { type Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  asColumn,
  describeValue,
  filled,
  hstack,
  invalidInput,
  maxAbs,
  resolveOptions,
  times,
  toMatrix,
} from '@dro/backend/internal';
import { ComputedCost } from '../cost/computed.ts';
import { factorRecipe } from '../cost/recipes.ts';
import { Geometry, prepared, splitTerms } from './geometry.ts';
import { factorBound, geometryOptions, isOnlineFor, staticOptions } from './settings.ts';

const lowRankOptions = {
  ...geometryOptions,
  /** A constant added to every entry. Default 0. */
  bias: option.number().default(0),
};

const divergenceOptions = { ...lowRankOptions, ...staticOptions };

/** The options of an {@link LRCGeometry}. */
export type LRCGeometryOptions = OptionsOf<typeof lowRankOptions>;

type Factors = readonly [cost1: MatrixLike, cost2: MatrixLike];

/** A cost of low rank, C = cost1·cost2ᵀ + bias, for an n × r `cost1` and an m × r `cost2`. */
export class LRCGeometry extends Geometry {
  private readonly given: { a: Matrix; b: Matrix; bias: number };

  constructor(cost1: MatrixLike, cost2: MatrixLike, options?: LRCGeometryOptions) {
    const { bias, ...settings } = resolveOptions(lowRankOptions, options);
    const a = toMatrix(cost1, 'cost1').clone();
    const b = toMatrix(cost2, 'cost2', { columns: a.columns }).clone();
    if (maxAbs(a.data) * maxAbs(b.data) * a.columns + Math.abs(bias) === Infinity) {
      throw invalidInput('The products of cost1 and cost2 overflow float64. Scale them down.');
    }
    // The bias is one more column of each factor.
    const widened = (factor: Matrix, value: number): Matrix =>
      bias === 0 ? factor : hstack([factor, asColumn(filled(factor.rows, value))]);
    const recipe = factorRecipe(widened(a, bias), widened(b, 1));
    const online = isOnlineFor(a.rows, b.rows, settings);
    super(
      prepared({
        unscaled: new ComputedCost(recipe, online, settings.batchSize),
        settings,
        bound: () => factorBound(a, b) + bias,
        rank: a.columns,
      }),
    );
    this.given = { a, b, bias };
  }

  /** The geometries xy, xx and, unless it is left out, yy, each from its pair of factors. */
  static override prepareDivergences(
    xy: Factors,
    xx: Factors,
    yy?: Factors | null,
    options?: OptionsOf<typeof divergenceOptions>,
  ): LRCGeometry[];
  static override prepareDivergences(...args: never[]): LRCGeometry[];
  static override prepareDivergences(...args: unknown[]): LRCGeometry[] {
    const { costs, options } = splitTerms(args);
    const { staticB, ...settings } = resolveOptions(divergenceOptions, options);
    return costs.slice(0, staticB ? 2 : 3).map((factors) => {
      if (Array.isArray(factors) && factors.length === 2) {
        return new LRCGeometry(factors[0], factors[1], settings);
      }
      throw invalidInput(`Each term must be a pair [cost1, cost2]; got ${describeValue(factors)}.`);
    });
  }

  /** The first factor of the scaled cost. */
  get cost1(): Matrix {
    return times(Math.sqrt(this.invScaleCost), this.given.a);
  }

  /** The second factor of the scaled cost. */
  get cost2(): Matrix {
    return times(Math.sqrt(this.invScaleCost), this.given.b);
  }

  /** The constant of the scaled cost. */
  get bias(): number {
    return this.given.bias * this.invScaleCost;
  }
}

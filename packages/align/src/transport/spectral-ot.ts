import { type Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  centerColumns,
  hstack,
  invalidInput,
  solverOptions,
  takeColumns,
  times,
} from '@dro/backend/internal';
import { restricted } from '../methods/base.ts';
import {
  solveEntropic,
  TransportAlignment,
  transportOptions,
  type TransportState,
} from './base.ts';
import { cloudOf } from './coupling.ts';

const options = {
  /** k × p coordinates of the voxels, such as those of `getLaplacianEmbedding`. */
  evecs: option.matrix().required(),
  /** The geometry's share of the cost, from 0 to 1. Default 0.5. */
  alpha: option.number({ min: 0, max: 1 }).default(0.5),
  ...transportOptions,
  /** The error of the plan's marginals at which to stop. Default 1e-7. */
  tolerance: solverOptions.tolerance.default(1e-7),
};

/** The options of {@link SpectralOT}. */
export type SpectralOTOptions = OptionsOf<typeof options> & { evecs: MatrixLike };

/** Two sets of points, scaled so that the largest squared distance between them is `share`. */
function weighted(source: Matrix, target: Matrix, share: number): [Matrix, Matrix] {
  const largest =
    share && cloudOf({ source, target, metric: 'sqeuclidean', scale: 1 }).computeMaxCost();
  const factor = largest > 0 ? Math.sqrt(share / largest) : 0;
  return [times(factor, source), times(factor, target)];
}

/** Transport whose cost adds the distance between voxels' places to that between their signals. */
export class SpectralOT extends TransportAlignment<
  SpectralOTOptions,
  Resolved<typeof options>,
  Matrix
> {
  static override readonly type = 'SpectralOT';
  static override readonly options = options;

  override [restricted](voxels: Int32Array, count: number): SpectralOT {
    this.checkVoxels(count, 'X');
    return this.withParams({ evecs: takeColumns(this.params.evecs, voxels) });
  }

  protected override checkShapes(X: Matrix, Y: Matrix): void {
    this.checkVoxels(X.columns, 'X');
    this.checkVoxels(Y.columns, 'Y');
  }

  /** (1 − α)F/max F + αG/max G is one squared distance, between signals and places side by side. */
  protected solve(source: Matrix, target: Matrix): TransportState {
    const { evecs, alpha, reg } = this.params;
    const places = centerColumns(evecs.transpose()).deviations;
    const [x, y] = weighted(source, target, 1 - alpha);
    const [g] = weighted(places, places, alpha);
    const costs = {
      source: hstack([x, g]),
      target: hstack([y, g]),
      metric: 'sqeuclidean' as const,
    };
    return solveEntropic(costs, { ...this.limits, reg });
  }

  private checkVoxels(count: number, name: string): void {
    const { columns } = this.params.evecs;
    if (columns === count) return;
    throw invalidInput(`evecs has ${columns} columns, but ${name} has ${count} voxels.`);
  }
}

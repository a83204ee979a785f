// Fused unbalanced Gromov-Wasserstein alignment (Thual and others, 2022).
import { type Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  invalidInput,
  maxAbs,
  solverOptions,
  takeColumns,
  takeRows,
  times,
} from '@dro/backend/internal';
import { dist, fusedUnbalancedGromovWasserstein } from '@dro/ot';
import { restricted, reversed } from '../methods/base.ts';
import { stateOf, TransportAlignment, transportOptions, type TransportState } from './base.ts';

const options = {
  /** The p × p distances between the source's voxels, such as those of `getDistances`. */
  sourceGeometry: option.matrix().required(),
  /** The q × q distances between the target's voxels. By default, the source's. */
  targetGeometry: option.matrix(),
  /** The geometry's share of the cost, from 0 to 1. Default 0.5. */
  alpha: option.number({ min: 0, max: 1 }).default(0.5),
  /** The price of creating or losing mass. Default 1. */
  rho: option.number({ above: 0, infinite: true }).default(1),
  ...transportOptions,
  /** The change of the plan in a round at which to stop. Default 1e-7. */
  tolerance: solverOptions.tolerance.default(1e-7),
};

/** The options of {@link FUGWAlignment}. */
export type FUGWOptions = OptionsOf<typeof options> & { sourceGeometry: MatrixLike };

/** Transport that matches signals while keeping the distances between voxels. */
export class FUGWAlignment extends TransportAlignment<
  FUGWOptions,
  Resolved<typeof options>,
  Matrix
> {
  static override readonly type = 'FUGWAlignment';
  static override readonly options = options;

  override [restricted](voxels: Int32Array, count: number): FUGWAlignment {
    this.checkVoxels(count, count);
    const cut = (D: Matrix): Matrix => takeColumns(takeRows(D, voxels), voxels);
    const { sourceGeometry: D, targetGeometry: E } = this.params;
    return this.withParams({
      sourceGeometry: cut(D),
      targetGeometry: E && cut(E),
    });
  }

  override [reversed](): FUGWAlignment {
    const { sourceGeometry: D, targetGeometry: E } = this.params;
    return E ? this.withParams({ sourceGeometry: E, targetGeometry: D }) : this;
  }

  protected override checkShapes(X: Matrix, Y: Matrix): void {
    this.checkVoxels(X.columns, Y.columns);
  }

  protected solve(source: Matrix, target: Matrix): TransportState {
    const { sourceGeometry: D, targetGeometry: E = D, alpha, rho, reg } = this.params;
    const F = dist(source, target);
    // The quadratic term squares the distances, so √α on them weights it by α.
    const factor = Math.sqrt(alpha) / (Math.max(maxAbs(D.data), maxAbs(E.data)) || 1);
    const result = fusedUnbalancedGromovWasserstein(times(factor, D), times(factor, E), {
      M: times(1 / (maxAbs(F.data) || 1), F),
      alpha: 1 - alpha,
      regMarginals: rho,
      epsilon: reg,
      ...this.limits,
    });
    return stateOf(result, result.plan as Matrix);
  }

  private checkVoxels(p: number, q: number): void {
    const { sourceGeometry, targetGeometry } = this.params;
    for (const [name, { rows, columns }, side, count] of [
      ['sourceGeometry', sourceGeometry, 'X', p],
      [
        targetGeometry ? 'targetGeometry' : 'sourceGeometry',
        targetGeometry ?? sourceGeometry,
        'Y',
        q,
      ],
    ] as const) {
      if (rows === count && columns === count) continue;
      throw invalidInput(`${name} is ${rows} × ${columns}, but ${side} has ${count} voxels.`);
    }
  }
}

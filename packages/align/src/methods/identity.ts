import type { Matrix, MatrixLike, OptionsOf } from '@dro/backend';
import { backendOptions, toMatrix } from '@dro/backend/internal';
import { BaseAlignment } from './base.ts';

/** The options of {@link Identity}. */
export type IdentityOptions = OptionsOf<typeof backendOptions>;

/** Leaves the data as it is: the baseline that an alignment has to beat. */
export class Identity extends BaseAlignment<IdentityOptions, IdentityOptions, { voxels: number }> {
  static override readonly type = 'Identity';
  static override readonly options = backendOptions;

  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.setState({ voxels: this.readPair(X, Y, 'equal')[0].columns });
  }

  transform(X: MatrixLike): Matrix {
    return toMatrix(X, 'X', { columns: this.state.voxels }).clone();
  }
}

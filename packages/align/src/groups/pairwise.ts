import type { Matrix, MatrixLike } from '@dro/backend';
import { toMatrix } from '@dro/backend/internal';
import type { BaseAlignment } from '../methods/base.ts';
import { createMethod } from '../methods/choice.ts';
import { applyMap } from '../methods/inner.ts';
import {
  Aligner,
  type AlignmentOptions,
  alignmentOptions,
  type AlignmentParams,
  assemble,
  type Common,
  toMember,
  type Work,
} from './base.ts';
import type { Plan } from './fit-task.ts';
import { Parcels } from './parcels.ts';
import { fitMembers } from './plans.ts';

interface State extends Common {
  map: BaseAlignment;
}

/** Aligns one subject to another, parcel by parcel. */
export class PairwiseAlignment extends Aligner<AlignmentOptions, AlignmentParams, State> {
  static override readonly type = 'PairwiseAlignment';
  static override readonly options = alignmentOptions;

  /** The fitted method or, with several parcels, a `PiecewiseAlignment` that holds one for each. */
  get fittedEstimator(): BaseAlignment {
    return this.state.map;
  }

  /** Learns the map from X to Y, on this thread. */
  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.setState(this.run(this.onBackend(() => this.prepare(X, Y))));
  }

  /** The same as `fit`, with the parcels shared out by `executor` or `nJobs`. */
  async fitAsync(X: MatrixLike, Y: MatrixLike): Promise<this> {
    return this.setState(await this.runAsync(this.onBackend(() => this.prepare(X, Y))));
  }

  /** Moves any number of rows from the source's voxels to the target's. */
  transform(X: MatrixLike): Matrix {
    const { map, voxels } = this.state;
    return this.onBackend(() => applyMap(map, toMatrix(X, 'X', { columns: voxels })));
  }

  protected maps(): BaseAlignment[] {
    return [this.state.map];
  }

  private prepare(X: MatrixLike, Y: MatrixLike): Work<Omit<State, 'status'>> {
    const { labels } = this.params;
    const method = createMethod(this.params.method);
    const parcels = new Parcels(labels, method);
    const source = toMatrix(X, 'X');
    const member = toMember(source, { name: 'X', place: '' }, parcels, method);
    const targets = parcels.splitTarget(toMatrix(Y, 'Y', { rows: source.rows }), 'Y');
    const methods = parcels.methods(method);

    function* plan(): Plan<Omit<State, 'status'>> {
      const [maps] = yield* fitMembers(methods, [member], targets, 'map');
      const map = assemble(labels, methods, maps);
      return { method, labels: labels ?? null, voxels: source.columns, map };
    }
    return { total: methods.length, plan: plan() };
  }
}

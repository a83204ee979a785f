import {
  type EstimatorClass,
  type Matrix,
  type MatrixLike,
  option,
  type Resolved,
  type SavedModel,
} from '@dro/backend';
import { combineReports, toMatrix, warnUnlessConverged } from '@dro/backend/internal';
import { BaseAlignment, isAlignment, report } from '../methods/base.ts';
import { methodClasses } from '../methods/choice.ts';
import { applyMap, checkSavable, fitCopy, located } from '../methods/inner.ts';
import { labelsOption, Parcels } from './parcels.ts';

const options = {
  labels: labelsOption.required(),
  /** One for each parcel, in ascending order of label. */
  methods: option.list(option.custom<BaseAlignment>('an alignment', isAlignment)).required(),
};

type Params = Resolved<typeof options>;

/** One map for each parcel. A pair or a group with `labels` fits one of these for each subject. */
export class PiecewiseAlignment extends BaseAlignment<
  Params,
  Params,
  { labels: Int32Array; maps: BaseAlignment[] }
> {
  static override readonly type = 'PiecewiseAlignment';
  static override readonly options = options;

  protected static override nestedClasses(): EstimatorClass[] {
    return methodClasses();
  }

  /** Puts together the maps that were fitted with these options. */
  static assemble(params: Params, maps: BaseAlignment[]): PiecewiseAlignment {
    return new PiecewiseAlignment(params).setState({ labels: params.labels, maps });
  }

  /** The fitted maps, by label. */
  get estimators(): Map<number, BaseAlignment> {
    return new Map(this.parcels.ids.map((id, j) => [id, this.state.maps[j]]));
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    const { labels, methods } = this.params;
    const parcels = new Parcels(labels, methods[0]);
    const [source, target] = this.readPair(X, Y, 'any');
    const [xs, ys] = [parcels.split(source, 'X'), parcels.splitTarget(target, 'Y')];
    const maps = parcels.ids.map((id, j) =>
      located(`Parcel ${id}`, () => fitCopy(methods[j], xs[j], ys[j])),
    );
    warnUnlessConverged(this.typeName, combineReports(maps.flatMap((m) => m[report]?.() ?? [])));
    return this.setState({ labels, maps });
  }

  transform(X: MatrixLike): Matrix {
    const { parcels, state } = this;
    const parts = parcels.split(toMatrix(X, 'X'), 'X');
    return parcels.joinTargets(
      parts.map((part, j) => applyMap(state.maps[j], part, parcels.targetWidth(part))),
    );
  }

  override toJSON(key?: string): SavedModel {
    if (this.isFitted) checkSavable(this.state.maps);
    return super.toJSON(key);
  }

  private get parcels(): Parcels {
    return this.derived('parcels', () => new Parcels(this.state.labels, this.state.maps[0]));
  }
}

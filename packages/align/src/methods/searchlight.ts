import {
  type EstimatorClass,
  isSparseMatrix,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  type SavedModel,
  type SolverReport,
  type SparseMatrix,
  type Status,
} from '@dro/backend';
import {
  backendOptions,
  combineReports,
  invalidInput,
  invalidOption,
  progressCounter,
  takeColumns,
  taskOptions,
  throwIfAborted,
  toMatrix,
  warnUnlessConverged,
} from '@dro/backend/internal';
import { BaseAlignment, report, restrict, reversed } from './base.ts';
import { createMethod, methodClasses, methodOption } from './choice.ts';
import { applyMap, checkSavable, fitCopy, located } from './inner.ts';
import { isSRM } from './srm.ts';

const marker = Symbol.for('dro.align.Searchlight');

const options = {
  /** The map fitted in each neighbourhood. Default `'procrustes'`. */
  method: methodOption.default('procrustes'),
  /** Lists of voxels, counted from 0; or a sparse matrix with one in the non-zeros of each row. */
  neighborhoods: option
    .either(
      option.custom<SparseMatrix>('a SparseMatrix', isSparseMatrix),
      option.list(option.list(option.integer())),
    )
    .required(),
  ...backendOptions,
  ...taskOptions,
};

type Params = Resolved<typeof options>;

/** The options of {@link SearchlightAlignment}. */
export type SearchlightOptions = OptionsOf<typeof options>;

interface State {
  voxels: number;
  lights: { members: Int32Array; map: BaseAlignment }[];
}

/** Each neighbourhood's distinct voxels, ascending. */
function readNeighborhoods(given: Params['neighborhoods'], voxels: number): Int32Array[] {
  if (isSparseMatrix(given)) {
    if (given.columns !== voxels) {
      throw invalidInput(`neighborhoods has ${given.columns} columns, but X has ${voxels} voxels.`);
    }
    const { rowPointers: starts, columnIndices, values } = given;
    return Array.from({ length: given.rows }, (_, i) =>
      columnIndices
        .subarray(starts[i], starts[i + 1])
        .filter((_, k) => values[starts[i] + k] !== 0),
    );
  }
  return given.map((members, i) => {
    const outside = members.find((voxel) => voxel < 0 || voxel >= voxels);
    if (outside === undefined) return Int32Array.from(new Set(members)).sort();
    throw invalidInput(`neighborhoods[${i}] holds voxel ${outside}; expected 0 to ${voxels - 1}.`);
  });
}

/**
 * Fits one map in each of many overlapping neighbourhoods. A voxel's output is the mean over those
 * that hold it, and a voxel in none passes through.
 */
export class SearchlightAlignment extends BaseAlignment<SearchlightOptions, Params, State> {
  static override readonly type = 'SearchlightAlignment';
  static override readonly options = options;

  protected static override nestedClasses(): EstimatorClass[] {
    return methodClasses();
  }

  /** The worst status among the neighbourhoods' fits. */
  get status(): Status {
    return this[report]()?.status ?? 'converged';
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    const { signal, onProgress } = this.params;
    this.onBackend(() => {
      const [source, target] = this.readPair(X, Y, 'equal');
      const voxels = source.columns;
      const method = createMethod(this.params.method);
      const neighborhoods = readNeighborhoods(this.params.neighborhoods, voxels);
      const finished = progressCounter(neighborhoods.filter((n) => n.length).length, onProgress);
      const lights = neighborhoods.flatMap((members, i) => {
        if (members.length === 0) return [];
        throwIfAborted(signal, this.typeName);
        const local = restrict(method, members, voxels);
        const [x, y] = [takeColumns(source, members), takeColumns(target, members)];
        const map = located(`Neighbourhood ${i}`, () => fitCopy(local, x, y));
        finished();
        return { members, map };
      });
      const reports = lights.flatMap(({ map }) => map[report]?.() ?? []);
      warnUnlessConverged(this.typeName, combineReports(reports));
      this.setState({ voxels, lights });
    });
    return this;
  }

  transform(X: MatrixLike): Matrix {
    const { voxels, lights } = this.state;
    return this.onBackend(() => {
      const data = toMatrix(X, 'X', { columns: voxels });
      const output = new Matrix(data.rows, voxels);
      const counts = new Int32Array(voxels);
      for (const { members, map } of lights) {
        const local = applyMap(map, takeColumns(data, members), members.length).data;
        for (let i = 0, k = 0; i < data.rows; i++) {
          for (const voxel of members) output.data[i * voxels + voxel] += local[k++];
        }
        for (const voxel of members) counts[voxel]++;
      }
      output.data.forEach((total, k) => {
        const count = counts[k % voxels];
        output.data[k] = count > 0 ? total / count : data.data[k];
      });
      return output;
    });
  }

  override toJSON(key?: string): SavedModel {
    if (this.isFitted) checkSavable(this.state.lights.map(({ map }) => map));
    return super.toJSON(key);
  }

  override [reversed](): BaseAlignment {
    const method = createMethod(this.params.method);
    return this.clone().setParams({ method: method[reversed]?.() ?? method });
  }

  override [report](): SolverReport | undefined {
    const reports = this.state.lights.flatMap(({ map }) => map[report]?.() ?? []);
    return reports.length > 0 ? combineReports(reports) : undefined;
  }

  protected get [marker](): true {
    return true;
  }

  protected override checkParams(params: Params): void {
    const method = createMethod(params.method);
    if (isSRM(method) || isSearchlight(method)) {
      throw invalidOption(
        `A searchlight's method must map voxels to voxels; got ${method.constructor.name}.`,
      );
    }
  }
}

/** Whether `method` is a {@link SearchlightAlignment}. */
export function isSearchlight(method: object): method is SearchlightAlignment {
  return marker in method;
}

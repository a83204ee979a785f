// The deterministic shared response model (Chen and others, 2015): X ≈ SW with WWᵀ = I.
import { eigh, Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  addToRows,
  backendOptions,
  centerColumns,
  gram,
  hstack,
  invalidInput,
  leadingSigns,
  multiply,
  polar,
  range,
  scaleColumns,
  take,
  takeColumns,
  toMatrix,
} from '@dro/backend/internal';
import { BaseAlignment } from './base.ts';

const options = {
  /** The number k of shared components. Default 20. */
  nComponents: option.integer({ min: 1 }).default(20),
  /** Whether to subtract each voxel's training mean. Default false. */
  center: option.boolean().default(false),
  ...backendOptions,
};

/** The options of {@link DetSRM}. */
export type DetSRMOptions = OptionsOf<typeof options>;

type Params = Resolved<typeof options>;

const marker = Symbol.for('dro.align.DetSRM');

/** Throws unless data of this shape can hold k components. */
export function checkComponents(k: number, rows: number, voxels: number, name: string): void {
  if (k <= Math.min(rows, voxels)) return;
  throw invalidInput(
    `nComponents is ${k}, but ${name} has only ${rows} rows and ${voxels} voxels; ` +
      'it can exceed neither.',
  );
}

/** Projects a subject on a few components that all subjects share. Voxel counts may differ. */
export class DetSRM extends BaseAlignment<
  DetSRMOptions,
  Params,
  { W: Matrix; means: Float64Array | null }
> {
  static override readonly type = 'DetSRM';
  static override readonly options = options;

  /** The subject's k × p basis, with orthonormal rows. */
  get W(): Matrix {
    return this.state.W;
  }

  /** Learns the basis in which X is nearest the n × k shared response S: W = polar(SᵀX). */
  fit(X: MatrixLike, S: MatrixLike): this {
    const { nComponents: k, center } = this.params;
    return this.onBackend(() => {
      const data = toMatrix(X, 'X');
      const shared = toMatrix(S, 'S', { rows: data.rows });
      if (shared.columns !== k) {
        throw invalidInput(`S has ${shared.columns} columns; expected nComponents, which is ${k}.`);
      }
      checkComponents(k, data.rows, data.columns, 'X');
      const { deviations, means } = center
        ? centerColumns(data)
        : { deviations: data, means: null };
      return this.setState({ W: polar(multiply(shared, deviations, { transposeA: true })), means });
    });
  }

  /** The shared response XWᵀ. */
  transform(X: MatrixLike): Matrix {
    const { W, means } = this.state;
    return this.onBackend(() => {
      const data = toMatrix(X, 'X', { columns: W.columns });
      return multiply(means ? addToRows(data, -1, means) : data, W, { transposeB: true });
    });
  }

  /** The subject's voxels SW, from a shared response. */
  inverseTransform(S: MatrixLike): Matrix {
    const { W, means } = this.state;
    return this.onBackend(() => {
      const voxels = multiply(toMatrix(S, 'S', { columns: W.rows }), W);
      return means ? addToRows(voxels, 1, means, voxels) : voxels;
    });
  }

  protected get [marker](): true {
    return true;
  }
}

/** Whether `method` is a {@link DetSRM}, whose target is components and not voxels. */
export function isSRM(method: object): method is DetSRM {
  return marker in method;
}

/** A first shared response: UₖΣₖ/√m from the SVD of [X₁ … Xₘ], by way of the smaller Gram matrix. */
export function principalResponse(subjects: readonly Matrix[], method: DetSRM): Matrix {
  const { nComponents: k, center } = method.getParams();
  const prepared = (X: Matrix): Matrix => (center ? centerColumns(X).deviations : X);
  const n = subjects[0].rows;
  const voxels = subjects.reduce((total, X) => total + X.columns, 0);
  const largest = range(Math.min(n, voxels) - k, Math.min(n, voxels)).reverse();

  let response: Matrix;
  if (n <= voxels) {
    const out = new Matrix(n, n);
    for (const X of subjects) gram(prepared(X), { ofRows: true, accumulate: true, out });
    const { values, vectors } = eigh(out);
    const sigma = take(values, largest).map((value) => Math.sqrt(Math.max(value, 0)));
    response = scaleColumns(takeColumns(vectors, largest), sigma);
  } else {
    const joined = hstack(subjects.map(prepared));
    response = multiply(joined, takeColumns(eigh(gram(joined)).vectors, largest));
  }
  const factors = leadingSigns(response).map((sign) => sign / Math.sqrt(subjects.length));
  return scaleColumns(response, factors, response);
}

import {
  BaseEstimator,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
} from '@dro/backend';
import {
  addToDiagonal,
  backendOptions,
  columnMeans,
  invalidInput,
  multiply,
  scatter,
  times,
  toMatrix,
} from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { type AffineMap, type Gaussian, gaussianMap } from '../gaussian/bures.ts';

const linearOptions = {
  /** Added to the diagonal of both covariances. Default 1e-8. */
  reg: option.number({ min: 0 }).default(1e-8),
  ...backendOptions,
};

/** The options of {@link LinearTransport}. */
export type LinearTransportOptions = OptionsOf<typeof linearOptions>;

interface LinearState {
  forward: AffineMap;
  backward: AffineMap;
}

function momentsOf(sample: Matrix, ridge: number): Gaussian {
  const mean = columnMeans(sample);
  const covariance = times(1 / sample.rows, scatter(sample, { center: mean }));
  return { mean, covariance: addToDiagonal(covariance, ridge) };
}

/** `count` copies of a row. Doubling them is several times faster than a loop over entries. */
function repeatRow(row: Float64Array, count: number): Matrix {
  const out = new Matrix(count, row.length);
  out.data.set(row);
  for (let done = row.length; done < out.data.length; done *= 2) out.data.copyWithin(done, 0, done);
  return out;
}

/** Domain adaptation by the affine map that gives the source the target's mean and covariance. */
export class LinearTransport extends BaseEstimator<
  LinearTransportOptions,
  Resolved<typeof linearOptions>,
  LinearState
> {
  static override readonly type = 'LinearTransport';
  static override readonly options = linearOptions;

  /** The symmetric matrix of the map x ↦ Ax + b. */
  get A(): Matrix {
    return this.state.forward.A;
  }

  /** The offset of that map. */
  get b(): Float64Array {
    return this.state.forward.b;
  }

  /** Learns the map from the rows of `Xs` to those of `Xt`. It has no use for labels. */
  fit(Xs: MatrixLike, Xt: MatrixLike): this {
    return this.onBackend(() => {
      const source = squarable(toMatrix(Xs, 'Xs'), 'Xs');
      const target = squarable(toMatrix(Xt, 'Xt', { columns: source.columns }), 'Xt');
      const [from, to] = [source, target].map((sample) => momentsOf(sample, this.params.reg));
      const [forward, backward] = [gaussianMap(from, to), gaussianMap(to, from)];
      if (forward && backward) return this.setState({ forward, backward });
      throw invalidInput(`The covariance of ${forward ? 'Xt' : 'Xs'} is singular. Raise reg.`);
    });
  }

  /** Moves source points to the target's domain. */
  transform(X: MatrixLike): Matrix {
    return this.move(this.state.forward, X);
  }

  /** Moves target points to the source's domain. */
  inverseTransform(X: MatrixLike): Matrix {
    return this.move(this.state.backward, X);
  }

  private move({ A, b }: AffineMap, X: MatrixLike): Matrix {
    return this.onBackend(() => {
      const points = toMatrix(X, 'X', { columns: b.length });
      return multiply(points, A, { accumulate: true, out: repeatRow(b, points.rows) });
    });
  }
}

import { Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  addScaled,
  columnSquares,
  columnSums,
  hadamard,
  resolveOptions,
  scaleColumns,
  toMatrix,
} from '@dro/backend/internal';
import { centered } from '../means.ts';

const options = {
  /** Pearson's correlation (the default), or the coefficient of determination. */
  loss: option.choice('corr', 'r2').default('corr'),
};

/** For each column, one over its largest magnitude. In those units squares cannot overflow. */
function inverseSizes({ data, rows, columns }: Matrix): Float64Array {
  const sizes = new Float64Array(columns);
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, k++) {
      const size = Math.abs(data[k]);
      if (size > sizes[j]) sizes[j] = size;
    }
  }
  return sizes.map((size) => (size > 0 ? Math.min(1 / size, Number.MAX_VALUE) : 1));
}

/** Each column centred and of length 1, or all zeros if it is constant. */
function standardized(X: Matrix): Matrix {
  const { deviations: Z } = centered(X);
  scaleColumns(Z, inverseSizes(Z), Z);
  const factors = columnSquares(Z).map((squares) => (squares > 0 ? 1 / Math.sqrt(squares) : 0));
  return scaleColumns(Z, factors, Z);
}

/** The correlation of each pair of columns; 0 where either is constant. */
export function correlations(truth: Matrix, predicted: Matrix): Float64Array {
  const products = standardized(truth);
  hadamard(products.data, standardized(predicted).data, products.data);
  return columnSums(products);
}

/** R² of each column. A constant truth scores 1 if it is matched exactly, and otherwise 0. */
export function rSquared(truth: Matrix, predicted: Matrix): Float64Array {
  const { deviations } = centered(truth);
  const errors = new Matrix(truth.rows, truth.columns, addScaled(truth.data, -1, predicted.data));
  const units = inverseSizes(deviations);
  const spread = columnSquares(scaleColumns(deviations, units, deviations));
  return columnSquares(scaleColumns(errors, units, errors)).map((error, j) => {
    if (spread[j] > 0) return 1 - error / spread[j];
    return errors.column(j).every((value) => value === 0) ? 1 : 0;
  });
}

/** How well each voxel (column) is predicted. Scores are not clipped, and never NaN. */
export function scoreVoxelwise(
  truth: MatrixLike,
  predicted: MatrixLike,
  settings?: OptionsOf<typeof options>,
): Float64Array {
  const { loss } = resolveOptions(options, settings);
  const actual = toMatrix(truth, 'truth');
  const guessed = toMatrix(predicted, 'predicted', { rows: actual.rows, columns: actual.columns });
  return (loss === 'corr' ? correlations : rSquared)(actual, guessed);
}

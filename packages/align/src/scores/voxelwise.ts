import { Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  addScaled,
  centerColumns,
  columnCorrelations,
  columnSquares,
  resolveOptions,
  scaleColumns,
  toMatrix,
} from '@dro/backend/internal';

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

/** R² of each column. A constant truth scores 1 if it is matched exactly, and otherwise 0. */
export function rSquared(truth: Matrix, predicted: Matrix): Float64Array {
  const { deviations } = centerColumns(truth);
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
  return (loss === 'corr' ? columnCorrelations : rSquared)(actual, guessed);
}

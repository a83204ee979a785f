// Zhu, Jitkrittum, Diehl and Schölkopf, "Kernel distributionally robust optimization", 2021.
import { eigh, Matrix, option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import {
  addToRows,
  asColumn,
  columnMeans,
  exp,
  extent,
  hstack,
  median,
  scaleColumns,
  scaled,
  sliceColumns,
  squaredDistances,
  viewRows,
  vstack,
} from '@dro/backend/internal';
import { add, product } from '../atoms/affine.ts';
import { pNorm } from '../atoms/norms.ts';
import { maximum } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { plainOptions } from '../model/options.ts';
import { Variable } from '../program/expression.ts';
import { meanLoss } from '../reweighting/mean-loss.ts';
import { problemOf } from '../training/assess.ts';
import { isClassifier, type ModelType } from '../training/losses.ts';
import { type Problem, type Sample, withoutWeights } from '../training/problem.ts';

const own = {
  /** The radius: the largest maximum mean discrepancy from the data. Default 0.1. */
  eta: option.number({ min: 0 }).default(0.1),
  /** Where random points lie: in [−1, 1] (`bound`, the default), or each column's range (`hull`). */
  samplingMethod: option.choice('bound', 'hull').default('bound'),
  /** How many random points join the support, per row of the data. Default 1. */
  nCertifyRatio: option.number({ min: 0 }).default(1),
  /** The RBF kernel's γ. Default: 1 over the median squared distance in the support. */
  mmdGamma: option.number({ above: 0 }),
};

/** The rows (x, y), followed by the random points. */
function supportOf(
  { type, X, y }: Sample,
  params: Resolved<typeof own> & { seed: number },
): Matrix {
  const data = hstack([X, asColumn(y)]);
  const extra = new Matrix(Math.floor(params.nCertifyRatio * X.rows + 1e-9), data.columns);
  const random = new Random(params.seed);
  for (let j = 0; j < data.columns; j++) {
    const [low, high] = params.samplingMethod === 'hull' ? extent(data.column(j)) : [-1, 1];
    const isLabel = j === X.columns && isClassifier(type);
    for (let i = 0; i < extra.rows; i++) {
      extra.set(i, j, isLabel ? 2 * random.integer(2) - 1 : low + (high - low) * random.uniform());
    }
  }
  return vstack([data, extra]);
}

/** The median of the positive entries of a symmetric matrix, or 1 if there are none. */
function medianDistance({ data, rows }: Matrix): number {
  const below = new Float64Array((rows * (rows - 1)) / 2);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    for (let k = i * rows; k < i * rows + i; k++) if (data[k] > 0) below[count++] = data[k];
  }
  return count > 0 ? median(below.subarray(0, count)) : 1;
}

/** Φ with ΦΦᵀ = K, the RBF kernel of the support. */
function embeddingOf(support: Matrix, mmdGamma: number | undefined): Matrix {
  const kernel = squaredDistances(support);
  const { data } = kernel;
  const gamma = mmdGamma ?? 1 / medianDistance(kernel);
  exp(scaled(data, -gamma, data), data);
  const { values, vectors } = eigh(kernel);
  const dropped = values.filter((value) => value <= 1e-15 * values[values.length - 1]).length;
  const roots = values.slice(dropped).map(Math.sqrt);
  return scaleColumns(sliceColumns(vectors, dropped, values.length), roots);
}

/** Minimises the worst expected loss within a maximum mean discrepancy, on a finite support. */
export class MMD_DRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'MMD_DRO';
  static override readonly options = { ...plainOptions, ...own };

  /** The dual: min over v of the data's mean of Φv, plus eta·‖v‖, plus max(ℓ − Φv). */
  protected override problem(sample: Sample): Problem {
    const { eta, mmdGamma } = this.params;
    if (eta === 0) return withoutWeights(meanLoss);
    const { type, X } = sample;
    const support = supportOf(sample, this.params);
    const embedding = embeddingOf(support, mmdGamma);
    // With Φ centred on the data, that mean is zero.
    addToRows(embedding, -1, columnMeans(viewRows(embedding, 0, X.rows)), embedding);
    const problem = problemOf(({ losses, scale }) => {
      const v = new Variable(new Float64Array(embedding.columns));
      const excess = maximum(add([losses, [-1, product(embedding, v)]]), scale);
      return add([excess, [eta, pNorm(v, 2, scale / eta)]]);
    });
    const rows = { type, X: sliceColumns(support, 0, X.columns), y: support.column(X.columns) };
    return { ...problem, rows };
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}

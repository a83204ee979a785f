// Rows drawn from a model of the data, at parameters drawn from their posterior.
import { Matrix, type Random } from '@dro/backend';
import {
  addToRows,
  asColumn,
  columnMeans,
  hstack,
  invalidInput,
  multiply,
  range,
  scaled,
  sliceColumns,
  solveTriangular,
  sum,
  tabulate,
  takeRows,
  triangularFactor,
  vstack,
} from '@dro/backend/internal';
import { isClassifier } from '../training/losses.ts';
import type { Sample } from '../training/problem.ts';

/** Draws one set of parameters, and `count` rows at them. */
export type Simulator<Rows = Sample> = (count: number, random: Random) => Rows;

/**
 * The normal-inverse-Wishart posterior, from the prior (0, 1, I, m + 1): Σ is inverse Wishart with
 * m + 1 + n degrees of freedom and scale Ψ = I + scatter + n/(n + 1)·x̄x̄ᵀ, and the mean is normal
 * about n·x̄/(n + 1) with covariance Σ/(n + 1).
 */
function gaussianRows(data: Matrix): Simulator<Matrix> {
  const { rows: n, columns: m } = data;
  const means = n > 0 ? columnMeans(data) : new Float64Array(m);
  const pull = new Matrix(1, m, scaled(means, Math.sqrt(n / (n + 1))));
  // Ψ = RᵀR, without forming Ψ, in which large columns would swallow the prior.
  const R = triangularFactor(vstack([addToRows(data, -1, means), pull, Matrix.eye(m)]));
  return (count, random) => {
    // Bartlett: AAᵀ is Wishart, so Σ = rootᵀ·root for root = A⁻¹R.
    const A = new Matrix(m, m);
    for (let i = 0; i < m; i++) {
      A.row(i).set(random.normalVector(i));
      A.set(i, i, Math.sqrt(2 * random.gamma((m + 1 + n - i) / 2)));
    }
    const root = solveTriangular(A, R, { lower: true });
    const noise = addToRows(
      random.normalMatrix(count, m),
      1 / Math.sqrt(n + 1),
      random.normalVector(m),
    );
    return addToRows(multiply(noise, root), n / (n + 1), means);
  };
}

/** A joint normal for (x, y); for a classifier, a normal for x in each class. */
export function gaussian({ type, X, y }: Sample): Simulator {
  if (!isClassifier(type)) {
    const joint = gaussianRows(hstack([X, asColumn(y)]));
    return (count, random) => {
      const rows = joint(count, random);
      return { type, X: sliceColumns(rows, 0, X.columns), y: rows.column(X.columns) };
    };
  }
  const members = [-1, 1].map((label) => range(0, y.length).filter((i) => y[i] === label));
  const classes = members.map((rows) => gaussianRows(takeRows(X, rows)));
  return (count, random) => {
    const labels = tabulate(count, () => y[random.integer(y.length)]);
    const [rows, positives] = classes.map((draw) => draw(count, random));
    labels.forEach((label, i) => label > 0 && rows.row(i).set(positives.row(i)));
    return { type, X: rows, y: labels };
  };
}

/** Exponential targets, with a Gamma(1, 1) prior on their rate, beside resampled rows of X. */
export function exponential({ type, X, y }: Sample): Simulator {
  const bad = y.findIndex((target) => target < 0);
  if (bad >= 0) {
    throw invalidInput(`y[${bad}] is ${y[bad]}; the 'Exponential' class needs at least 0.`);
  }
  return (count, random) => {
    const rate = random.gamma(1 + y.length) / (1 + sum(y));
    const rows = tabulate(count, () => random.integer(X.rows));
    const targets = tabulate(count, () => -Math.log1p(-random.uniform()) / rate);
    return { type, X: takeRows(X, rows), y: targets };
  };
}

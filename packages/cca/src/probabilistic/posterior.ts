// The posterior density of the parameters, in unconstrained coordinates.
//
// Σ = F·Fᵀ with F = [Λ, blockdiag(Cᵢ)], where Cᵢ is the Cholesky factor of Ψᵢ. Each column of the views
// has a row of F, and that row has its own run of coordinates: its k loadings, the logarithm of its
// noise deviation σ, and a vector y with an entry for each earlier column of its view. Its row of Cᵢ
// is σ·(y, 1)/‖(y, 1)‖. Under LKJ(1) on a p × p correlation matrix, and with the Jacobian, the y are
// independent with densities proportional to (1 + ‖y‖²)^(−(p + 1)/2).
import { cholesky, Matrix } from '@dro/backend';
import { gram, kernels, logGamma, sliceColumns } from '@dro/backend/internal';
import { blocksOf, offsetsOf, splitRows } from '../model/blocks.ts';
import type { Factors } from './factors.ts';

/** Gives a log-density at x, and writes its gradient. It is −∞ where it cannot be computed. */
export type LogDensity = (x: Float64Array, gradient: Float64Array) => number;

/** Where one row of F is, and where its coordinates are. */
interface Row {
  view: number;
  /** Its place within its view, which is the length of its y. */
  place: number;
  /** In F's storage: its loadings, and its part of Cᵢ. */
  loadingsAt: number;
  factorAt: number;
  /** Its first coordinate. */
  at: number;
}

/** The posterior for one data set. A step costs O((Σpᵢ)³), whatever the number of rows. */
export class Posterior {
  /** The number of coordinates. */
  readonly size: number;
  private readonly S: Matrix;
  private readonly n: number;
  private readonly widths: readonly number[];
  private readonly k: number;
  private readonly rows: Row[] = [];
  private readonly constant: number;
  // A sampler calls `logDensity` a million times, so all its storage is made once.
  private readonly F: Matrix;
  private readonly square: Matrix[];
  private readonly oblong: Matrix[];

  /** S holds the second moments of n standardised rows. */
  constructor(S: Matrix, n: number, widths: readonly number[], k: number) {
    const [P, starts] = [S.rows, offsetsOf(widths)];
    let [at, constant] = [0, (-(n + k + 1) * P * Math.log(2 * Math.PI)) / 2];
    widths.forEach((p, view) => {
      for (let place = 0; place < p; at += k + 1 + place++) {
        const loadingsAt = (starts[view] + place) * (k + P);
        this.rows.push({ view, place, loadingsAt, factorAt: loadingsAt + k + starts[view], at });
        constant +=
          logGamma((p + 1) / 2) - logGamma((p + 1 - place) / 2) - (place * Math.log(Math.PI)) / 2;
      }
    });
    [this.S, this.n, this.widths, this.k, this.size, this.constant] = [
      S,
      n,
      widths,
      k,
      at,
      constant,
    ];
    this.F = new Matrix(P, k + P);
    this.square = [0, 1, 2].map(() => new Matrix(P, P));
    this.oblong = [0, 1].map(() => new Matrix(P, k + P));
  }

  /** The logarithm of prior × likelihood, with all its constants. */
  readonly logDensity: LogDensity = (x, gradient) => {
    const logPrior = this.fillFactor(x);
    const logLikelihood = this.likelihoodAndSlope();
    const value = this.constant + logPrior + logLikelihood;
    if (!Number.isFinite(value)) return -Infinity;
    this.pullBack(x, gradient);
    return value;
  };

  /** The parameters at x. */
  toFactors(x: Float64Array): Factors {
    const { F, k, widths } = this;
    this.fillFactor(x);
    const block = blocksOf(sliceColumns(F, k, F.columns), widths);
    return {
      loadings: splitRows(sliceColumns(F, 0, k), widths),
      noise: widths.map((_, i) => gram(block(i, i), { ofRows: true })),
    };
  }

  /** The coordinates of the parameters. */
  toCoordinates({ loadings, noise }: Factors): Float64Array {
    const x = new Float64Array(this.size);
    const roots = noise.map((psi) => cholesky(psi).lower);
    for (const { view, place, at } of this.rows) {
      const row = roots[view].row(place);
      x.set(loadings[view].row(place), at);
      x[at + this.k] = Math.log(noise[view].get(place, place)) / 2;
      for (let j = 0; j < place; j++) x[at + this.k + 1 + j] = row[j] / row[place];
    }
    return x;
  }

  /** Sets F from x, and gives the log-prior but for its constant. */
  private fillFactor(x: Float64Array): number {
    const { k, widths } = this;
    const f = this.F.data;
    let logPrior = 0;
    for (const { view, place, loadingsAt, factorAt, at } of this.rows) {
      const y = at + k + 1;
      let square = 1;
      for (let j = 0; j < k; j++) f[loadingsAt + j] = x[at + j];
      for (let j = 0; j <= k; j++) logPrior -= (x[at + j] * x[at + j]) / 2;
      for (let j = 0; j < place; j++) square += x[y + j] * x[y + j];
      const diagonal = Math.exp(x[at + k]) / Math.sqrt(square);
      for (let j = 0; j < place; j++) f[factorAt + j] = diagonal * x[y + j];
      f[factorAt + place] = diagonal;
      logPrior -= ((widths[view] + 1) / 2) * Math.log(square);
    }
    return logPrior;
  }

  /** Gives −n·(log det Σ + tr Σ⁻¹S)/2, and leaves its gradient in F, n·Σ⁻¹(S·Σ⁻¹F − F), in `oblong[0]`. */
  private likelihoodAndSlope(): number {
    const { F, S, n } = this;
    const [[sigma, lower, inverseRoot], [solved, residual]] = [this.square, this.oblong];
    const on = kernels();
    on.gram(sigma, F, { ofRows: true });
    if (!on.cholesky(lower, sigma)) return -Infinity;
    let logRoot = 0;
    inverseRoot.data.fill(0);
    for (let j = 0; j < lower.data.length; j += S.rows + 1) {
      logRoot += Math.log(lower.data[j]);
      inverseRoot.data[j] = 1;
    }
    on.solveTriangular(inverseRoot, lower, { lower: true, transpose: false });
    const inverse = sigma;
    on.gram(inverse, inverseRoot, {});

    on.multiply(solved, inverse, F, {});
    residual.data.set(F.data);
    on.multiply(residual, S, solved, { alpha: -1, accumulate: true });
    on.multiply(solved, inverse, residual, { alpha: -n });
    return -n * (logRoot + on.dot(inverse.data, S.data) / 2);
  }

  /** The chain rule from F to x, with the prior's gradient added. */
  private pullBack(x: Float64Array, gradient: Float64Array): void {
    const { k, widths } = this;
    const [f, slope] = [this.F.data, this.oblong[0].data];
    for (const { view, place, loadingsAt, factorAt, at } of this.rows) {
      const y = at + k + 1;
      let [radial, square] = [0, 1];
      for (let j = 0; j < k; j++) gradient[at + j] = slope[loadingsAt + j] - x[at + j];
      for (let j = 0; j <= place; j++) radial += slope[factorAt + j] * f[factorAt + j];
      for (let j = 0; j < place; j++) square += x[y + j] * x[y + j];
      gradient[at + k] = radial - x[at + k];
      const inward = (radial + widths[view] + 1) / square;
      for (let j = 0; j < place; j++)
        gradient[y + j] = slope[factorAt + j] * f[factorAt + place] - inward * x[y + j];
    }
  }
}

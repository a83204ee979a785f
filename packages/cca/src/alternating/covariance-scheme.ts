// The scheme of the models that maximise Σᵢ<ⱼ cov(zᵢ, zⱼ) under constraints on each wᵢ. Between
// components Xᵢ becomes Xᵢ(I − wᵢwᵢᵀ/wᵢᵀwᵢ), which is applied to vectors and never formed.
import { Matrix, Random } from '@dro/backend';
import { addScaled, asColumn, dot, norm, scaled, vstack } from '@dro/backend/internal';
import { dominantVector } from '../direct/leading.ts';
import { dropRounding } from '../direct/residuals.ts';
import { splitRows } from '../model/blocks.ts';
import { type Initialization, initialWeights } from '../model/initialization.ts';
import { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { type Component, type Scheme, sumOfProducts, sumOfVariates } from './core.ts';
import { normalized } from './thresholds.ts';

/** The weights of view i that best match the gradient g, which is not zero, under its constraints. */
export type Maximiser = (g: Float64Array, i: number) => Float64Array;

/** Removes from v, in place, its part along each direction in turn. */
function deflate(v: Float64Array, directions: readonly Float64Array[]): Float64Array {
  for (const w of directions) addScaled(v, -dot(w, v) / dot(w, w), w, v);
  return v;
}

/** Power iterations, in which a `Maximiser` turns each gradient into weights. */
export class CovarianceScheme implements Scheme {
  readonly positive: boolean;
  readonly random: Random;
  private readonly training: Training;
  private readonly maximise: Maximiser;
  private readonly nonNegative: readonly boolean[];
  /** Each view's earlier weights. */
  private readonly earlier: Float64Array[][];
  /** Each view's rounding error, for a vector of unit length. */
  private readonly noise: number[];
  private fixedStart?: Matrix[];
  /** The weights of `MPLS` on the views as they are now deflated, as far as they are known. */
  private leading: Float64Array[][] = [];

  constructor(training: Training, maximise: Maximiser, positive: readonly boolean[] = []) {
    this.positive = positive.includes(true);
    this.training = training;
    this.random = new Random(training.seed);
    this.maximise = maximise;
    this.nonNegative = positive;
    this.earlier = training.views.map(() => []);
    this.noise = training.views.map(({ lengths }) => Math.max(training.eps, 1e-14) * norm(lengths));
  }

  start(initialization: Initialization, index: number): Float64Array[] {
    if (initialization === 'pls') return this.leadingDirections(1)[0];
    if (initialization === 'unregularized') {
      const deflated = { ...this.training, views: this.deflatedViews(), k: 1 };
      return initialWeights(initialization, deflated).map(({ data }) => data);
    }
    this.fixedStart ??= initialWeights(initialization, this.training);
    return this.fixedStart.map((w) => w.column(index));
  }

  variate(i: number, w: Float64Array): Float64Array {
    const direction = deflate(w.slice(), this.earlier[i].toReversed());
    return this.training.views[i].times(asColumn(direction)).data;
  }

  update(i: number, component: Component): Float64Array {
    const { w, z } = component;
    const target = sumOfVariates(component, i);
    const g = this.gradient(i, target);
    if (this.nonNegative[i]) g.forEach((value, j) => (g[j] = Math.max(value, 0)));
    const silent = z.every((variate, j) => j === i || norm(variate) <= this.noise[j] * norm(w[j]));
    return silent || norm(g) <= this.noise[i] * norm(target) ? g.fill(0) : this.maximise(g, i);
  }

  objective(component: Component): number {
    return sumOfProducts(component);
  }

  accept({ w }: Component): Float64Array[] {
    w.forEach((weights, i) => this.earlier[i].push(weights));
    this.leading = [];
    return w;
  }

  /** The weights of the first `count` components of `MPLS` on the deflated views, by products alone. */
  leadingDirections(count: number): Float64Array[][] {
    const { leading, training } = this;
    while (leading.length < count) {
      leading.push(training.views.length === 2 ? this.nextSingularPair() : this.nextEigenvector());
    }
    return leading.slice(0, count);
  }

  /** From C₁₂·C₂₁, which takes half the products that the eigenvector of both blocks would. */
  private nextSingularPair(): Float64Array[] {
    const found = this.leading.map(([u]) => u);
    // Dividing by a bound on C₁₂ keeps its square within float64.
    const [a, b] = this.training.views.map(({ lengths }) => norm(lengths));
    const across = (i: number, w: Float64Array): Float64Array =>
      scaled(this.gradient(1 - i, this.variate(i, w)), 1 / (a * b));
    const apply = (u: Float64Array): Float64Array =>
      deflate(across(1, across(0, deflate(u.slice(), found))), found);
    const u = dominantVector(apply, this.training.views[0].columns, this.random);
    return [u, normalized(across(0, u))];
  }

  private nextEigenvector(): Float64Array[] {
    const widths = this.training.views.map(({ columns }) => columns);
    const join = (w: Float64Array[]): Float64Array => vstack(w.map(asColumn)).data;
    const split = (v: Float64Array): Float64Array[] =>
      splitRows(asColumn(v), widths).map(({ data }) => data);
    const found = this.leading.map(join);
    const apply = (v: Float64Array): Float64Array => {
      const w = split(deflate(v.slice(), found));
      const component = { w, z: w.map((weights, i) => this.variate(i, weights)) };
      return deflate(join(w.map((_, i) => this.gradient(i, sumOfVariates(component, i)))), found);
    };
    return split(
      dominantVector(
        apply,
        widths.reduce((a, b) => a + b),
        this.random,
      ),
    );
  }

  /** Xᵢᵀ·target, for the deflated view. */
  private gradient(i: number, target: Float64Array): Float64Array {
    return deflate(this.training.views[i].transposeTimes(asColumn(target)).data, this.earlier[i]);
  }

  private deflatedViews(): Standardized[] {
    return this.training.views.map((x, i) => {
      const deflated = Matrix.from(x.dense());
      for (let row = 0; row < x.rows; row++) deflate(deflated.row(row), this.earlier[i]);
      return new Standardized(dropRounding(deflated, x.lengths), x.divisor);
    });
  }
}

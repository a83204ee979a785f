// The scheme of the models that regress a unit-variance target on each view, with an elastic net.
import { type Matrix, option, Random, type Resolved } from '@dro/backend';
import { addScaled, asColumn, dot, norm, scaled } from '@dro/backend/internal';
import { checkChance } from '../direct/rank.ts';
import { type Initialization, initialWeights } from '../model/initialization.ts';
import { eachView, perView } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { alternatingOptions, positiveOptions } from './base.ts';
import type { Component, Scheme } from './core.ts';
import { type Penalty, type Regressor, regressorFor } from './elastic-net.ts';

/** The options of the models that solve elastic nets. */
export const regressionOptions = {
  ...alternatingOptions,
  ...positiveOptions,
  /** Where each component starts. Default `'uniform'`. */
  initialization: alternatingOptions.initialization.default('uniform'),
  /** The strength of the penalty, as in scikit-learn's `ElasticNet`. Default 0. */
  alpha: perView(option.number({ min: 0 })).default(0),
  /** The share of the penalty that is L1; the rest is a ridge. Default 1. */
  l1Ratio: perView(option.number({ min: 0, max: 1 })).default(1),
  /** Visit coordinates in random order. The optimum is the same. Default false. */
  stochastic: option.boolean().default(false),
};

/** A vector that shrinks to this share of its length has vanished. */
const vanishing = 1e-10;

/** Mutually orthogonal vectors of unit variance, against which further ones are made so. */
export class Orthogonalizer {
  private readonly found: Float64Array[] = [];
  private readonly divisor: number;

  constructor(divisor: number) {
    this.divisor = divisor;
  }

  /** v less its regression on those so far, at unit variance; or zeros, if nothing is left. */
  residual(v: Float64Array): Float64Array {
    const rest = v.slice();
    for (const u of [...this.found, ...this.found])
      addScaled(rest, -dot(u, rest) / this.divisor, u, rest);
    const length = norm(rest);
    return scaled(rest, length > vanishing * norm(v) ? Math.sqrt(this.divisor) / length : 0, rest);
  }

  add(v: Float64Array): void {
    this.found.push(this.residual(v));
  }
}

/** A subclass says what the target is, and how the answer is scaled. Views are not deflated. */
export abstract class RegressionScheme implements Scheme {
  readonly positive: boolean;
  protected readonly training: Training;
  protected readonly penalties: Penalty[];
  private readonly regressors: Regressor[];
  private readonly starts = new Map<Initialization, Matrix[]>();

  constructor(training: Training, params: Resolved<typeof regressionOptions>) {
    const { views, eps, seed } = training;
    const alpha = eachView(params.alpha, 'alpha', views.length);
    const l1Ratio = eachView(params.l1Ratio, 'l1Ratio', views.length);
    const positive = eachView(params.positive, 'positive', views.length);
    const random = params.stochastic ? new Random(seed) : undefined;
    checkChance(training, (i) => alpha[i] === 0 && !positive[i]);
    this.positive = positive.includes(true);
    this.training = training;
    this.penalties = views.map((_, i) => ({
      alpha: alpha[i],
      l1Ratio: l1Ratio[i],
      positive: positive[i],
    }));
    this.regressors = views.map((x, i) => regressorFor(x, this.penalties[i], eps, random));
  }

  start(initialization: Initialization, index: number): Float64Array[] {
    const weights =
      this.starts.get(initialization) ?? initialWeights(initialization, this.training);
    this.starts.set(initialization, weights);
    return weights.map((w) => w.column(index));
  }

  variate(i: number, w: Float64Array): Float64Array {
    return this.training.views[i].times(asColumn(w)).data;
  }

  update(i: number, component: Component): Float64Array {
    const target = this.target(i, component);
    return this.finish(i, this.regressors[i].solve(target), target);
  }

  /** Ties leave the variates as they are, so they are broken once, at the end. */
  accept(component: Component): Float64Array[] {
    const weights = this.regressors.map((regressor, i) => {
      const target = this.target(i, component);
      const w = this.finish(i, regressor.shortest(regressor.solve(target), target), target);
      return norm(w) > 0 ? w : component.w[i];
    });
    this.remember({ w: weights, z: weights.map((w, i) => this.variate(i, w)) });
    return weights;
  }

  abstract objective(component: Component): number;

  /** What view i is regressed towards, at unit variance. */
  protected abstract target(i: number, component: Component): Float64Array;

  /** The factor on weights whose variate has this standard deviation. */
  protected abstract rescaling(deviation: number): number;

  /** Keeps later components' targets clear of this one. */
  protected abstract remember(component: Component): void;

  private finish(i: number, w: Float64Array, target: Float64Array): Float64Array {
    const { divisor, lengths } = this.training.views[i];
    const length = norm(this.variate(i, w));
    // A heavy ridge shrinks a fit without ending it, so only an unpenalised one is judged by size.
    const floor = this.penalties[i].alpha === 0 ? vanishing * norm(target) : 0;
    const factor = length > floor ? this.rescaling(length / Math.sqrt(divisor)) : 0;
    return w.map((value, j) => (lengths[j] > 0 ? factor * value : 0));
  }
}

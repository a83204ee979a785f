// The half of a model that needs only its coefficients: predicting and scoring.
import { BaseEstimator, Matrix, type MatrixLike, option, type Status } from '@dro/backend';
import {
  addScaled,
  invalidOption,
  mean,
  resolveOptions,
  scaled,
  toMatrix,
  toWeights,
} from '@dro/backend/internal';
import { type ClassifierType, lossesOf, type LossType, sigmoid } from '../training/losses.ts';
import type { Sample } from '../training/problem.ts';
import {
  fromSigns,
  type Labels,
  readLabels,
  readTargets,
  type Targets,
  toSigns,
} from './labels.ts';
import type { LinearParams } from './options.ts';
import { classScores, weightedMean } from './scores.ts';
import { columnsOf, decisionsOf, type LinearState } from './state.ts';

/** `One` for a model with one output, and otherwise `Several`. */
export type PerOutput<Outputs, One, Several> = Outputs extends 1
  ? One
  : number extends Outputs
    ? One | Several
    : Several;

/** What `predict` returns: a classifier's labels, or a regression's numbers. */
export type Predictions<Type, Outputs = 1> = Type extends ClassifierType
  ? Float64Array | string[]
  : PerOutput<Outputs, Float64Array, Matrix>;

/** What `score` returns: accuracy and macro-F1, or the mean squared error. */
export type Score<Type> = Type extends ClassifierType ? [accuracy: number, f1: number] : number;

const scoreOptions = { weights: option.data<ArrayLike<number>>() };

/** A linear or kernel function f, and what follows from it. */
export abstract class LinearPredictor<
  Type extends LossType,
  Options extends object,
  Params extends LinearParams,
  Outputs extends number,
> extends BaseEstimator<Options, Params, LinearState> {
  /** A coefficient for each column or support vector; with several outputs, a row of them each. */
  get theta(): PerOutput<Outputs, Float64Array, Matrix> {
    const { theta } = this.state;
    return (theta.rows === 1 ? theta.data : theta) as PerOutput<Outputs, Float64Array, Matrix>;
  }

  /** The constant term of f; with several outputs, one each. */
  get intercept(): PerOutput<Outputs, number, Float64Array> {
    const { intercepts: all } = this.state;
    return (all.length === 1 ? all[0] : all) as PerOutput<Outputs, number, Float64Array>;
  }

  /** A classifier's two labels, ascending. They are coded −1 and +1. */
  get classes(): Labels | undefined {
    return this.state.classes;
  }

  /** The rows zⱼ of a kernel model, for which f = Σ θⱼ·k(x, zⱼ) + intercept. */
  get supportVectors(): Matrix | undefined {
    return this.state.kernel?.supportVectors;
  }

  /** The robust risk plus the ridge, at the fitted coefficients. `undefined` after `load`. */
  get objective(): number {
    return this.state.report?.objective as number;
  }

  /** A bound on how far `objective` is above the optimum. `undefined` after `load`. */
  get gap(): number {
    return this.state.report?.gap as number;
  }

  /** How the fit ended. `undefined` after `load`. */
  get status(): Status {
    return this.state.report?.status as Status;
  }

  /** The number of steps that the fit took. `undefined` after `load`. */
  get iterations(): number {
    return this.state.report?.iterations as number;
  }

  /** gap / max(1, |objective|). `undefined` after `load`. */
  get residual(): number {
    return this.state.report?.residual as number;
  }

  /** f at each row. */
  decisionFunction(X: MatrixLike): PerOutput<Outputs, Float64Array, Matrix> {
    const f = this.decide(this.readRows(X));
    return (f.columns === 1 ? f.data : f) as PerOutput<Outputs, Float64Array, Matrix>;
  }

  /** f for regression. For a classifier, `classes[1]` where f ≥ 0 and otherwise `classes[0]`. */
  predict(X: MatrixLike): Predictions<Type, Outputs> {
    const { classes } = this.state;
    const f = this.decisionFunction(X);
    return (classes ? fromSigns(f as Float64Array, classes) : f) as Predictions<Type, Outputs>;
  }

  /** A column for each class, holding 1 − s and s = 1/(1 + e⁻ᶠ). Only `logistic` calibrates it. */
  predictProba(X: MatrixLike): Matrix {
    const { classes, modelType } = this.state;
    if (!classes) throw invalidOption(`predictProba needs a classifier; got '${modelType}'.`);
    const f = this.decide(this.readRows(X)).data;
    const probabilities = new Matrix(f.length, 2);
    f.forEach((value, i) => {
      probabilities.data[2 * i] = sigmoid(-value);
      probabilities.data[2 * i + 1] = sigmoid(value);
    });
    return probabilities;
  }

  /** The mean squared error, or a classifier's accuracy and macro-F1. */
  score(X: MatrixLike, y: Targets, options?: { weights?: ArrayLike<number> }): Score<Type> {
    const given = resolveOptions(scoreOptions, options).weights;
    const samples = this.readSamples(X, y);
    const [{ X: rows, y: signs }] = samples;
    const weights = given === undefined ? undefined : toWeights(given, 'weights', rows.rows);
    if (this.state.classes) {
      return classScores(signs, this.decide(rows).data, weights) as Score<Type>;
    }
    return weightedMean(this.lossesOn(samples, 'ols'), weights) as Score<Type>;
  }

  /** The loss of each row; with several outputs, their mean. */
  losses(X: MatrixLike, y: Targets): Float64Array {
    return this.lossesOn(this.readSamples(X, y), this.state.modelType);
  }

  /** The mean squared error of the predictions, with classes as ±1. */
  protected squaredError(sample: Sample): number {
    if (!this.state.classes) return mean(this.lossesOn([sample], 'ols'));
    return 4 * (1 - classScores(sample.y, this.decide(sample.X).data)[0]);
  }

  /** The decision function on checked rows, with a column for each output. */
  protected decide(X: Matrix): Matrix {
    return this.onBackend(() => decisionsOf(this.state, X));
  }

  /** Checks data for the fitted model, and gives a sample for each output. */
  protected readSamples(X: MatrixLike, y: Targets): Sample[] {
    const { modelType: type, classes, intercepts } = this.state;
    const rows = this.readRows(X);
    const targets = classes
      ? [toSigns(readLabels(y, 'y', rows.rows), classes)]
      : readTargets(y, rows.rows, intercepts.length);
    return targets.map((column) => ({ type, X: rows, y: column }));
  }

  private readRows(X: MatrixLike): Matrix {
    return toMatrix(X, 'X', { columns: columnsOf(this.state) });
  }

  private lossesOn(samples: Sample[], type: LossType): Float64Array {
    const f = this.decide(samples[0].X);
    const each = samples.map(({ y }, k) => lossesOf(type, y, f.column(k)));
    return scaled(
      each.reduce((total, losses) => addScaled(total, 1, losses)),
      1 / each.length,
    );
  }
}

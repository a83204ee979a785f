// What a fitted model holds, and how it is read from a user's own coefficients.
import { Matrix, type MatrixLike, option, type SolverReport } from '@dro/backend';
import {
  addToRows,
  describeValue,
  invalidInput,
  isMatrixLike,
  multiply,
  resolveOptions,
  toMatrix,
  toVector,
} from '@dro/backend/internal';
import { isClassifier, type LossType } from '../training/losses.ts';
import { type Expansion, expansionOn, kernelTimes } from './kernels.ts';
import { type Classes, type Labels, readLabels } from './labels.ts';
import type { LinearParams } from './options.ts';

/** How a fit ended. */
export interface FitReport extends SolverReport {
  objective: number;
  gap: number;
}

/** A fitted model. These fields are the saved format. */
export interface LinearState {
  modelType: LossType;
  /** A row of coefficients for each output. */
  theta: Matrix;
  intercepts: Float64Array;
  classes?: Classes;
  kernel?: Expansion;
  /** Absent after `load`. */
  report?: FitReport;
  /** What only some models have, such as a threshold. Absent after `load`. */
  fields?: Record<string, unknown>;
}

/** The number of columns that a fitted model takes. */
export function columnsOf({ kernel, theta }: LinearState): number {
  return (kernel?.supportVectors ?? theta).columns;
}

/** The decision function on trusted rows, with a column for each output. */
export function decisionsOf({ kernel, theta, intercepts }: LinearState, X: Matrix): Matrix {
  const f = kernel
    ? kernelTimes(kernel, X, theta.transpose())
    : multiply(X, theta, { transposeB: true });
  addToRows(f, 1, intercepts, f);
  const bad = f.data.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return f;
  throw invalidInput(`The prediction for X[${Math.floor(bad / f.columns)}] overflows float64.`);
}

const loadOptions = {
  /** One coefficient for each column or support vector; with several outputs, a row of them each. */
  theta: option.data<ArrayLike<number> | MatrixLike>(),
  /** Default 0. */
  intercept: option.data<number | ArrayLike<number>>(),
  /** Another name for `intercept`. */
  b: option.data<number | ArrayLike<number>>(),
  /** Another name for `intercept`. */
  bias: option.data<number | ArrayLike<number>>(),
  /** The rows of a kernel model, one for each coefficient. */
  supportVectors: option.data<MatrixLike>(),
  /** A classifier's two labels, ascending. Default −1 and 1. */
  classes: option.data<Labels>(),
};

/** Coefficients to install with `load`. */
export type LoadedCoefficients = {
  [Name in keyof typeof loadOptions]?: (typeof loadOptions)[Name]['traits']['fallback'];
} & { theta: ArrayLike<number> | MatrixLike };

function readClasses(given: unknown): Classes {
  const classes = Array.from<unknown>(readLabels(given, 'classes')) as Classes;
  if (classes.length === 2 && classes[0] < classes[1]) return classes;
  throw invalidInput(`classes must be two labels, ascending; got ${describeValue(classes)}.`);
}

function readIntercepts(given: unknown[], outputs: number): Float64Array {
  if (given.length > 1) throw invalidInput('Give only one of intercept, b and bias.');
  const [intercept = 0] = given;
  const each = typeof intercept === 'number' ? Array(outputs).fill(intercept) : intercept;
  return toVector(each, 'intercept', { length: outputs }).slice();
}

/** The state of a model with these options and the user's coefficients. */
export function loadState(given: unknown, params: LinearParams, outputs: number): LinearState {
  const { modelType, inputDim, kernel: name } = params;
  const loaded = resolveOptions(loadOptions, given);
  const vector = isMatrixLike(loaded.theta) ? undefined : toVector(loaded.theta, 'theta');
  const rows = vector ? new Matrix(1, vector.length, vector) : loaded.theta;
  const theta = toMatrix(rows, 'theta', { rows: outputs }).clone();
  const named = [loaded.intercept, loaded.b, loaded.bias].filter((value) => value !== undefined);
  const state: LinearState = { modelType, theta, intercepts: readIntercepts(named, outputs) };

  if (isClassifier(modelType)) state.classes = readClasses(loaded.classes ?? [-1, 1]);
  else if (loaded.classes !== undefined) {
    throw invalidInput(`classes were given, but the modelType '${modelType}' has none.`);
  }
  if ((name === 'linear') !== (loaded.supportVectors === undefined)) {
    throw invalidInput(
      name === 'linear'
        ? 'supportVectors were given, but the model has no kernel.'
        : `The kernel '${name}' needs supportVectors, one for each coefficient.`,
    );
  }
  if (name !== 'linear') {
    const support = toMatrix(loaded.supportVectors, 'supportVectors', { rows: theta.columns });
    state.kernel = expansionOn(params, support.clone(), support);
  }
  if (inputDim === undefined || inputDim === columnsOf(state)) return state;
  throw invalidInput(
    `The coefficients are for ${columnsOf(state)} columns, but inputDim is ${inputDim}.`,
  );
}

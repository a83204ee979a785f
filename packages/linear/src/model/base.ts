import { Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  dot,
  hadamard,
  invalidInput,
  invalidOption,
  mean,
  type OptionSpec,
  range,
  resolveOptions,
  tabulate,
  takeRows,
  toMatrix,
  toRecord,
  vstack,
} from '@dro/backend/internal';
import { meanLoss } from '../reweighting/mean-loss.ts';
import { isClassifier, isSmooth, lossesOf, type LossType } from '../training/losses.ts';
import type { Problem, Sample, Trial } from '../training/problem.ts';
import { predictionsOf, type Settings, type Solution, train, trialOf } from '../training/train.ts';
import { chooseExpansion, featuresOf, kernelNorm } from './kernels.ts';
import {
  type Classes,
  fromSigns,
  type Labels,
  readLabels,
  readTargets,
  takeLabels,
  type Targets,
  toSigns,
  twoClasses,
} from './labels.ts';
import {
  type Kernel,
  kernelOptions,
  type LinearOptions,
  linearOptions,
  type LinearParams,
} from './options.ts';
import { LinearPredictor } from './predictor.ts';
import { reportOn } from './report.ts';
import { leverages } from './scores.ts';
import { columnsOf, type LoadedCoefficients, loadState } from './state.ts';

/** The distribution on which a model does worst. */
export interface WorstDistribution {
  /** The rows and labels of its atoms. */
  samplePts: [X: Matrix, y: Labels];
  /** The probability of each atom. */
  weight: Float64Array;
  /** The row of the data that each atom comes from. */
  sourceIndex: Int32Array;
  /** The weighted loss. */
  expectedLoss: number;
}

/** The checked options of one call, beyond those that every model has. */
export type CallOptions = Record<string, unknown>;

/** The key of a method that this package needs, and that is no part of its interface. */
export const risksUnder = Symbol.for('dro.linear.risksUnder');

const { kernel: metric, ...kernelConstants } = kernelOptions;
const updateKernelOptions = { metric: metric.formerly('kernel'), ...kernelConstants };
const evaluateOptions = { fast: option.boolean().default(true) };
const worstOptions = { gamma: option.number({ above: 0, max: 1 }).default(1e-6) };

/**
 * A linear or kernel model that minimises a risk R plus ½·l2·‖θ‖². Here R is the mean loss; each
 * subclass replaces it by the worst expected loss over some distributions near the data.
 *
 * `Own` declares a subclass's further options, and `Call` is what its `fit` takes beside the data.
 */
export class BaseLinearDRO<
  Type extends LossType = 'svm',
  Own extends object = object,
  OwnParams extends object = Own,
  Call extends object = object,
  Outputs extends number = 1,
> extends LinearPredictor<Type, LinearOptions<Type> & Own, LinearParams & OwnParams, Outputs> {
  static override readonly type: string = 'BaseLinearDRO';
  static override readonly options: OptionSpec = linearOptions;

  /** Fits the model. If that fails, the model stays as it was. */
  fit(X: MatrixLike, y: Targets, options?: Call): this {
    const { params } = this;
    const call = resolveOptions(this.callOptions('fit'), options);
    const { samples, classes } = this.readTrainingData(X, y);
    const settings = this.settings(call);

    return this.onBackend(() => {
      const kernel = chooseExpansion(params, samples[0].X);
      const { features, map } = kernel ? featuresOf(kernel, samples[0].X) : {};
      const fits = samples.map((sample) => {
        const problem = this.problem(sample, call, classes);
        const rows = features ? { ...sample, X: features } : (problem.rows ?? sample);
        const solution = this.solve(rows, problem, settings, call);
        const { risk, fields } = solution.assessment ?? problem.assess(trialOf(rows, solution));
        return { solution, risk, fields };
      });
      const solutions = fits.map(({ solution }) => solution);
      const risks = fits.map(({ risk }) => risk);
      const rows = solutions
        .map(({ theta }) => (map ? predictionsOf(map, { theta, intercept: 0 }) : theta))
        .map((theta) => new Matrix(1, theta.length, theta));
      return this.setState({
        modelType: params.modelType,
        theta: vstack(rows),
        intercepts: Float64Array.from(solutions, ({ intercept }) => intercept),
        classes,
        kernel,
        report: reportOn(solutions, risks, settings),
        fields: fits[0].fields,
      });
    });
  }

  /**
   * Changes options: all of them, or none if any is refused. The coefficients are kept, unless the
   * loss, `fitIntercept`, a dimension or the kernel changes; then the model is unfitted.
   */
  update(options: LinearOptions & Own): this {
    const before = this.params;
    this.setParams(options as never);
    if (!this.isFitted) return this;
    const { params, state } = this;
    const ofKernel = params.kernel === 'linear' ? [] : (['kernelGamma', 'nComponents'] as const);
    const names = ['modelType', 'fitIntercept', 'kernel', ...ofKernel] as const;
    const isKept =
      names.every((name) => params[name] === before[name]) &&
      (params.inputDim ?? columnsOf(state)) === columnsOf(state) &&
      this.outputCount() === state.intercepts.length;
    return isKept ? this : this.setState(undefined);
  }

  /** Changes the kernel, which `metric` names, and unfits the model. */
  updateKernel(options: { metric?: Kernel } & OptionsOf<typeof kernelConstants>): this {
    resolveOptions(updateKernelOptions, options);
    const { metric: kernel, ...constants } = toRecord(options);
    const given = Object.entries({ kernel, ...constants }).filter(([, v]) => v !== undefined);
    return this.setParams(Object.fromEntries(given) as never).setState(undefined);
  }

  /** Installs coefficients without fitting. `objective` and the solver's other fields are unset. */
  load(coefficients: LoadedCoefficients): this {
    return this.setState(loadState(coefficients, this.params, this.outputCount()));
  }

  /**
   * Estimates the squared error on new data, given the training data. For `ols` the training error
   * is corrected by each row's leverage, which assumes a small radius; other types get no
   * correction. `fast: false` refits without each row in turn.
   */
  evaluate(X: MatrixLike, y: Targets, options?: { fast?: boolean } & Call): number {
    const spec = { ...this.callOptions('fit'), ...evaluateOptions };
    const { fast, ...call } = resolveOptions(spec, options);
    const sample = this.readOneSample(X, y, 'evaluate');
    if (!fast) return this.leaveOneOut(sample, call);
    if (sample.type !== 'ols') return this.squaredError(sample);
    return this.onBackend(() => {
      const { kernel } = this.state;
      const features = kernel ? featuresOf(kernel, sample.X).features : sample.X;
      const h = leverages(features, this.params.fitIntercept, this.params.l2);
      const squares = lossesOf('ols', sample.y, this.decide(sample.X).data);
      return mean(squares) + 2 * mean(hadamard(squares, h));
    });
  }

  /** The worst expected loss R on this data, at the present coefficients and options. */
  robustRisk(X: MatrixLike, y: Targets, options?: Call): number {
    const call = resolveOptions(this.callOptions('risk'), options);
    return this[risksUnder](X, y, (sample) => [this.problem(sample, call, this.state.classes)])[0];
  }

  /**
   * The distribution that attains `robustRisk`. Where the supremum is only approached, a share
   * `gamma` (default 1e-6) of one row is sent far away.
   */
  worstDistribution(
    X: MatrixLike,
    y: Targets,
    options?: { gamma?: number } & Call,
  ): WorstDistribution {
    const spec = { ...this.callOptions('risk'), ...worstOptions };
    const { gamma, ...call } = resolveOptions(spec, options);
    const sample = this.readOneSample(X, y, 'worstDistribution');
    const { classes, kernel } = this.state;
    return this.onBackend(() => {
      const problem = this.problem(sample, call, classes);
      const trial = this.trial(problem.rows ?? sample, problem, 0);
      const weight = problem.move || problem.rows ? undefined : problem.assess(trial).weights;
      const atoms = weight
        ? { X: sample.X.clone(), y: sample.y.slice(), weight, sourceIndex: range(0, weight.length) }
        : !kernel && problem.move?.(trial, gamma);
      if (!atoms) {
        const reason = problem.move ? ' with a kernel' : '';
        throw invalidOption(`${this.typeName} has no worstDistribution${reason}.`);
      }
      const losses = lossesOf(sample.type, atoms.y, this.decide(atoms.X).data);
      return {
        samplePts: [atoms.X, classes ? fromSigns(atoms.y, classes) : atoms.y],
        weight: atoms.weight,
        sourceIndex: atoms.sourceIndex,
        expectedLoss: dot(atoms.weight, losses),
      };
    });
  }

  /** Each of some problems' risks at the present coefficients, averaged over the outputs. */
  [risksUnder](X: MatrixLike, y: Targets, problems: (sample: Sample) => Problem[]): Float64Array {
    const risks = this.readSamples(X, y).map((sample, output) =>
      this.onBackend(() =>
        problems(sample).map((p) => p.assess(this.trial(p.rows ?? sample, p, output)).risk),
      ),
    );
    return tabulate(risks[0].length, (k) => mean(tabulate(risks.length, (j) => risks[j][k])));
  }

  /** The model's risk on a sample. This is all that most subclasses state. */
  protected problem(sample: Sample, call: CallOptions, classes?: Classes): Problem;
  protected problem(): Problem {
    return meanLoss;
  }

  /** Finds the coefficients. */
  protected solve(rows: Sample, problem: Problem, settings: Settings, call: CallOptions): Solution;
  protected solve(rows: Sample, problem: Problem, settings: Settings): Solution {
    return train(rows, problem, settings);
  }

  /** The options that `fit`, or the methods that assess the risk, take beside the data. */
  protected callOptions(method: 'fit' | 'risk'): OptionSpec;
  protected callOptions(): OptionSpec {
    return {};
  }

  /** The options that training reads. */
  protected settings(call: CallOptions): Settings;
  protected settings(): Settings {
    const { maxIterations = 500, tolerance = 1e-7 } = this.params;
    return { ...this.params, name: this.typeName, maxIterations, tolerance };
  }

  /** The number of outputs. */
  protected outputCount(): number {
    return 1;
  }

  /** Whether the objective is smooth enough for `solver: 'newton'`. */
  protected suitsNewton({ modelType }: LinearParams & OwnParams): boolean {
    return isSmooth(modelType);
  }

  protected override checkParams(params: LinearParams & OwnParams): void {
    if (params.solver !== 'newton' || this.suitsNewton(params)) return;
    throw invalidOption(
      `solver 'newton' does not suit ${this.typeName} with the modelType '${params.modelType}', ` +
        "whose objective has kinks. Use 'auto' or 'interior-point'.",
    );
  }

  /** A field that only this kind of model has. */
  protected field<Value>(name: string): Value {
    return this.state.fields?.[name] as Value;
  }

  private readTrainingData(X: MatrixLike, y: Targets): { samples: Sample[]; classes?: Classes } {
    const { modelType: type, inputDim } = this.params;
    const rows = toMatrix(X, 'X', { columns: inputDim });
    if (!isClassifier(type)) {
      const targets = readTargets(y, rows.rows, this.outputCount());
      return { samples: targets.map((column) => ({ type, X: rows, y: column })) };
    }
    const labels = readLabels(y, 'y', rows.rows);
    const classes = twoClasses(labels);
    return { samples: [{ type, X: rows, y: toSigns(labels, classes) }], classes };
  }

  private readOneSample(X: MatrixLike, y: Targets, method: string): Sample {
    if (this.state.intercepts.length === 1) return this.readSamples(X, y)[0];
    throw invalidOption(`${method} needs a model with one output.`);
  }

  private trial(rows: Sample, { penalty = 'none' }: Problem, output: number): Trial {
    const { kernel, theta: all } = this.state;
    const predictions = this.decide(rows.X).column(output);
    const row = all.row(output);
    const theta = kernel && penalty !== 'none' ? Float64Array.of(kernelNorm(kernel, row)) : row;
    return { ...rows, theta, predictions, losses: lossesOf(rows.type, rows.y, predictions) };
  }

  private leaveOneOut({ type, X, y }: Sample, { groups, ...call }: CallOptions): number {
    if (X.rows < 2) throw invalidInput('X has 1 row; leaving one out needs at least 2.');
    const labels = groups === undefined ? undefined : readLabels(groups, 'groups', X.rows);
    const errors = y.map((target, i) => {
      const kept = range(0, X.rows).filter((row) => row !== i);
      const options = labels ? { ...call, groups: takeLabels(labels, kept) } : call;
      const copy = this.clone().fit(takeRows(X, kept), takeLabels(y, kept), options as Call);
      return copy.squaredError({ type, X: takeRows(X, [i]), y: Float64Array.of(target) });
    });
    return mean(errors);
  }
}

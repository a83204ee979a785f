import { BaseEstimator, type Matrix, type MatrixLike, type SolverReport } from '@dro/backend';
import { invalidInput, type NestedParams, toMatrix } from '@dro/backend/internal';

const marker = Symbol.for('dro.Alignment');

// What pairs, groups and searchlights ask of a method. The keys are symbols, which keeps these
// methods out of the public interface and clear of a subclass's names.
export const restricted = Symbol.for('dro.align.restricted');
export const reversed = Symbol.for('dro.align.reversed');
export const announce = Symbol.for('dro.align.announce');
export const fitOutput = Symbol.for('dro.align.fitOutput');
export const report = Symbol.for('dro.align.report');

/**
 * A map from one subject's voxels to another's. Matrices are samples × voxels, and the rows of the
 * source X and the target Y correspond. A subclass needs only `fit` and `transform`.
 */
export abstract class BaseAlignment<
  Options extends object = object,
  Params extends object = Options,
  State = unknown,
> extends BaseEstimator<Options, Params, State> {
  #derived = new WeakMap<object, Map<string, unknown>>();

  /** Learns the map from X to Y. */
  abstract fit(X: MatrixLike, Y: MatrixLike): this;

  /** Applies the map to any number of rows. */
  abstract transform(X: MatrixLike): Matrix;

  /** Fits, then transforms X. */
  fitTransform(X: MatrixLike, Y: MatrixLike): Matrix {
    const source = toMatrix(X, 'X');
    this.fit(source, toMatrix(Y, 'Y'));
    return this.transform(source);
  }

  /** A copy of the options. */
  override getParams({ deep = false }: { deep?: boolean } = {}): Params & NestedParams {
    return super.getParams({ deep });
  }

  /** This method for some of `count` voxels, where its options describe voxels. */
  [restricted]?(voxels: Int32Array, count: number): BaseAlignment;

  /** This method with source and target exchanged, where its options tell them apart. */
  [reversed]?(): BaseAlignment;

  /** Warns if a fit from p voxels to q will take long, and says whether it did. */
  [announce]?(p: number, q: number): boolean;

  /** `fitTransform` up to rounding, where there is a shorter way to it. */
  [fitOutput]?(X: Matrix, Y: Matrix): Matrix;

  /** How the fit ended, where it iterates. */
  [report]?(): SolverReport | undefined;

  protected get [marker](): true {
    return true;
  }

  /** A value built from the state on first use, and kept until the next fit. It is never saved. */
  protected derived<T>(name: string, build: () => T): T {
    const values = this.#derived.get(this.state as object) ?? new Map<string, unknown>();
    this.#derived.set(this.state as object, values);
    if (!values.has(name)) values.set(name, this.onBackend(build));
    return values.get(name) as T;
  }

  /** Checks the arguments of `fit`. */
  protected readPair(
    X: MatrixLike,
    Y: MatrixLike,
    voxels: 'equal' | 'any',
  ): [source: Matrix, target: Matrix] {
    const source = toMatrix(X, 'X');
    const target = toMatrix(Y, 'Y', { rows: source.rows });
    if (voxels === 'equal' && source.columns !== target.columns) {
      throw invalidInput(
        `${this.typeName} needs as many voxels in the source as in the target; ` +
          `X has ${source.columns} columns and Y has ${target.columns}.`,
      );
    }
    return [source, target];
  }
}

/** Whether `value` is a {@link BaseAlignment}, from this copy of the package or any other. */
export function isAlignment(value: unknown): value is BaseAlignment {
  return typeof value === 'object' && value !== null && marker in value;
}

/** The method for some of `count` voxels: itself, unless its options have to be cut. */
export function restrict(method: BaseAlignment, voxels: Int32Array, count: number): BaseAlignment {
  return method[restricted]?.(voxels, count) ?? method;
}

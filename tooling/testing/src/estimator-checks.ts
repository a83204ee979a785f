// The contract that every estimator keeps.
import { type BaseEstimator, type ErrorCode, isDroError, Matrix } from '@dro/backend';
import { addScaled, maxAbs, messageOf, range, takeRows } from '@dro/backend/internal';

/** How to exercise one estimator. Its data is a list of matrices with equal rows, such as [X, y]. */
export interface EstimatorCase<Model> {
  /** A new, unfitted model. */
  create(): Model;
  data: readonly Matrix[];
  /** Fits the model to data of that form. It may be asynchronous. */
  fit(model: Model, data: Matrix[]): unknown;
  /** The model's output, with a row for each row of data. It must use at least the first matrix. */
  apply(model: Model, data: Matrix[]): Matrix | Matrix[];
  /** How far a subset's output may stray, relative to the largest output. Default 1e-9. */
  rounding?: number;
  /** False where the matrices may differ in rows, as two samples do. */
  pairedRows?: boolean;
}

function ensure(condition: boolean, message: string): void {
  if (!condition) throw new Error(message);
}

/** Requires the same shapes and the same bits. */
function ensureSame(a: readonly Matrix[], b: readonly Matrix[], message: string): void {
  const same = ({ rows, columns, data }: Matrix, other: Matrix): boolean =>
    rows === other.rows &&
    columns === other.columns &&
    data.every((value, k) => Object.is(value, other.data[k]));
  ensure(a.length === b.length && a.every((matrix, i) => same(matrix, b[i])), message);
}

async function ensureRefused(code: ErrorCode, what: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    return ensure(
      isDroError(error) && error.code === code,
      `${what} should be ${code}; got: ${messageOf(error)}`,
    );
  }
  throw new Error(`${what} was accepted.`);
}

/** Faulty forms of a matrix, by name. */
function spoil(matrix: Matrix): Record<string, Matrix> {
  const ragged = matrix.to2DArray();
  ragged[1].push(0);
  return {
    'An empty matrix': new Matrix(0, matrix.columns),
    'A ragged matrix': ragged as unknown as Matrix,
    'A NaN': matrix.clone().set(1, 0, NaN),
    'An infinity': matrix.clone().set(1, 0, Infinity),
  };
}

/** The shared checks, by name. Each rejects, with the reason, if the estimator breaks the contract. */
export function estimatorChecks<Model extends BaseEstimator>(
  subject: EstimatorCase<Model>,
): Record<string, () => Promise<void>> {
  const { create, fit, rounding = 1e-9, pairedRows = true } = subject;
  const [first, ...others] = subject.data;
  const copies = (): Matrix[] => subject.data.map((matrix) => matrix.clone());
  const output = (model: Model, data = copies()): Matrix[] => [subject.apply(model, data)].flat();
  const rowsOf = (pick: (rows: number) => Int32Array, matrices: readonly Matrix[]): Matrix[] =>
    matrices.map((matrix) => takeRows(matrix, pick(matrix.rows)));

  async function fitted(data = copies(), model = create()): Promise<Model> {
    await fit(model, data);
    return model;
  }

  return {
    async 'refuses use before fit'() {
      await ensureRefused('NOT_FITTED', 'Use before fit', () => output(create()));
    },

    async 'gives the same finite answer on a refit and from a clone'() {
      const model = await fitted();
      const expected = output(model);
      ensure(
        expected.every(({ data }) => Number.isFinite(maxAbs(data))),
        'The output is not finite.',
      );
      ensure(!model.clone().isFitted, 'A clone is already fitted.');
      ensureSame(output(await fitted(copies(), model.clone())), expected, 'A clone differs.');
      await fit(
        model,
        rowsOf((rows) => range(0, rows).reverse(), subject.data),
      );
      ensureSame(output(await fitted(copies(), model)), expected, 'A refit differs.');
    },

    async 'neither changes its inputs nor keeps them'() {
      const data = copies();
      const model = await fitted(data);
      const expected = output(model, data).map((matrix) => matrix.clone());
      ensureSame(data, subject.data, 'The inputs were changed.');
      for (const matrix of data) matrix.fill(7);
      ensureSame(output(model), expected, 'Editing the training data changed the model.');
    },

    async 'saves and loads exactly'() {
      const model = await fitted();
      const text = JSON.stringify(model);
      const owner = model.constructor as unknown as { fromJSON(saved: unknown): Model };
      const loaded = owner.fromJSON(JSON.parse(text));
      ensureSame(output(loaded), output(model), 'The loaded model gives another output.');
      ensure(JSON.stringify(loaded) === text, 'The loaded model saves differently.');
    },

    async 'treats a subset of rows like the whole'() {
      const model = await fitted();
      const pick = (rows: number): Int32Array => Int32Array.of(rows - 1, 0);
      const parts = output(model, rowsOf(pick, subject.data));
      output(model).forEach((whole, i) => {
        const error = maxAbs(addScaled(parts[i].data, -1, takeRows(whole, pick(whole.rows)).data));
        ensure(error <= rounding * maxAbs(whole.data), `A subset's output is off by ${error}.`);
      });
    },

    async 'refuses bad data, and stays as it was'() {
      const model = await fitted();
      const expected = output(model);
      for (const [what, bad] of Object.entries(spoil(first))) {
        await ensureRefused('INVALID_INPUT', `${what} in fit`, () => fit(model, [bad, ...others]));
        await ensureRefused('INVALID_INPUT', `${what} after fit`, () =>
          output(model, [bad, ...others]),
        );
      }
      if (pairedRows && others.length > 0) {
        const short = [first.clone().removeRow(0), ...others];
        await ensureRefused('INVALID_INPUT', 'A missing row', () => fit(model, short));
      }
      const wide = [first.clone().addColumn(first.column(0)), ...others];
      await ensureRefused('INVALID_INPUT', 'An extra column', () => output(model, wide));
      ensureSame(output(model), expected, 'A refused fit changed the model.');
    },

    async 'refuses an unknown option'() {
      await ensureRefused('INVALID_OPTION', 'An unknown option', () =>
        create().setParams({ noSuchOption: 1 }),
      );
    },
  };
}

// A model's `objective` option, and how the chosen class enters the tape.
import { Matrix, option } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { matrixOf, withGradients, withScratch } from '@dro/backend/autodiff-internal';
import {
  addToRows,
  columnSums,
  describeValue,
  findNonFinite,
  invalidOption,
  isMatrixLike,
  readMatrix,
} from '@dro/backend/internal';
import { lossOfCentred, type ObjectiveClass, type ObjectiveParams } from './base.ts';
import { CCA, GCCA, MCCA } from './spectral.ts';
import { TCCA } from './tensor.ts';

const classes = { CCA, MCCA, GCCA, TCCA };

/** The name of one of `objectives`. */
export type ObjectiveName = keyof typeof classes;

type Choice = ObjectiveName | ObjectiveClass;

const names = Object.keys(classes) as ObjectiveName[];

/** Our own classes are kept by name, so that a model which uses one can be saved. */
export const objectiveOption = option.either(
  option.choice(...names),
  option.custom<Choice, ObjectiveClass>(
    'a class such as objectives.CCA (not an instance)',
    (value) => typeof value === 'function' && value.prototype !== undefined,
    (chosen) => names.find((name) => classes[name] === chosen) ?? chosen,
  ),
);

/** What a user's objective returned, checked for its form. */
function readLoss(returned: unknown, z: readonly Matrix[]): [value: number, gradients: Matrix[]] {
  const { value, gradients } = (returned ?? {}) as { value?: unknown; gradients?: unknown };
  const refuse = (found: string): never => {
    const form = `{ value, gradients }, with ${z.length} gradients of ${z[0].rows} × ${z[0].columns}`;
    throw invalidOption(`The objective's loss must return ${form}; ${found}.`);
  };
  if (typeof value !== 'number') return refuse(`value is ${describeValue(value)}`);
  if (!Array.isArray(gradients) || gradients.length !== z.length) {
    return refuse(`gradients is ${describeValue(gradients)}`);
  }
  const matrices = z.map(({ rows, columns }, i) => {
    const name = `gradients[${i}]`;
    const found = isMatrixLike(gradients[i]) ? readMatrix(gradients[i], name) : undefined;
    if (found?.rows === rows && found.columns === columns) {
      return new Matrix(rows, columns, found.data);
    }
    return refuse(`${name} is ${describeValue(found ?? gradients[i])}`);
  });
  return [value, matrices];
}

/** Centres float32 values in place. A constant column's sum is exact, so it becomes exactly zero. */
function centre(z: Matrix): Matrix {
  return addToRows(
    z,
    -1,
    columnSums(z).map((total) => total / z.rows),
    z,
  );
}

/** The chosen objective of a batch of outputs, computed in float64 outside tfjs. */
export function objectiveOf(
  outputs: readonly tf.Tensor2D[],
  choice: Choice,
  { latentDimensions, r, eps }: ObjectiveParams,
): tf.Scalar {
  const options = { latentDimensions, r, eps };
  return withScratch((scratch) => {
    const z = outputs.map((output) => matrixOf(output, scratch(...output.shape)));
    // Outputs that have diverged are no fault of the input. Given NaN, the loop names the step.
    if (z.some(({ data }) => findNonFinite(data) >= 0)) return withGradients(outputs, NaN, z);
    if (typeof choice === 'string') {
      const gradients = z.map(({ rows, columns }) => scratch(rows, columns));
      const value = new classes[choice](options)[lossOfCentred](z.map(centre), gradients);
      return withGradients(outputs, value, gradients);
    }
    const objective = new choice(options);
    if (typeof objective.loss !== 'function') {
      throw invalidOption(`objective must be a class with a loss method; ${choice.name} has none.`);
    }
    // It may keep what it is given.
    return withGradients(outputs, ...readLoss(objective.loss(z.map((own) => own.clone())), z));
  });
}

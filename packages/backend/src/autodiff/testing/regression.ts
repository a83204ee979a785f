// The smallest model that uses the whole training loop: linear regression, with optional dropout.
import { option } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  dropout,
  gatherRows,
  mapRows,
  NeuralEstimator,
  shuffledBatches,
  tensorOf,
  toFloatArray,
  trainingOptions,
  variableOf,
} from '@dro/backend/autodiff-internal';

export class Regression extends NeuralEstimator {
  static type = 'Regression';
  static options = { ...trainingOptions, dropout: option.number().default(0), link: option.func() };

  get defaultBudget() {
    return { epochs: 3 };
  }

  get weights() {
    return this.learned.data;
  }

  fit([X, Y], options?) {
    return this.train([X, Y], options, ({ settings, resumed, random }) => {
      const x = toFloatArray(X, 'X');
      const [rows, columns] = x.shape;
      const y = toFloatArray(Y, 'Y', { rows });
      const batchSize = Math.min(settings.batchSize, rows);
      const w = variableOf(resumed ?? { shape: [columns, 1], data: new Float32Array(columns) });
      const { link = (t) => t } = this.params;
      const error = (a, b) => tf.mean(tf.square(tf.sub(link(tf.matMul(a, w)), b)));
      return {
        variables: [w],
        stepsPerEpoch: Math.floor(rows / batchSize),
        batches: () => shuffledBatches(rows, batchSize, random),
        loss: (batch) => {
          const inputs = dropout(tensorOf(gatherRows(x, batch)), this.params.dropout, random);
          const loss = error(inputs, tensorOf(gatherRows(y, batch)));
          return { loss, metrics: { rows: batch.length } };
        },
        validate: () => {
          const [a, b] = settings.validation.map((part) => tensorOf(toFloatArray(part, 'held')));
          return { objective: error(a, b).dataSync()[0] };
        },
        snapshot: () => arrayOf(w),
      };
    });
  }

  predict(X) {
    const w = this.learned;
    const x = toFloatArray(X, 'X', { columns: w.shape[0] });
    return this.compute(() => mapRows(x, (rows) => tf.matMul(rows, tensorOf(w)), 'Regression', 16));
  }
}

// What a model gives the training loop.
import type { Random } from '../../random.ts';
import type { tf } from '../tf.ts';
import type { Metrics } from './options.ts';

/** What one batch costs. */
export interface BatchLoss {
  /** What the optimiser descends. */
  loss: tf.Scalar;
  /** Figures for the record. `objective` is `loss`, unless it is given here. */
  metrics?: Record<string, tf.Tensor | number>;
}

/** A batch's loss, with its gradient in each variable. */
export interface BatchGradients {
  value: number;
  metrics: Metrics;
  gradients: readonly (tf.Tensor | undefined)[];
}

/**
 * A model in training, with live variables. Every method is synchronous and runs inside `compute`,
 * on the call's back end, so none needs to free a tensor.
 *
 * `Learned` is the plain data that the model keeps between calls: weights, running statistics and
 * whatever else a resumed run needs.
 */
export type TrainingTask<Learned, Batch = unknown> = TaskParts<Learned, Batch> & TaskLoss<Batch>;

/** A task gives its loss; or, if it has a faster way to them, the gradients too. Noise must come from `random`. */
type TaskLoss<Batch> =
  | { loss(batch: Batch, random: Random): BatchLoss }
  | { differentiate(batch: Batch, random: Random): BatchGradients };

interface TaskParts<Learned, Batch> {
  /** What the optimiser updates, in the same order when a run resumes. */
  readonly variables: readonly tf.Variable[];
  /** The number of batches that `batches` gives. */
  readonly stepsPerEpoch: number;
  /** One epoch's batches. They are drawn one at a time, off the tape, and may hold tensors. */
  batches(random: Random): Iterable<Batch>;
  /** Runs after each update, to clip weights, say. */
  afterStep?(): void;
  /** The metrics of the validation data, if there is any. It must change nothing. */
  validate?(): Metrics;
  /** A copy of all that has been learned so far. */
  snapshot(): Learned;
  /** Completes the weights that are about to be returned, with a final linear fit, say. */
  finish?(learned: Learned): Learned;
}

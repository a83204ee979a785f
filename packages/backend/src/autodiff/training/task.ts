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

/**
 * A model in training, with live variables. Every method is synchronous and runs inside `compute`,
 * on the call's back end, so none needs to free a tensor.
 *
 * `Learned` is the plain data that the model keeps between calls: weights, running statistics and
 * whatever else a resumed run needs.
 */
export interface TrainingTask<Learned, Batch = unknown> {
  /** What the optimiser updates, in the same order when a run resumes. */
  readonly variables: readonly tf.Variable[];
  /** The number of batches that `batches` gives. */
  readonly stepsPerEpoch: number;
  /** One epoch's batches. They are drawn one at a time, off the tape, and may hold tensors. */
  batches(random: Random): Iterable<Batch>;
  /** Runs on the tape, once for each step. Dropout and noise must come from `random`. */
  loss(batch: Batch, random: Random): BatchLoss;
  /** Runs after each update, to clip weights, say. */
  afterStep?(): void;
  /** The metrics of the validation data, if there is any. It must change nothing. */
  validate?(): Metrics;
  /** A copy of all that has been learned so far. */
  snapshot(): Learned;
  /** Completes the weights that are about to be returned, with a final linear fit, say. */
  finish?(learned: Learned): Learned;
}

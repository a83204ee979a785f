import type { MatrixLike } from '@dro/backend';
import type { FitOptions } from '@dro/backend/autodiff';
import {
  NeuralEstimator,
  type RunStart,
  type TrainingParams,
  type TrainingTask,
} from '@dro/backend/autodiff-internal';
import { type Pair, SamplePair, type Samples } from './samples.ts';

/** An estimator that learns a map from two unpaired samples, in 2000 steps by default. */
export abstract class TransportEstimator<
  Options extends object,
  Params extends TrainingParams,
  Learned,
> extends NeuralEstimator<Options, Params, Learned> {
  /** Learns the map. The two sides may differ in rows, and either may be a sampler. */
  fit(
    source: Samples,
    target: Samples,
    options?: FitOptions<readonly [MatrixLike, MatrixLike], this>,
  ): Promise<this> {
    return this.train<Pair>([source, target], options, (start) => {
      const { settings, random, resumed } = start;
      const columns = this.dimensionOf(resumed);
      return this.task(new SamplePair(source, target, settings, random, columns), start);
    });
  }

  protected get defaultBudget(): { maxIterations: number } {
    return { maxIterations: 2000 };
  }

  /** The columns that both samples must have, if a network has already fixed them. */
  protected abstract dimensionOf(resumed: Learned | undefined): number | undefined;

  /** The training on these samples. */
  protected abstract task(
    samples: SamplePair,
    start: RunStart<Learned>,
  ): TrainingTask<Learned, Pair>;
}

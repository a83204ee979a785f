import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { solverOptions } from '@dro/backend/internal';
import { commonOptions } from '../model/options.ts';

/** The declarations behind {@link ProbabilisticCCAOptions}. */
export const probabilisticOptions = {
  ...commonOptions,
  ...solverOptions,
  /** Sample the posterior (the default), approximate it, or maximise the likelihood. */
  inference: option.choice('nuts', 'variational', 'ml').default('nuts'),
  /** The draws to keep, from each chain. Default 1000. */
  numSamples: option.integer({ min: 1 }).default(1000).formerly('n_posterior_samples'),
  /** The draws that tune each chain, and are then dropped. Default 500. */
  numWarmup: option.integer({ min: 0 }).default(500).formerly('n_warmup'),
  /** The number of chains. Default 2. */
  numChains: option.integer({ min: 1 }).default(2),
  /** The acceptance that the step size is tuned to. Higher avoids divergences. Default 0.8. */
  targetAccept: option.number({ above: 0, below: 1 }).default(0.8),
  /** A draw takes at most 2^maxTreeDepth gradients. Default 10. */
  maxTreeDepth: option.integer({ min: 1, max: 30 }).default(10),
  /** The most steps of EM, or of the variational fit. Default 2000. */
  maxIterations: solverOptions.maxIterations.default(2000),
  /** On EM's gain in mean log-likelihood (default 1e-8), or the bound's relative change (1e-4). */
  tolerance: solverOptions.tolerance,
  /** Adam's step size in the variational fit. Default 0.01. */
  learningRate: option.number({ above: 0 }).default(0.01),
};

/** The options of `ProbabilisticCCA`. */
export type ProbabilisticCCAOptions = OptionsOf<typeof probabilisticOptions>;

/** The options, checked and completed. */
export type ProbabilisticParams = Resolved<typeof probabilisticOptions>;

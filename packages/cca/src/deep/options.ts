// The options that models, objectives and networks share.
import { option, type OptionsOf } from '@dro/backend';
import type { OptionSpec } from '@dro/backend/internal';

/** What a user may pass. Only `latentDimensions` has no default. */
export type Given<Spec extends OptionSpec> = OptionsOf<Spec> & { latentDimensions: number };

export const latentOptions = {
  /** k, the number of latent dimensions. Required. */
  latentDimensions: option.integer({ min: 1 }).required().formerly('latent_dims', 'n_components'),
};

export const ridgeOptions = {
  /** Shrinks each view's covariance C to (1 − r)·C + r·I before whitening. Default 0. */
  r: option.number({ min: 0, max: 1 }).default(0),
  /** Jitter, as a share of each view's mean variance. Default 1e-5. */
  eps: option.number({ min: 0 }).default(1e-5).formerly('reg_covar'),
};

import { option, type OptionsOf, type Resolved } from '@dro/backend';
import type { SolveOptions } from '../solve/options.ts';
import { planOptions, PlanTransport } from './plan-transport.ts';

const sinkhornOptions = {
  /** The entropic ε, in the units of the normalised cost. Default 1. */
  regE: option.number({ above: 0 }).default(1),
  ...planOptions,
};

const unbalancedOptions = {
  ...sinkhornOptions,
  /** ρ, the price of missing either marginal. Default 0.1. */
  regM: option.number({ above: 0, infinite: true }).default(0.1),
};

/** The options of {@link EMDTransport}. */
export type EMDTransportOptions = OptionsOf<typeof planOptions>;

/** The options of {@link SinkhornTransport}. */
export type SinkhornTransportOptions = OptionsOf<typeof sinkhornOptions>;

/** The options of {@link UnbalancedSinkhornTransport}. */
export type UnbalancedSinkhornTransportOptions = OptionsOf<typeof unbalancedOptions>;

/** Domain adaptation by the exact plan. */
export class EMDTransport extends PlanTransport<EMDTransportOptions, Resolved<typeof planOptions>> {
  static override readonly type = 'EMDTransport';
  static override readonly options = planOptions;

  protected problem(): SolveOptions {
    return {};
  }
}

/** Domain adaptation by the entropic plan, which moves neighbours more alike. */
export class SinkhornTransport extends PlanTransport<
  SinkhornTransportOptions,
  Resolved<typeof sinkhornOptions>
> {
  static override readonly type = 'SinkhornTransport';
  static override readonly options = sinkhornOptions;

  protected problem(): SolveOptions {
    return { reg: this.params.regE };
  }
}

/** Domain adaptation by an unbalanced entropic plan, for outliers or classes of unequal shares. */
export class UnbalancedSinkhornTransport extends PlanTransport<
  UnbalancedSinkhornTransportOptions,
  Resolved<typeof unbalancedOptions>
> {
  static override readonly type = 'UnbalancedSinkhornTransport';
  static override readonly options = unbalancedOptions;

  protected problem(): SolveOptions {
    return { reg: this.params.regE, unbalanced: this.params.regM };
  }
}

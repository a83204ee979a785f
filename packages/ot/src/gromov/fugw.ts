// Fused unbalanced Gromov-Wasserstein: the joint across-spaces problem on two square matrices.
import {
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  withBackend,
} from '@dro/backend';
import {
  addScaled,
  describeValue,
  invalidInput,
  maxAbs,
  resolveOptions,
  sum,
  tabulate,
} from '@dro/backend/internal';
import { checkMagnitude } from '../arrays/magnitude.ts';
import type { Cost } from '../cost/cost.ts';
import { toFullCost } from '../geometry/full-cost.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { descentGradients } from './across-spaces.ts';
import { BlockDescent, type DescentSettings } from './block-descent.ts';
import type { CouplingSpec } from './coupling.ts';
import { descentOptions, type DualPair, toCouplingSpec } from './inputs.ts';
import { fugwPaper } from './papers.ts';
import { type AcrossSpacesResult, resultOf } from './result.ts';
import { LossTensor } from './structure.ts';

const fugwOptions = {
  /** The weights of the source's points. Default 1/n each. */
  wx: option.data<ArrayLike<number> | null>(),
  /** The weights of the target's points. Default 1/m each. */
  wy: option.data<ArrayLike<number> | null>(),
  /** The regulariser's weight. Default 0. */
  epsilon: option.number({ min: 0 }).default(0),
  /** The weight of `M`. The quadratic term's is always 1. Default 0. */
  alpha: option.number({ min: 0 }).default(0),
  /** A linear cost between the source's points and the target's. */
  M: option.data<MatrixLike | null>(),
  /** The plan that both plans start from. Default wx⊗wy. */
  initPi: option.data<MatrixLike | null>(),
  /** Potentials to start the first solves from. */
  initDuals: option.data<DualPair | null>(),
  ...descentOptions,
};

/** The options of {@link fusedUnbalancedGromovWasserstein}. */
export type FugwOptions = OptionsOf<typeof fugwOptions>;

/** The gradients of a fused unbalanced Gromov-Wasserstein value. */
export interface FugwGradients {
  Cx: Matrix;
  Cy: Matrix;
  wx: Float64Array;
  wy: Float64Array;
  M?: Matrix;
}

/** A user's costs within one space: square, and finite. */
export function toStructureCost(like: MatrixLike | Geometry, name: string): Cost {
  const cost = toFullCost(like, name);
  if (cost.rows !== cost.columns)
    throw invalidInput(`${name} must be square; got ${describeValue(cost)}.`);
  const [A, B] = cost.factors() ?? [];
  // Factors are never multiplied out, so their product is only bounded, column by column.
  const largest =
    A && B
      ? sum(tabulate(A.columns, (k) => maxAbs(A.column(k)) * maxAbs(B.column(k))))
      : maxAbs(cost.matrix().data);
  checkMagnitude(largest, name);
  return cost;
}

/** The descent on two plans that share everything in `spec`, and halve its linear term. */
export function fusedDescent(
  [Cx, Cy]: readonly Cost[],
  spec: CouplingSpec,
  settings: DescentSettings & Pick<Resolved<typeof descentOptions>, 'regMarginals' | 'divergence'>,
): BlockDescent {
  const samples = { ...spec, alpha: spec.alpha / 2 };
  const features = { ...samples, start: spec.start?.clone() };
  const { regMarginals: rho, divergence } = settings;
  const loss = LossTensor.squared(Cx, Cy);
  return new BlockDescent(
    { loss, samples, features, rho, divergence, joint: true, equalMass: true },
    settings,
  );
}

/** Each input plays two roles, so its gradient is the sum of two. */
export function fusedGradients(descent: BlockDescent, [Cx, Cy]: readonly Cost[]): FugwGradients {
  const { X, Y, wxSamp, wxFeat, wySamp, wyFeat, MSamp, MFeat } = descentGradients(
    descent,
    Cx.matrix(),
    Cy.matrix(),
  );
  return {
    Cx: X,
    Cy: Y,
    wx: addScaled(wxSamp, 1, wxFeat),
    wy: addScaled(wySamp, 1, wyFeat),
    ...(MSamp &&
      MFeat && { M: new Matrix(MSamp.rows, MSamp.columns, addScaled(MSamp.data, 1, MFeat.data)) }),
  };
}

/**
 * Matches two spaces by the costs within each, `Cx` and `Cy`, and by a linear cost `M` between
 * them. Marginals are priced, not imposed. The answer is a stationary point of the problem with
 * two plans, whose minimum bounds that of the problem with one from below.
 */
export function fusedUnbalancedGromovWasserstein(
  Cx: MatrixLike | Geometry,
  Cy: MatrixLike | Geometry,
  options?: FugwOptions,
): AcrossSpacesResult<FugwGradients> {
  const settings = resolveOptions(fugwOptions, options);
  return withBackend(settings.backend, () => {
    const costs = [toStructureCost(Cx, 'Cx'), toStructureCost(Cy, 'Cy')];
    const spec = toCouplingSpec(
      {
        shape: [costs[0].rows, costs[1].rows],
        weights: [
          ['wx', settings.wx],
          ['wy', settings.wy],
        ],
        epsilon: settings.epsilon,
        alpha: settings.alpha,
        linear: ['M', settings.M],
        start: ['initPi', settings.initPi],
        potentials: ['initDuals', settings.initDuals],
      },
      settings.regMarginals,
    );
    const descent = fusedDescent(costs, spec, settings);
    const report = descent.run('Fused unbalanced Gromov-Wasserstein');
    const gradients = settings.gradients ? fusedGradients(descent, costs) : undefined;
    return resultOf(descent, report, { gradients, papers: [fugwPaper] });
  });
}

/** The value of {@link fusedUnbalancedGromovWasserstein}. */
export function fusedUnbalancedGromovWasserstein2(
  Cx: MatrixLike | Geometry,
  Cy: MatrixLike | Geometry,
  options?: FugwOptions,
): number {
  return fusedUnbalancedGromovWasserstein(Cx, Cy, options).value;
}

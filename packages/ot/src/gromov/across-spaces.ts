// The general across-spaces problem, and unbalanced co-optimal transport.
import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  withBackend,
} from '@dro/backend';
import { resolveOptions, times, toMatrix } from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { DenseCost } from '../cost/stored.ts';
import { pairOption } from '../runtime/parameters.ts';
import { BlockDescent } from './block-descent.ts';
import { descentOptions, type DualPair, toCouplingSpec, entriesOfPair } from './inputs.ts';
import { squaredLossGradients } from './loss-gradients.ts';
import { fugwPaper, ucootPaper } from './papers.ts';
import { type AcrossSpacesGradients, type AcrossSpacesResult, resultOf } from './result.ts';
import { LossTensor } from './structure.ts';
import { weightGradientsOf } from './weight-gradients.ts';

const ucootOptions = {
  /** The weights of X's rows. Like the next three, they default to uniform with sum 1. */
  wxSamp: option.data<ArrayLike<number> | null>(),
  /** The weights of X's columns. */
  wxFeat: option.data<ArrayLike<number> | null>(),
  /** The weights of Y's rows. */
  wySamp: option.data<ArrayLike<number> | null>(),
  /** The weights of Y's columns. */
  wyFeat: option.data<ArrayLike<number> | null>(),
  /** The regulariser's weight on the sample plan, and on the feature plan. Default 0. */
  epsilon: pairOption({ min: 0 }).default(0),
  /** The weights of `MSamp` and `MFeat`. Default 0. */
  alpha: pairOption({ min: 0 }).default(0),
  /** A linear cost between the rows of X and those of Y. */
  MSamp: option.data<MatrixLike | null>(),
  /** A linear cost between their columns. */
  MFeat: option.data<MatrixLike | null>(),
  /** Require the two plans to have one mass. Default `true`. */
  rescalePlan: option.boolean().default(true),
  /** The sample and feature plans to start from. Default: the products of the weights. */
  initPi: option.data<readonly [MatrixLike | null, MatrixLike | null] | null>(),
  /** Potentials to start each plan's first solve from. */
  initDuals: option.data<readonly [DualPair | null, DualPair | null] | null>(),
  ...descentOptions,
};

const generalOptions = {
  ...ucootOptions,
  /** One regulariser on P⊗Q, weighted by the first `epsilon`, or one on each. Default `'joint'`. */
  regType: option.choice('joint', 'independent').default('joint'),
};

/** The options of {@link unbalancedCoOptimalTransport}. */
export type CoOptimalOptions = OptionsOf<typeof ucootOptions>;

/** The options of {@link fusedUnbalancedAcrossSpacesDivergence}. */
export type AcrossSpacesOptions = OptionsOf<typeof generalOptions>;

/** The gradients of the objective at the present plans. */
export function descentGradients(
  descent: BlockDescent,
  X: Matrix,
  Y: Matrix,
): AcrossSpacesGradients {
  const { P, Q } = descent;
  const [inX, inY] = squaredLossGradients(X, Y, P.plan, Q.plan);
  const [[wxSamp, wySamp], [wxFeat, wyFeat]] = [P, Q].map((own) => weightGradientsOf(descent, own));
  return {
    X: inX,
    Y: inY,
    wxSamp,
    wxFeat,
    wySamp,
    wyFeat,
    ...(P.spec.linear && { MSamp: times(P.spec.alpha, P.plan) }),
    ...(Q.spec.linear && { MFeat: times(Q.spec.alpha, Q.plan) }),
  };
}

function solveAcrossSpaces(
  givenX: MatrixLike,
  givenY: MatrixLike,
  settings: Resolved<typeof generalOptions>,
  name: string,
): AcrossSpacesResult {
  return withBackend(settings.backend, () => {
    const X = squarable(toMatrix(givenX, 'X'), 'X');
    const Y = squarable(toMatrix(givenY, 'Y'), 'Y');
    const { regMarginals: rho, divergence, rescalePlan: equalMass } = settings;
    const joint = settings.regType === 'joint';
    const [starts, duals] = [
      entriesOfPair(['initPi', settings.initPi]),
      entriesOfPair(['initDuals', settings.initDuals]),
    ];
    const [samples, features] = (['Samp', 'Feat'] as const).map((kind, k) =>
      toCouplingSpec(
        {
          shape: k === 0 ? [X.rows, Y.rows] : [X.columns, Y.columns],
          weights: [
            [`wx${kind}`, settings[`wx${kind}`]],
            [`wy${kind}`, settings[`wy${kind}`]],
          ],
          epsilon: settings.epsilon[joint ? 0 : k],
          alpha: settings.alpha[k],
          linear: [`M${kind}`, settings[`M${kind}`]],
          start: [`initPi[${k}]`, starts[k]],
          potentials: [`initDuals[${k}]`, duals[k]],
        },
        rho,
      ),
    );

    const loss = LossTensor.squared(new DenseCost(X), new DenseCost(Y));
    const descent = new BlockDescent(
      { loss, samples, features, rho, divergence, joint, equalMass },
      settings,
    );
    const report = descent.run(name);
    const gradients = settings.gradients ? descentGradients(descent, X, Y) : undefined;
    return resultOf(descent, report, {
      gradients,
      papers: joint ? [ucootPaper, fugwPaper] : [ucootPaper],
    });
  });
}

/**
 * Matches the rows of X with those of Y by one plan, and their columns by another, so that matched
 * entries are close. Marginals are priced, not imposed. The answer is a stationary point.
 */
export function fusedUnbalancedAcrossSpacesDivergence(
  X: MatrixLike,
  Y: MatrixLike,
  options?: AcrossSpacesOptions,
): AcrossSpacesResult {
  return solveAcrossSpaces(
    X,
    Y,
    resolveOptions(generalOptions, options),
    'Transport across spaces',
  );
}

/** {@link fusedUnbalancedAcrossSpacesDivergence} with a regulariser for each plan. */
export function unbalancedCoOptimalTransport(
  X: MatrixLike,
  Y: MatrixLike,
  options?: CoOptimalOptions,
): AcrossSpacesResult {
  const settings = { ...resolveOptions(ucootOptions, options), regType: 'independent' as const };
  return solveAcrossSpaces(X, Y, settings, 'Co-optimal transport');
}

/** The value of {@link unbalancedCoOptimalTransport}. */
export function unbalancedCoOptimalTransport2(
  X: MatrixLike,
  Y: MatrixLike,
  options?: CoOptimalOptions,
): number {
  return unbalancedCoOptimalTransport(X, Y, options).value;
}

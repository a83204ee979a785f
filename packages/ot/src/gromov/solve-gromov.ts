import {
  backendInfo,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  columnSums,
  extent,
  invalidInput,
  invalidOption,
  pickOptions,
  resolveOptions,
  rowSums,
  scaled,
  solverOptions,
  sum,
  times,
  toMatrix,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { isSymmetricCost } from '../cost/statistics.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { cite } from '../result/citations.ts';
import { OTResult, type VectorPair } from '../result/result.ts';
import { solveOptions, toWeightPair, weightOptions } from '../solve/options.ts';
import { isBalanced } from '../solve/problem.ts';
import { solve } from '../solve/solve.ts';
import { l1Distance } from '../weights/l1-distance.ts';
import { ConditionalGradient } from './conditional-gradient.ts';
import { outerProduct } from './coupling.ts';
import { fusedDescent, fusedGradients, toStructureCost } from './fugw.ts';
import { descentOptions, isGiven, toStart } from './inputs.ts';
import { klLossGradients, squaredLossGradients } from './loss-gradients.ts';
import { fugwPaper, gromovPapers } from './papers.ts';
import { resultOf } from './result.ts';
import { LossTensor } from './structure.ts';

const gromovOptions = {
  ...weightOptions,
  /** A linear cost between the two spaces' points. */
  M: option.data<MatrixLike | null>(),
  /** The quadratic term's share, with the rest going to `M`. Default 0.5; without `M`, always 1. */
  alpha: option.number({ min: 0, max: 1 }).default(0.5),
  /** (s − t)², or s·log(s/t) − s + t, which needs Ca ≥ 0 and Cb > 0. Default `'l2'`. */
  loss: option.choice('l2', 'kl').default('l2'),
  /** Whether Ca and Cb are both symmetric. By default, this is detected. */
  symmetric: option.boolean(),
  /** ε, the regulariser's weight. Default 0, even for geometries. */
  reg: option.number({ min: 0 }).default(0).formerly('epsilon'),
  /** The regulariser: KL(P | a⊗b), or Σ P(log P − 1). Default `'kl'`. */
  regType: option.choice('kl', 'entropy').default('kl'),
  unbalanced: solveOptions.unbalanced,
  unbalancedType: solveOptions.unbalancedType,
  /** The plan to start from. If balanced, it must have the marginals. Default a⊗b/Σa. */
  planInit: option.data<MatrixLike | null>(),
  gradients: solveOptions.gradients,
  ...solverOptions,
  ...backendOptions,
};

/** The options of {@link solveGromov}. The limits default to 1000 and 1e-9; unbalanced, 100 and 1e-7. */
export type GromovOptions = OptionsOf<typeof gromovOptions>;

/** The gradients of a Gromov-Wasserstein value. */
export interface GromovGradients {
  Ca: Matrix;
  Cb: Matrix;
  M?: Matrix;
  a: Float64Array;
  b: Float64Array;
}

type Settings = Resolved<typeof gromovOptions>;

/** The checked data. */
interface Inputs {
  costs: Cost[];
  weights: VectorPair;
  M?: Matrix;
  alpha: number;
  start?: Matrix;
}

function checkMarginals(start: Matrix, [a, b]: VectorPair): void {
  const error = Math.max(l1Distance(rowSums(start), a), l1Distance(columnSums(start), b));
  if (error > 1e-6 * sum(a)) {
    throw invalidInput(
      `planInit must have the marginals a and b, but is off by ${error.toPrecision(3)}.`,
    );
  }
}

function klLoss([Ca, Cb]: Cost[]): LossTensor {
  const [leastA, leastB] = [Ca, Cb].map((cost) => extent(cost.matrix().data)[0]);
  if (leastA >= 0 && leastB > 0) return LossTensor.kl(Ca.matrix(), Cb.matrix());
  throw invalidInput(
    `The 'kl' loss needs Ca ≥ 0 and Cb > 0; their least entries are ${leastA} and ${leastB}.`,
  );
}

/** Whether a cost is symmetric. Factors may be too large to check, and their second product is cheap. */
function isKnownSymmetric(cost: Cost): boolean {
  return !cost.factors() && isSymmetricCost(cost);
}

function solveBalanced(inputs: Inputs, settings: Settings): OTResult<GromovGradients> {
  const { costs, weights, M, alpha } = inputs;
  const { reg: epsilon, regType, maxIterations = 1000, tolerance = 1e-9 } = settings;
  const loss = settings.loss === 'kl' ? klLoss(costs) : LossTensor.squared(costs[0], costs[1]);
  const symmetric = settings.symmetric ?? costs.every(isKnownSymmetric);
  const start = inputs.start ?? outerProduct(...weights, 1 / sum(weights[0]));
  const solver = new ConditionalGradient(
    { loss, symmetric, weights, alpha, M, epsilon, regType },
    start,
  );
  const { error, ...report } = solver.run({ ...settings, maxIterations, tolerance });
  const { plan, last } = solver;

  function gradients(): GromovGradients {
    const [X, Y] = costs.map((cost) => cost.matrix());
    const [Ca, Cb] =
      settings.loss === 'kl' ? klLossGradients(X, Y, plan) : squaredLossGradients(X, Y, plan, plan);
    const [a, b] = last?.weightGradients() ?? weights.map((own) => scaled(own, 0));
    return {
      Ca: times(alpha, Ca),
      Cb: times(alpha, Cb),
      a,
      b,
      ...(M && { M: times(1 - alpha, plan) }),
    };
  }

  return new OTResult({
    ...report,
    ...solver.values(),
    plan,
    potentials: last?.potentials,
    gradients: settings.gradients ? gradients() : undefined,
    log: { method: 'conditional_gradient', error },
    backend: backendInfo().name,
    citation: cite(gromovPapers),
  });
}

/** α times a problem of fused unbalanced Gromov-Wasserstein, whose products count each term twice. */
function solveUnbalanced(inputs: Inputs, settings: Settings): OTResult<GromovGradients> {
  const { costs, weights, M: linear, alpha, start } = inputs;
  const spec = {
    weights,
    linear,
    start,
    alpha: (1 - alpha) / alpha,
    epsilon: settings.reg / (2 * alpha),
  };
  const descent = fusedDescent(
    costs,
    spec,
    resolveOptions(descentOptions, {
      ...pickOptions(solverOptions, settings),
      regMarginals: settings.unbalanced.map((rho) => rho / (2 * alpha)),
      divergence: settings.unbalancedType,
    }),
  );
  const report = descent.run('Unbalanced Gromov-Wasserstein');

  function gradients(): GromovGradients {
    const { Cx, Cy, wx, wy, M } = fusedGradients(descent, costs);
    const [a, b] = [scaled(wx, alpha), scaled(wy, alpha)];
    return { Ca: times(alpha, Cx), Cb: times(alpha, Cy), a, b, ...(M && { M: times(alpha, M) }) };
  }

  return resultOf(descent, report, {
    gradients: settings.gradients ? gradients() : undefined,
    papers: [fugwPaper],
    factor: alpha,
  });
}

/** With α = 0 the structures drop out, and what is left is `solve` on M. */
function solveLinear(costs: Cost[], M: Matrix, settings: Settings): OTResult<GromovGradients> {
  const result = solve(M, pickOptions(solveOptions, settings));
  const { value, valueLinear, plan, potentials, gap, log, backend, citation } = result;
  const { status, iterations, residual } = result;
  const [Ca, Cb] = result.gradients ? costs.map(({ rows }) => new Matrix(rows, rows)) : [];
  return new OTResult({
    ...{ value, valueLinear, plan, potentials, gap, log, backend, citation },
    ...{ status, iterations, residual },
    valueQuad: 0,
    gradients: result.gradients && { ...result.gradients, Ca, Cb, M: plan?.clone() },
  });
}

function checkUnbalanced({ loss, regType, reg, unbalanced }: Settings): void {
  if (loss !== 'l2') throw invalidOption("With unbalanced, loss must be 'l2'.");
  if (regType !== 'kl')
    throw invalidOption('With unbalanced, regType must be left out: unbalancedType sets it.');
  if (reg === 0 && unbalanced.includes(Infinity)) {
    throw invalidOption(
      'With one marginal relaxed and the other constrained, reg must be positive.',
    );
  }
}

/**
 * Matches two spaces by the costs within each: minimises α·Σ L(Caᵢₖ, Cbⱼₗ)PᵢⱼPₖₗ + (1 − α)⟨M,P⟩ +
 * εR(P). The problem is not convex, and the answer is a stationary point reached from the start.
 */
export function solveGromov(
  Ca: MatrixLike | Geometry,
  Cb: MatrixLike | Geometry,
  options?: GromovOptions,
): OTResult<GromovGradients> {
  const settings = resolveOptions(gromovOptions, options);
  const balanced = isBalanced({ rho: settings.unbalanced });
  if (!balanced) checkUnbalanced(settings);
  return withBackend(settings.backend, () => {
    const costs = [toStructureCost(Ca, 'Ca'), toStructureCost(Cb, 'Cb')];
    const [rows, columns] = [costs[0].rows, costs[1].rows];
    const weights = toWeightPair(settings, [rows, columns], balanced);
    const M = isGiven(settings.M) ? toMatrix(settings.M, 'M', { rows, columns }) : undefined;
    const start = toStart(['planInit', settings.planInit], weights);
    if (start && balanced) checkMarginals(start, weights);
    const inputs = { costs, weights, M, alpha: M ? settings.alpha : 1, start };
    if (M && inputs.alpha === 0) return solveLinear(costs, M, settings);
    return balanced ? solveBalanced(inputs, settings) : solveUnbalanced(inputs, settings);
  });
}

// Solves a problem that has already been checked. Other solvers call this for their inner problems.
import { DroError, type SolverReport } from '@dro/backend';
import { dot, iterate, kernels, sum } from '@dro/backend/internal';
import { networkSimplex } from '../exact/network-simplex.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { isPointCloud } from '../geometry/point-cloud.ts';
import { PairMethod } from '../pairs/methods.ts';
import { OTResult, planViewOf, type VectorPair, withOrigin } from '../result/result.ts';
import { Greenkhorn } from '../sinkhorn/greenkhorn.ts';
import { Sinkhorn } from '../sinkhorn/sinkhorn.ts';
import { isWide, transposedSinkhorn } from '../sinkhorn/transposed.ts';
import { checkDifferentiable, pointGradients, weightGradients } from './gradients.ts';
import { total } from './marginal.ts';
import { chooseMethod, type MethodName } from './methods.ts';
import {
  absorb,
  isBalanced,
  type Method,
  type Problem,
  type Solution,
  type Start,
} from './problem.ts';
import { startingPotentials } from './warm-start.ts';

/** How to solve a problem. What is left out has the default of `solve`. */
export interface Settings extends Partial<Start> {
  method?: MethodName | 'auto';
  gradients?: boolean;
  /** Raise no warning, because the caller reports the outcome. */
  quiet?: boolean;
  /** The geometry whose cost this is. */
  geometry?: Geometry;
}

/** A solved problem. */
export interface Solved {
  result: OTResult;
  /** f̃ and g̃, as in {@link Solution}. `atZeroWeights` completes them. */
  reduced: VectorPair;
}

interface Outcome {
  solution: Solution;
  report: SolverReport;
  errors: number[];
}

function solveExactly({ cost, a, b }: Problem, settings: Settings): Outcome {
  const solved = networkSimplex(cost.pairs ?? cost.matrix(), a, b, settings);
  const { plan, f, g, value, gap } = solved;
  const solution: Solution = { reduced: [f, g], sparsePlan: plan, value, valueLinear: value, gap };
  return { solution, report: solved, errors: [solved.residual] };
}

function startMethod(name: MethodName, problem: Problem, start: Start): Method {
  if (name === 'mm' || name === 'lbfgsb') return new PairMethod(name, problem, start);
  if (name === 'greenkhorn') return new Greenkhorn(problem, start);
  const alwaysScale = name === 'sinkhorn_epsilon_scaling';
  if (isWide(problem)) return transposedSinkhorn(problem, start, alwaysScale);
  return new Sinkhorn(problem, start, alwaysScale);
}

function solveIteratively(name: MethodName, problem: Problem, settings: Settings): Outcome {
  const { maxIterations = 10_000, tolerance = name === 'mm' || name === 'lbfgsb' ? 1e-7 : 1e-9 } =
    settings;
  const start = { ...settings, maxIterations, tolerance };
  const method = startMethod(name, problem, start);
  const errors: number[] = [];
  try {
    method.quiet = settings.quiet;
    const report = iterate(method, {
      ...start,
      onProgress(progress) {
        errors.push(progress.residual);
        settings.onProgress?.(progress);
      },
    });
    errors.fill(report.residual, -1);
    return { solution: method.finish(), report, errors };
  } finally {
    method.release?.();
  }
}

/** Moves balanced potentials to (f + t, g − t), so that the reported ones have ⟨a,f⟩ = ⟨b,g⟩. */
function evened(problem: Problem, reduced: VectorPair): VectorPair {
  const { a, b } = problem;
  const [f, g] = absorb(problem, reduced, 1);
  const inner = (w: Float64Array, x: Float64Array): number =>
    w.includes(0) ? total(w.length, (i) => w[i] && w[i] * x[i]) : dot(w, x);
  const shift = (inner(b, g) - inner(a, f)) / (2 * sum(a));
  return [reduced[0].map((value) => value + shift), reduced[1].map((value) => value - shift)];
}

/**
 * Solves a trusted problem on the current back end. A dense cost's storage may be reused once this
 * returns. If `out` is given, the result's plan may be that buffer.
 */
export function solveProblem(problem: Problem, settings: Settings = {}): Solved {
  const { geometry } = settings;
  const method = chooseMethod(problem, settings.method);
  const cloud = settings.gradients && isPointCloud(geometry) ? geometry : undefined;
  if (cloud) checkDifferentiable(cloud);
  const potentials = startingPotentials(problem, method, settings);
  const start = potentials === settings.potentials ? settings : { ...settings, potentials };
  const { solution, report, errors } =
    method === 'exact' ? solveExactly(problem, start) : solveIteratively(method, problem, start);
  const { value, valueLinear, gap, plan, sparsePlan, lazyPlan, marginals, view } = solution;
  if (!Number.isFinite(value)) {
    throw new DroError(
      'NUMERICAL_FAILURE',
      `The objective is ${value}: the plan's mass or its cost overflows. Scale the data down.`,
    );
  }

  const isUneven = isBalanced(problem) && method !== 'exact';
  const reduced = isUneven ? evened(problem, solution.reduced) : solution.reduced;
  const [a, b] = settings.gradients ? weightGradients(problem, reduced) : [];
  const gradients = a && b && { a, b };
  const result = new OTResult({
    status: report.status,
    iterations: report.iterations,
    residual: report.residual,
    value,
    valueLinear: typeof valueLinear === 'number' ? valueLinear : undefined,
    gap: typeof gap === 'number' ? gap : undefined,
    potentials: absorb(problem, reduced, 1),
    plan,
    sparsePlan,
    lazyPlan,
    gradients,
    log: { method, error: errors },
    backend: kernels().describe().name,
  });
  withOrigin(result, {
    geometry,
    epsilon: problem.epsilon,
    regType: problem.regType,
    marginals,
    view,
    valueLinear: typeof valueLinear === 'number' ? undefined : valueLinear,
    gap: typeof gap === 'number' ? undefined : gap,
  });
  const planView = planViewOf(result);
  if (cloud && gradients && planView && result.marginals) {
    Object.assign(gradients, pointGradients(cloud, planView, result.marginals));
  }
  return { result, reduced };
}

// The Sinkhorn divergence (Feydy et al., 2019; unbalanced, Séjourné et al., 2019):
//
//   S = V(a,b) − ½V(a,a) − ½V(b,b) + ½ε(Σa − Σb)²
//
// where V is the value of entropic transport under the reference a⊗b.
import {
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  type SolverReport,
  withBackend,
} from '@dro/backend';
import {
  addScaled,
  backendOptions,
  combineReports,
  describeValue,
  invalidInput,
  pickOptions,
  resolveOptions,
  solverOptions,
  stopwatch,
  sum,
  warnUnlessConverged,
} from '@dro/backend/internal';
import { costOf, inner, withScaleAndEpsilon } from '../geometry/base.ts';
import { type Geometry, isGeometry } from '../geometry/geometry.ts';
import { cloudOptions, PointCloud, selfCloud } from '../geometry/point-cloud.ts';
import { staticOptions } from '../geometry/settings.ts';
import type { OTGradients, OTResult, VectorPair } from '../result/result.ts';
import { solveOptions, strength, toWeightPair, weightOptions } from '../solve/options.ts';
import { solveProblem } from '../solve/solve-problem.ts';

const divergenceOptions = {
  ...weightOptions,
  ...staticOptions,
  /** Give every term the ε and the cost scale of the xy term. Default `true`. */
  shareEpsilon: option.boolean().default(true),
  /** Use a faster iteration for the terms of a cloud against itself. Default `true`. */
  symmetricSinkhorn: option.boolean().default(true),
  /** ρ, the price of missing either marginal. The default, `Infinity`, forbids it. */
  unbalanced: strength.default(Infinity).formerly('reg_m', 'rho', 'tau_a', 'tau_b'),
  method: solveOptions.method,
  gradients: solveOptions.gradients,
  ...solverOptions,
  ...backendOptions,
};

const sampleOptions = {
  ...divergenceOptions,
  ...cloudOptions,
  epsilon: cloudOptions.epsilon.formerly('reg'),
};

type Settings = Resolved<typeof divergenceOptions>;

/** The options of {@link sinkhornDivergence} on geometries. On points it takes a cloud's too. */
export type DivergenceOptions = OptionsOf<typeof divergenceOptions>;

/** A divergence and its terms. The status and residual are the worst term's; iterations add up. */
export interface DivergenceResult extends SolverReport {
  divergence: number;
  /** The solved problems, in the order xy, xx and, unless `staticB` is set, yy. */
  terms: OTResult[];
  /** Each term's value. */
  costs: number[];
  /** Each term's [f, g]. */
  potentials: VectorPair[];
  /** Each term's geometry, with the ε and the scale that were used. */
  geoms: Geometry[];
  a: Float64Array;
  b: Float64Array;
  /** Of `divergence`, with ε and the cost's scale held fixed. */
  gradients?: OTGradients;
}

/** The terms of two clouds. A shared scale is not first computed for each term. */
function cloudTerms(
  x: MatrixLike,
  y: MatrixLike,
  settings: Resolved<typeof sampleOptions>,
): Geometry[] {
  if (y === undefined || y === null) throw invalidInput(`y must be a matrix of points; got ${y}.`);
  const xy = new PointCloud(x, y, pickOptions(cloudOptions, settings));
  const own = settings.shareEpsilon ? { ...xy[inner].settings, scaleCost: 1 } : undefined;
  return [
    xy,
    ...(settings.staticB ? (['x'] as const) : (['x', 'y'] as const)).map((side) =>
      selfCloud(xy, side, own),
    ),
  ];
}

function checkTerms(given: readonly unknown[], { staticB }: Settings): Geometry[] {
  if (given.length < 2 || given.length > 3 || !given.every(isGeometry)) {
    throw invalidInput(
      `Expected the two or three geometries of prepareDivergences; got ${describeValue(given)}.`,
    );
  }
  const terms = given.slice(0, staticB ? 2 : 3) as Geometry[];
  terms.slice(1).forEach(({ shape: [rows, columns] }, side) => {
    const size = terms[0].shape[side];
    if (rows === size && columns === size) return;
    throw invalidInput(
      `geometries[${side + 1}] is ${rows} × ${columns}; expected ${size} × ${size}.`,
    );
  });
  return terms;
}

/** `massSlope` is the mass term's slope in a. A cloud appears on both sides of its own term. */
function gradientsOf(terms: OTResult[], massSlope: number): OTGradients {
  const [xy, ...selves] = terms.map(({ gradients }) => gradients as OTGradients);
  const lessHalf = (cross: Float64Array, both: (Float64Array | undefined)[]): Float64Array =>
    both.reduce((rest: Float64Array, part) => (part ? addScaled(rest, -0.5, part) : rest), cross);
  const [a, b] = [xy.a, xy.b].map((cross, side) =>
    lessHalf(cross, [selves[side]?.a, selves[side]?.b]).map(
      (slope) => slope + (side ? -massSlope : massSlope),
    ),
  );
  if (!xy.x || !xy.y || selves.some((self) => !self.x)) return { a, b };
  const [x, y] = [xy.x, xy.y].map(
    ({ rows, columns, data }, side) =>
      new Matrix(
        rows,
        columns,
        lessHalf(data, [selves[side]?.x?.data, selves[side]?.y?.data]).slice(),
      ),
  );
  return { a, b, x, y };
}

/** A buffer for each term that stores its kernel. All are the same memory, used in turn. */
function sharedKernels(geoms: Geometry[]): (Matrix | undefined)[] {
  const stored = geoms.map(costOf).map((cost) => (cost.online || cost.pairs ? undefined : cost));
  const sizes = stored.map((cost) => (cost ? cost.rows * cost.columns : 0));
  const largest = stored[sizes.indexOf(Math.max(...sizes))];
  const data = largest && new Matrix(largest.rows, largest.columns).data;
  return stored.map(
    (cost, term) => cost && new Matrix(cost.rows, cost.columns, data?.subarray(0, sizes[term])),
  );
}

function divergenceOf(given: Geometry[], settings: Settings): DivergenceResult {
  const { unbalanced: rho, timeLimit = Infinity, onProgress, method, gradients } = settings;
  const [xy] = given;
  const { epsilon } = xy;
  const geoms = given.map((geometry, term) =>
    term > 0 && settings.shareEpsilon
      ? withScaleAndEpsilon(geometry, xy[inner].scale, epsilon)
      : geometry,
  );
  const [a, b] = toWeightPair(settings, xy.shape, rho === Infinity);
  const scratch = gradients ? [] : sharedKernels(geoms);
  const elapsed = stopwatch();
  let done = 0;
  const terms = geoms.map((geometry, term) => {
    const { result } = solveProblem(
      {
        cost: costOf(geometry),
        a: term === 2 ? b : a,
        b: term === 1 ? a : b,
        epsilon: geometry.epsilon,
        regType: 'kl',
        rho: [rho, rho],
        unbalancedType: 'kl',
      },
      {
        ...pickOptions(solverOptions, settings),
        timeLimit: Math.max(timeLimit - elapsed(), 0),
        onProgress:
          onProgress &&
          (({ iteration, residual }) =>
            onProgress({ iteration: done + iteration, residual, elapsed: elapsed() })),
        symmetric: term > 0 && settings.symmetricSinkhorn,
        out: scratch[term],
        lazily: !gradients,
        quiet: true,
        method,
        gradients,
        geometry,
      },
    );
    done += result.iterations as number;
    return result;
  });

  const report = combineReports(terms as SolverReport[]);
  warnUnlessConverged('The Sinkhorn divergence', report);
  const costs = terms.map(({ value }) => value as number);
  const excess = rho === Infinity ? 0 : sum(a) - sum(b);
  return {
    divergence: costs[0] - costs[1] / 2 - (costs[2] ?? 0) / 2 + (epsilon * excess ** 2) / 2,
    costs,
    potentials: terms.map(({ potentials }) => potentials as VectorPair),
    terms,
    geoms,
    a: a.slice(),
    b: b.slice(),
    gradients: gradients ? gradientsOf(terms, epsilon * excess) : undefined,
    ...report,
  };
}

/** Entropic transport between two sets of points, less each one's transport to itself. */
export function sinkhornDivergence(
  x: MatrixLike,
  y: MatrixLike,
  options?: OptionsOf<typeof sampleOptions>,
): DivergenceResult;
/** The same, on the geometries of `prepareDivergences`. Two of them imply `staticB`. */
export function sinkhornDivergence(
  geometries: readonly Geometry[],
  options?: DivergenceOptions,
): DivergenceResult;
export function sinkhornDivergence(
  first: unknown,
  second?: unknown,
  third?: unknown,
): DivergenceResult {
  if (Array.isArray(first) && isGeometry(first[0])) {
    const settings = resolveOptions(divergenceOptions, second);
    return withBackend(settings.backend, () => divergenceOf(checkTerms(first, settings), settings));
  }
  const settings = resolveOptions(sampleOptions, third);
  return withBackend(settings.backend, () =>
    divergenceOf(cloudTerms(first as MatrixLike, second as MatrixLike, settings), settings),
  );
}

// The divergences between every two of several point clouds.
import {
  type ExecutorOptions,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  executorOptions,
  pickOptions,
  resolveOptions,
  runTasks,
  runTasksSync,
  solverOptions,
  sum,
  toRecord,
  toWeights,
  vstack,
} from '@dro/backend/internal';
import { cloudOptions, PointCloud } from '../geometry/point-cloud.ts';
import { directionsOf, slicingOptions } from '../line/sliced.ts';
import { standardize, whiten } from '../metrics/embeddings.ts';
import { metricOptions } from '../metrics/metric.ts';
import { solveOptions, strength } from '../solve/options.ts';
import { toClouds, toCloudWeights } from '../weights/clouds.ts';
import { matchMass } from '../weights/histograms.ts';
import { type Collection, pairTask } from './pair-task.ts';

const commonOptions = {
  /** The Sinkhorn divergence (the default), the exact transport value, or the sliced distance. */
  kind: option.choice('sinkhorn', 'exact', 'sliced').default('sinkhorn'),
  /** For each cloud, the weights of its points. By default uniform, with sum 1. */
  weights: option.data<readonly (ArrayLike<number> | null)[] | null>(),
  ...executorOptions,
  ...backendOptions,
};

/** The limits of each pair's solver. */
const limitOptions = {
  maxIterations: solverOptions.maxIterations,
  tolerance: solverOptions.tolerance,
  timeLimit: solverOptions.timeLimit,
};

const exactOptions = {
  ...commonOptions,
  ...metricOptions,
  scaleCost: cloudOptions.scaleCost,
  ...limitOptions,
};

const sinkhornOptions = {
  ...exactOptions,
  ...cloudOptions,
  /** ρ, the price of missing either marginal. The default, `Infinity`, forbids it. */
  unbalanced: strength.default(Infinity),
  method: solveOptions.method,
};

const optionsByKind = {
  sinkhorn: sinkhornOptions,
  exact: exactOptions,
  sliced: { ...commonOptions, ...slicingOptions },
};

/** The options of {@link pairwiseDivergences}. Each `kind` refuses those that it has no use for. */
export type PairwiseOptions = OptionsOf<typeof sinkhornOptions & typeof slicingOptions>;

/** The checked options, of whichever kind. */
type Settings = Resolved<typeof commonOptions> & Partial<Resolved<typeof sinkhornOptions>>;

/** The tasks, and how their results make the matrix. */
interface Work {
  pairs: [number, number][];
  options: ExecutorOptions & OptionsOf<typeof backendOptions> & { shared: Collection };
  assemble(values: number[]): Matrix;
}

/** One ground cost, scale and ε for every pair, all from the pooled points. */
function transportComparison(given: Matrix[], settings: Settings): Omit<Collection, 'weights'> {
  const { kind, metric, p, w, batchSize, method, unbalanced: rho = Infinity } = settings;
  const pooled = vstack(given);
  const whole = new PointCloud(pooled, pooled, {
    ...pickOptions(cloudOptions, settings),
    batchSize: batchSize ?? 256,
  });
  const embed =
    metric === 'seuclidean'
      ? standardize(pooled)
      : metric === 'mahalanobis'
        ? whiten(pooled)
        : undefined;
  return {
    clouds: embed ? given.map((points) => embed(points, 'clouds')) : given,
    comparison: {
      cloud: {
        metric: embed ? 'euclidean' : metric,
        p,
        w: w ? toWeights(w, 'w') : undefined,
        scaleCost: 1 / whole.invScaleCost,
        batchSize,
      },
      epsilon: kind === 'sinkhorn' ? whole.epsilon : 0,
      rho,
      solver: { ...pickOptions(limitOptions, settings), method },
    },
  };
}

function prepare(given: readonly MatrixLike[], options: unknown): Work {
  const kind = commonOptions.kind.parse(toRecord(options).kind, 'kind');
  const settings = resolveOptions(optionsByKind[kind], options) as Settings &
    Resolved<typeof slicingOptions>;
  return withBackend(settings.backend, () => {
    const clouds = toClouds(given);
    const isBalanced = (settings.unbalanced ?? Infinity) === Infinity;
    const weights = toCloudWeights(settings.weights, 'weights', clouds).map((own, k, [first]) =>
      isBalanced ? matchMass(first, own, ['weights[0]', `weights[${k}]`]) : own,
    );
    const shared: Collection =
      kind === 'sliced'
        ? {
            clouds,
            weights,
            comparison: { directions: directionsOf(settings, clouds[0].columns), p: settings.p },
          }
        : { ...transportComparison(clouds, settings), weights };

    const count = clouds.length;
    const pairs: [number, number][] = [];
    for (let i = 0; i < count; i++) {
      for (let j = kind === 'sinkhorn' ? i : i + 1; j < count; j++) pairs.push([i, j]);
    }

    function assemble(values: number[]): Matrix {
      const epsilon = 'epsilon' in shared.comparison ? shared.comparison.epsilon : 0;
      const [out, selves, masses] = [
        new Matrix(count, count),
        new Float64Array(count),
        weights.map(sum),
      ];
      pairs.forEach(([i, j], k) => i === j && (selves[i] = values[k]));
      pairs.forEach(([i, j], k) => {
        const value =
          values[k] - (selves[i] + selves[j]) / 2 + (epsilon * (masses[i] - masses[j]) ** 2) / 2;
        out.set(i, j, value).set(j, i, value);
      });
      return out;
    }

    return { pairs, options: { ...pickOptions(commonOptions, settings), shared }, assemble };
  });
}

/**
 * The symmetric matrix of divergences between the clouds, with a zero diagonal. One ε, by default
 * from the pooled points, or one set of directions serves every pair.
 */
export function pairwiseDivergences(
  clouds: readonly MatrixLike[],
  options?: PairwiseOptions,
): Matrix {
  const work = prepare(clouds, options);
  return work.assemble(runTasksSync(pairTask, work.pairs, work.options));
}

/** {@link pairwiseDivergences}, with each pair as a task on `executor`, or on `nJobs` threads. */
export async function pairwiseDivergencesAsync(
  clouds: readonly MatrixLike[],
  options?: PairwiseOptions,
): Promise<Matrix> {
  const work = prepare(clouds, options);
  return work.assemble(await runTasks(pairTask, work.pairs, work.options));
}

import {
  isDroError,
  type Matrix,
  option,
  type OptionsOf,
  type Resolved,
  type SparseMatrix,
} from '@dro/backend';
import { solverOptions } from '@dro/backend/internal';
import { dist, type MetricName, solve } from '@dro/ot';
import {
  solveEntropic,
  stateOf,
  TransportAlignment,
  transportOptions,
  type TransportState,
} from './base.ts';
import { cloudOf } from './coupling.ts';

/** Has `dist` judge the name, on points of no interest. */
function checkMetric(metric: MetricName): MetricName {
  try {
    dist([[0, 1]], [[1, 0]], { metric });
  } catch (error) {
    if (!isDroError(error) || error.code === 'INVALID_OPTION') throw error;
  }
  return metric;
}

const options = {
  /** Every entropic solver reaches the same plan. Default `'sinkhorn_epsilon_scaling'`. */
  solver: option
    .choice(
      'sinkhorn',
      'sinkhorn_log',
      'greenkhorn',
      'sinkhorn_stabilized',
      'sinkhorn_epsilon_scaling',
      'exact',
    )
    .default('sinkhorn_epsilon_scaling'),
  /** The cost between two voxels' signals: a name that `dist` takes. Default `'euclidean'`. */
  metric: option
    .custom<MetricName>("a metric's name", (value) => typeof value === 'string', checkMetric)
    .default('euclidean'),
  /** `'max'` divides the costs by their maximum, which frees `reg` from the data's units. */
  scaleCost: option.choice('none', 'max').default('none'),
  ...transportOptions,
  /** The error of the plan's marginals at which to stop. Default 1e-3. */
  tolerance: solverOptions.tolerance.default(1e-3),
};

/** The options of {@link OptimalTransport}. */
export type OptimalTransportOptions = OptionsOf<typeof options>;

/** Makes each target voxel a weighted mean of the source voxels that respond like it. */
export class OptimalTransport extends TransportAlignment<
  OptimalTransportOptions,
  Resolved<typeof options>,
  Matrix | SparseMatrix
> {
  static override readonly type = 'OptimalTransport';
  static override readonly options = options;

  protected solve(source: Matrix, target: Matrix): TransportState {
    const { solver: method, metric, scaleCost, reg, signal, timeLimit, onProgress } = this.params;
    if (method !== 'exact') {
      const settings = { ...this.limits, reg, method };
      return solveEntropic({ source, target, metric }, settings, scaleCost === 'max');
    }
    // No scale changes an exact plan.
    const costs = cloudOf({ source, target, metric, scale: 1 });
    const result = solve(costs, { reg: 0, signal, timeLimit, onProgress });
    return stateOf(result, result.sparsePlan as SparseMatrix);
  }
}

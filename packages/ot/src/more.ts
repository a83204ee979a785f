export { type AxisRange, type GetItem, LazyTensor } from './lazy/lazy-tensor.ts';
export { getLowRankLazyTensor, type LowRankFactors } from './lazy/low-rank.ts';
export { reduceLazyTensor, type ReduceOptions, type Reduction } from './lazy/reduce.ts';
export { dist, type DistOptions, euclideanDistances } from './metrics/dist.ts';
export type { MetricFunction, MetricName } from './metrics/metric.ts';

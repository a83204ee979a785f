// For @dro/linear, whose Newton steps need the pooled blocks. This entry is not public.
export { divergenceOf, maximize, riskOptions } from './oracle/maximize.ts';
export type { Penalty } from './oracle/pooling.ts';

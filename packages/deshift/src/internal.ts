// For @dro/linear, whose Newton steps need the pooled blocks. This entry is not public.
export { maximize, riskOptions } from './oracle/maximize.ts';
export type { Blocks, Penalty } from './oracle/pooling.ts';

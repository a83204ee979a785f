export type { FeatureShift } from './features.ts';
export { measureShift, measureShiftAsync, type Shift, type ShiftOptions } from './measure.ts';
export type { ShiftRadii } from './radius.ts';

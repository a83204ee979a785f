export { tf } from './tf.ts';
export type { DataLoader } from './training/loader.ts';
export type {
  Callback,
  CallbackContext,
  EpochRecord,
  FitOptions,
  Metrics,
  TrainingOptions,
} from './training/options.ts';

export { tf } from './tf.ts';
export type {
  Callback,
  CallbackContext,
  EpochRecord,
  FitOptions,
  Metrics,
  TrainingOptions,
} from './training/options.ts';

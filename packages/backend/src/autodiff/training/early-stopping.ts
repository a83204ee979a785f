import { invalidOption } from '../../errors.ts';
import type { EpochRecord, TrainingParams } from './options.ts';

/** Watches one metric from epoch to epoch, and keeps the weights of its best. */
export class EarlyStopping<Learned> {
  /** The best epoch's weights, under `restoreBest`. */
  best: Learned | undefined;
  private readonly rule: NonNullable<TrainingParams['earlyStopping']>;
  private readonly tolerance: number;
  private lowest = Infinity;
  private epochsSinceBest = 0;

  constructor(rule: NonNullable<TrainingParams['earlyStopping']>, tolerance: number) {
    this.rule = rule;
    this.tolerance = tolerance;
  }

  /** Takes note of an epoch, and says whether patience has run out. */
  observe(record: EpochRecord, snapshot: () => Learned): boolean {
    const { monitor, mode, patience, restoreBest } = this.rule;
    const metrics = record.validation ?? record.train;
    if (typeof metrics[monitor] !== 'number') {
      const phase = record.validation ? 'validation' : 'training';
      throw invalidOption(
        `earlyStopping.monitor is '${monitor}', but the ${phase} metrics are: ` +
          `${Object.keys(metrics).join(', ')}.`,
      );
    }
    const value = mode === 'min' ? metrics[monitor] : -metrics[monitor];
    if (!(this.lowest - value > this.tolerance)) return ++this.epochsSinceBest >= patience;
    this.lowest = value;
    this.epochsSinceBest = 0;
    if (restoreBest) this.best = snapshot();
    return false;
  }
}

import { option, type OptionsOf, setWarningHandler } from '@dro/backend';
import {
  executorOptions,
  invalidOption,
  isRecord,
  seedOptions,
  suggest,
  warn,
} from '@dro/backend/internal';

/** How far a stage of an analysis has come. `total` is absent where it is not known. */
export interface StageProgress {
  stage: string;
  iteration: number;
  total?: number;
  residual: number;
}

/** The options of every analysis, to spread. */
export const runOptions = {
  /** Options for the underlying model or solver. */
  params: option.custom<Record<string, unknown>>('an object', isRecord).default({}),
  ...seedOptions,
  executor: executorOptions.executor,
  nJobs: executorOptions.nJobs,
  /** Called as each stage advances. */
  onProgress: option.func<(progress: StageProgress) => void>(),
  /** Called with a sentence for each thing that was left out, dropped or assumed. */
  onNote: option.func<(note: string) => void>().default(() => {}),
};

/** The options of every analysis. */
export type RunOptions = OptionsOf<typeof runOptions>;

/** The `onProgress` of a solver or an executor, for one stage. */
export function progressOf(
  { onProgress }: RunOptions,
  stage: string,
): (progress: Omit<StageProgress, 'stage'>) => void {
  return (progress) => onProgress?.({ ...progress, stage });
}

/** Runs many trial fits, and raises one warning in place of all of theirs. */
export async function withOneWarning<T>(trials: string, work: () => Promise<T>): Promise<T> {
  const warnings: { code: Parameters<typeof warn>[0]; message: string }[] = [];
  const previous = setWarningHandler((warning) => warnings.push(warning));
  try {
    return await work();
  } finally {
    setWarningHandler(previous);
    const count = warnings.length > 1 ? `, the first of ${warnings.length} warnings` : '';
    if (warnings.length > 0) warn(warnings[0].code, `In ${trials}${count}: ${warnings[0].message}`);
  }
}

const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The entry with this name, in any case and with or without separators. */
export function lookUp<T>(entries: Record<string, T>, name: string): T | undefined {
  return Object.entries(entries).find(([key]) => bare(key) === bare(name))?.[1];
}

/** The error for a name that is none of `names`. */
export function unknownName(noun: string, name: string, names: readonly string[]): Error {
  return invalidOption(
    `There is no ${noun} '${name}'.${suggest(name, names)} The choices are ${names.join(', ')}.`,
  );
}

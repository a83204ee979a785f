// Every command and flag, declared once. Parsing and help both follow from this, and a command's
// code is loaded only when it runs.
import type { Context, Outcome } from './context.ts';

/** A flag's placeholder (empty for a switch), and what it does. */
export type Flags = Record<string, [value: string, help: string]>;

/** A command. */
export interface Command {
  summary: string;
  /** Its operands as help shows them, and how many it takes. */
  operands: [shown: string, least: number, most: number];
  flags: Flags;
  example: string;
  load(): Promise<{ run(context: Context): Promise<Outcome> }>;
}

/** The flags of every command. */
export const sharedFlags: Flags = {
  json: ['', 'Print the result as JSON'],
  quiet: ['', 'Print no progress or notes; warnings and errors still show'],
  seed: ['N', 'Seed of every random choice (0)'],
  backend: ['NAME', 'auto, native, js or gpu'],
  jobs: ['N', 'Threads for independent tasks, or -1 for every core (1)'],
  redis: ['URL', 'Share independent tasks among the workers of this Redis server'],
  help: ['', 'Show this help'],
};

/** The flags of every command that reads tables. */
export const readerFlags: Flags = {
  format: ['NAME', 'csv, tsv, txt, json, jsonl, npy, npz, parquet or xlsx'],
  encoding: ['NAME', 'Such as windows-1250'],
  delimiter: ['CHAR', 'One character, or tab or space'],
  decimal: ['CHAR', '. or ,'],
  header: ['true|false', 'Whether the first row names the columns'],
  sheet: ['NAME', "A workbook's sheet or an NPZ file's array, by name or from 1"],
  'skip-lines': ['1-3,9', 'Lines to leave out'],
  names: ['a,b', 'Names for the columns'],
  'text-columns': ['a,b', 'Columns to read as text, such as numeric codes'],
};

const report: Flags = { report: ['FILE.html', 'Write a report'] };

/** The commands, in the order that help lists them. */
export const commands: Record<string, Command> = {
  describe: {
    summary: "How a file is read, and each column's type, range and missing count",
    operands: ['FILE', 1, 1],
    flags: { out: ['PATH', 'Write the summary as a table'] },
    example: 'describe sales.xlsx --sheet 2024',
    load: () => import('../commands/describe.ts'),
  },
  shift: {
    summary: 'Has the data moved, in which columns, and how far?',
    operands: ['A B', 2, 2],
    flags: {
      target: ['COLUMN', 'The column that fit will predict. It is left out, and sets the loss'],
      loss: ['NAME', 'The loss that the radius is for: ols, lad, logistic or svm'],
      features: ['a,b', 'The columns to compare (every number column in both files)'],
      permutations: ['N', 'Permutations for the p-value (200)'],
      set: ['NAME=VALUE', 'An option of measureShift, such as testRows=1000'],
      out: ['PATH', "Write each column's move as a table"],
      ...report,
    },
    example: 'shift last-year.csv this-year.csv --target price --report shift.html',
    load: () => import('../commands/shift.ts'),
  },
  fit: {
    summary: 'A model that withstands shift, beside a plain one',
    operands: ['FILE', 1, 1],
    flags: {
      target: ['COLUMN', 'The column to predict (required)'],
      model: [
        'NAME',
        'chi2 (the default), kl, cvar, tv, wasserstein, group, or any class of @dro/linear',
      ],
      loss: ['NAME', 'ols, lad, logistic or svm (logistic for two values, else ols)'],
      features: ['a,b', 'The columns to use (all but the target, the group and identifiers)'],
      eps: ['NUMBER|auto', 'The radius of the shift to withstand (auto: by cross-validation)'],
      group: ['COLUMN', 'Score each group, and choose the radius by the worst one left out'],
      test: ['FILE', 'Also score both models on this file'],
      save: ['MODEL', 'Save the robust model, for predict'],
      set: ['NAME=VALUE', 'An option of the model, such as l2=0.1'],
      out: ['PATH', 'Write the coefficients as a table'],
      ...report,
    },
    example: 'fit houses.csv --target price --group region --save model.json --report fit.html',
    load: () => import('../commands/fit.ts'),
  },
  predict: {
    summary: "A saved model's predictions, matching columns by name",
    operands: ['MODEL FILE', 2, 2],
    flags: { out: ['PATH', 'Write the predictions as a table'] },
    example: 'predict model.json new-houses.csv --out prices.csv',
    load: () => import('../commands/predict.ts'),
  },
  transport: {
    summary: 'The cost and plan of moving one set of rows onto another',
    operands: ['A B', 2, 2],
    flags: {
      reg: ['NUMBER', 'Entropic regularisation, in units of the cost (0: exact)'],
      unbalanced: ['NUMBER', 'The price of creating or losing mass (none may be)'],
      metric: ['NAME', 'The cost between rows (sqeuclidean), such as euclidean or cosine'],
      gromov: ['', 'Match the distances within each file, whose columns may then differ'],
      features: ['a,b', 'The columns to use (every number column)'],
      set: ['NAME=VALUE', 'An option of solveSample or solveGromov'],
      out: ['PATH', 'Write the plan: a matrix to .npy, else a table of source, target and mass'],
      ...report,
    },
    example: 'transport depots.csv shops.csv --metric euclidean --out plan.csv',
    load: () => import('../commands/transport.ts'),
  },
  cca: {
    summary: 'What several views of the same rows share, with held-out correlations',
    operands: ['VIEW VIEW…', 2, Infinity],
    flags: {
      method: ['NAME', 'A class of @dro/cca or @dro/cca/deep (CCA; MCCA for more views)'],
      dimensions: ['N', 'The number of components (2, or as many as the narrowest view allows)'],
      id: ['COLUMN', 'Match rows across files by this column (else by position)'],
      partials: ['FILE', 'Confounds to remove, for PartialCCA'],
      permutations: ['N', 'Permutations for the p-values (200)'],
      save: ['MODEL', 'Save the model, for loadModel'],
      set: ['NAME=VALUE', 'An option of the model, such as c=0.1'],
      out: ['PATH', 'Write the variates as a table'],
      ...report,
    },
    example: 'cca brain.csv behaviour.csv --id subject --method rcca --set c=0.1 --report cca.html',
    load: () => import('../commands/cca.ts'),
  },
  align: {
    summary: "Aligns subjects' samples × voxels data, with held-out scores",
    operands: ['SUBJECT SUBJECT…', 2, Infinity],
    flags: {
      method: [
        'NAME',
        'procrustes (the default), ridge, srm, ot, sparseuot, spectralot, fugw, identity',
      ],
      mask: ['FILE', 'The NIfTI mask of NIfTI subjects, or the GIFTI mesh of surface data'],
      labels: ['FILE', 'A parcel for each voxel: NIfTI, GIFTI, or one column of numbers'],
      'held-out': ['SHARE', 'The share of the samples, from the end, that is scored (0.3)'],
      set: ['NAME=VALUE', 'An option of the method or of GroupAlignment, such as nIter=5'],
      out: ['FOLDER', 'Write the aligned subjects and their template'],
      ...report,
    },
    example: 'align sub-*.nii.gz --mask mask.nii.gz --labels atlas.nii.gz --jobs 4 --out aligned',
    load: () => import('../commands/align.ts'),
  },
  worker: {
    summary: 'Serves the tasks of commands and programs that share a Redis server',
    operands: ['', 0, 0],
    flags: { set: ['NAME=VALUE', 'An option of startWorker, such as queue=lab'] },
    example: 'worker --redis redis://localhost:6379 --jobs 8',
    load: () => import('../commands/worker.ts'),
  },
  info: {
    summary: 'The back ends found, threads and vector width, and why any is missing',
    operands: ['', 0, 0],
    flags: {},
    example: 'info --json',
    load: () => import('../commands/info.ts'),
  },
};

/** Every flag that a command takes. */
export function flagsOf(command: Command): Flags {
  return { ...command.flags, ...sharedFlags, ...(command.operands[2] > 0 ? readerFlags : {}) };
}

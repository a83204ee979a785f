import { option, type OptionsOf, type Resolved } from '@dro/backend';

/** A kind of file. `csv` is any delimited text. */
export type TableFormat = 'csv' | 'json' | 'jsonl' | 'npy' | 'npz' | 'parquet' | 'xlsx';

/** The declarations of {@link TableOptions}. */
export const tableOptions = {
  /** The kind of file. By default its content decides. */
  format: option.choice('csv', 'tsv', 'txt', 'json', 'jsonl', 'npy', 'npz', 'parquet', 'xlsx'),
  /** The text's encoding, such as `'windows-1250'`. */
  encoding: option.string(),
  /** The character between cells. A space stands for any run of spaces and tabs. */
  delimiter: option
    .custom<string>(
      'one ASCII character, other than a quote, a letter or a digit',
      (value) => typeof value === 'string' && /^[\t -~]$/.test(value) && !/["a-z\d]/i.test(value),
    )
    .formerly('sep', 'separator'),
  /** The decimal mark. The other of the two then separates thousands. */
  decimal: option.choice('.', ','),
  /** Whether the first row names the columns. */
  header: option.boolean(),
  /** A workbook's sheet, or an NPZ file's array: its name, or its position counted from 1. */
  sheet: option.either(option.string(), option.integer({ min: 1 })).formerly('sheet_name'),
  /** Lines (or a sheet's rows) to leave out, counted from 1. */
  skipLines: option
    .list(option.integer({ min: 1 }))
    .default([])
    .formerly('skiprows', 'skip'),
  /** Names for the columns, in place of the file's. */
  names: option.list(option.string()),
  /** Columns to read as text, whatever they hold. */
  textColumns: option.list(option.string()).default([]).formerly('dtype'),
};

/** Settles what the reader would otherwise work out from the file. */
export type TableOptions = OptionsOf<typeof tableOptions>;

/** The checked options. */
export type TableSettings = Resolved<typeof tableOptions>;

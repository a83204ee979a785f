import type { Executor } from '@dro/backend';
import type { Table, TableOptions } from '@dro/io';
import type { RunOptions } from '../analysis/run-options.ts';
import type { Report } from '../reports/page.ts';
import type { Arguments } from './arguments.ts';
import type { Terminal } from './terminal.ts';

/** What a command found, in each form that may be asked for. */
export interface Outcome {
  json: object;
  text: string;
  /** Writes what `--out` names. */
  write?(path: string): Promise<void>;
  report?(): Promise<Report>;
}

/** What a command is given. */
export class Context {
  readonly args: Arguments;
  readonly terminal: Terminal;
  private cluster?: Executor & { close(): Promise<void> };

  constructor(args: Arguments, terminal: Terminal) {
    this.args = args;
    this.terminal = terminal;
  }

  /** Reads a table under the reader's flags, and passes on what was skipped. */
  async table(path: string, options?: TableOptions): Promise<Table> {
    const { readTable } = await import('@dro/io');
    const table = await readTable(path, { ...this.args.reader, ...options });
    for (const note of table.notes) this.terminal.note(`${path}: ${note}`);
    return table;
  }

  /** The shared flags, as the analyses take them. */
  async runOptions(): Promise<RunOptions> {
    const { args, terminal } = this;
    const redis = args.text('redis');
    if (redis && !this.cluster) {
      const { ClusterExecutor } = await import('@dro/backend/cluster');
      this.cluster = new ClusterExecutor({ redis });
    }
    return {
      seed: args.seed,
      nJobs: args.jobs,
      executor: this.cluster,
      params: args.settings,
      onNote: (note) => terminal.note(note),
      onProgress: ({ stage, ...progress }) => terminal.progress(stage, progress),
    };
  }

  /** Releases what would keep the process alive. */
  async close(): Promise<void> {
    await this.cluster?.close();
  }
}

// Standard error: notes, warnings, errors, and a progress bar where there is a terminal to draw on.
import { figure, harmless } from '../format.ts';

/** What a solver or an executor reports. */
export interface AnyProgress {
  iteration: number;
  residual: number;
  total?: number;
}

/** The libraries name their options; at the command line, those are flags. */
export function inFlags(message: string): string {
  return message
    .replace(
      /the (format|encoding|delimiter|decimal|header|sheet|skipLines|names|textColumns|features|group|eps|loss|target|id|mask|labels|heldOut|partials) option/gi,
      (_, name: string) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    )
    .replace(', or leave out such rows with dropMissing', '')
    .replace(', or raise the limit with setMemoryLimit', '')
    .replace(
      /Use a streamed form \(.*?\)/,
      'Use fewer rows, or for transport without --gromov, set --reg',
    );
}

/** Says things, and remembers them for the report. */
export class Terminal {
  readonly said: string[] = [];
  quiet = false;
  private drawnAt = 0;

  note(message: string): void {
    this.say(inFlags(message), this.quiet);
  }

  warn(message: string): void {
    this.say(`Warning: ${inFlags(message)}`, false);
  }

  fail(message: string): void {
    this.say(`dro: ${inFlags(message)}`, false);
  }

  /** An event, which may recur and is not remembered. */
  log(message: string): void {
    if (!this.quiet) process.stderr.write(`${harmless(message)}\n`);
  }

  /** Draws one line, at most ten times a second. Without a total, it shows the residual. */
  progress(label: string, { iteration, residual, total }: AnyProgress): void {
    const { stderr } = process;
    if (this.quiet || !stderr.isTTY || Date.now() - this.drawnAt < 100) return;
    this.drawnAt = Date.now();
    const full = total ? Math.round((24 * iteration) / total) : 0;
    const state = total
      ? `${'█'.repeat(full)}${'░'.repeat(24 - full)} ${iteration}/${total}`
      : `step ${iteration}, at ${figure(residual, 3)}`;
    stderr.write(`\r${`${label} ${state}`.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  }

  /** Removes the progress bar. */
  clear(): void {
    if (this.drawnAt > 0) process.stderr.write('\r\x1b[K');
    this.drawnAt = 0;
  }

  private say(message: string, silently: boolean): void {
    if (this.said.includes(message)) return;
    this.said.push(message);
    if (silently) return;
    this.clear();
    process.stderr.write(`${harmless(message)}\n`);
  }
}

import { type BackendName, isDroError, setBackend, setWarningHandler } from '@dro/backend';
import { invalidOption, messageOf, suggest } from '@dro/backend/internal';
import { readFileSync } from 'node:fs';
import { commandLine, harmless } from '../format.ts';
import { Arguments } from './arguments.ts';
import { commands } from './catalogue.ts';
import { Context, type Outcome } from './context.ts';
import { commandHelp, programHelp } from './help.ts';
import { checkOutputs } from './outputs.ts';
import { Terminal } from './terminal.ts';

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

/** Typed arrays become arrays. NaN and the infinities, which JSON lacks, become null. */
function toJson(value: object): string {
  return JSON.stringify(
    value,
    (_, part) => (ArrayBuffer.isView(part) ? [...(part as Float64Array)] : part),
    2,
  );
}

async function deliver(
  outcome: Outcome,
  { args, terminal }: Context,
  argv: readonly string[],
): Promise<void> {
  terminal.clear();
  // The result comes first, so that a failed write does not lose it.
  print(args.has('json') ? toJson(outcome.json) : harmless(outcome.text));
  const [out, report] = [args.text('out'), args.text('report')];
  if (report && outcome.report) {
    const [{ renderPage }, { writeChunks }] = await Promise.all([
      import('../reports/page.ts'),
      import('@dro/io/internal'),
    ]);
    // A report is passed around, and a server's address may hold a password.
    const command = commandLine(argv.map((arg) => arg.replace(/(rediss?:\/\/).*@/s, '$1…@')));
    const provenance = { command, notes: terminal.said, version: version() };
    await writeChunks(report, [renderPage(await outcome.report(), provenance)]);
    terminal.note(`Wrote the report to ${report}.`);
  }
  if (out && outcome.write) {
    await outcome.write(out);
    terminal.note(`Wrote ${out}.`);
  }
}

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<void> {
  const [name, ...rest] = argv;
  if (name === undefined) throw invalidOption(`A command is needed.\n\n${programHelp()}`);
  if (name === '--version' || name === '-v') return print(version());
  if (['help', '--help', '-h'].includes(name)) {
    return rest.length > 0 ? dispatch([rest[0], '--help'], terminal) : print(programHelp());
  }
  if (!Object.hasOwn(commands, name)) {
    const hint = suggest(name, Object.keys(commands)) || ' See dro --help.';
    throw invalidOption(`There is no command '${name}'.${hint}`);
  }
  const command = commands[name];
  if (rest.includes('--help') || rest.includes('-h')) return print(commandHelp(name, command));

  const args = new Arguments(name, command, rest);
  terminal.quiet = args.has('quiet');
  await checkOutputs(name, args);
  if (args.has('backend')) setBackend(args.text('backend') as BackendName);
  const context = new Context(args, terminal);
  try {
    const { run } = await command.load();
    await deliver(await run(context), context, argv);
  } finally {
    await context.close();
  }
}

/**
 * Runs the `dro` command with these arguments, on this process's standard streams. It resolves to
 * the exit status: 0, 1 for bad data or a failed computation, or 2 for bad usage.
 */
export async function main(argv: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  const previous = setWarningHandler(({ message }) => terminal.warn(message));
  try {
    await dispatch(argv, terminal);
    return 0;
  } catch (error) {
    if (isDroError(error)) {
      terminal.fail(error.message);
      return error.code === 'INVALID_OPTION' ? 2 : 1;
    }
    terminal.fail(
      `Unexpected error, which is a bug in dro: ${(error as Error)?.stack ?? messageOf(error)}`,
    );
    return 1;
  } finally {
    terminal.clear();
    setWarningHandler(previous);
  }
}

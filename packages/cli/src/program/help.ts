import { type Command, commands, type Flags, readerFlags, sharedFlags } from './catalogue.ts';

function flagLines(title: string, flags: Flags): string[] {
  const lines = Object.entries(flags).map(
    ([name, [value, help]]) => `  ${`--${name} ${value}`.padEnd(22)}${help}`,
  );
  return lines.length > 0 ? ['', `${title}:`, ...lines] : [];
}

/** What `dro --help` prints. */
export function programHelp(): string {
  const entries = Object.entries(commands);
  return [
    'Usage: dro COMMAND [FILE…] [flags]',
    '',
    'Commands:',
    ...entries.map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`),
    '',
    'Examples:',
    ...entries.map(([, { example }]) => `  dro ${example}`),
    '',
    "For a command's flags: dro COMMAND --help",
  ].join('\n');
}

/** What `dro COMMAND --help` prints. */
export function commandHelp(name: string, { summary, operands, flags, example }: Command): string {
  return [
    ['Usage: dro', name, operands[0], '[flags]'].filter(Boolean).join(' '),
    '',
    summary,
    '',
    'Example:',
    `  dro ${example}`,
    ...flagLines('Flags', flags),
    ...flagLines('Shared flags', sharedFlags),
    ...flagLines(
      'Reading files (each is detected unless given)',
      operands[2] > 0 ? readerFlags : {},
    ),
  ].join('\n');
}

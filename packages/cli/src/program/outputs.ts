// Output paths are checked before any work is done, so that none is lost to a slip of the hand.
import { invalidOption } from '@dro/backend/internal';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Arguments } from './arguments.ts';

function statusOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** One key for every spelling of a file, links included. */
function identity(path: string): string {
  const status = statusOf(path);
  if (status?.ino) return `${status.dev}:${status.ino}`;
  return resolve(path);
}

/** Throws if any output is an input, or another output. */
export function checkDistinct(args: Arguments, outputs: readonly string[]): void {
  const named = ['test', 'mask', 'labels', 'partials'].flatMap((flag) => args.text(flag) ?? []);
  const taken = new Map([...args.operands, ...named].map((path) => [identity(path), 'an input']));
  for (const path of outputs) {
    const role = taken.get(identity(path));
    if (role)
      throw invalidOption(
        `${path} is also ${role}, and would be overwritten. Choose another path.`,
      );
    taken.set(identity(path), 'another output');
  }
}

/** Throws unless `--out`, `--save` and `--report` can all be written. */
export function checkOutputs(command: string, args: Arguments): void {
  const outputs = ['out', 'save', 'report'].flatMap((flag) => {
    const path = args.text(flag);
    return path === undefined ? [] : [{ flag, path }];
  });
  checkDistinct(
    args,
    outputs.map(({ path }) => path),
  );
  for (const { flag, path } of outputs) {
    const status = statusOf(path);
    if (command === 'align' && flag === 'out') {
      if (status && !status.isDirectory())
        throw invalidOption(`--out must be a folder; ${path} is a file.`);
      continue;
    }
    if (status?.isDirectory())
      throw invalidOption(`--${flag} must be a file; ${path} is a folder.`);
    if (!statusOf(dirname(path))?.isDirectory()) {
      throw invalidOption(
        `--${flag} names a file in ${dirname(path)}, but there is no such folder.`,
      );
    }
    const endings = ['csv', 'tsv', 'json', 'jsonl', ...(command === 'transport' ? ['npy'] : [])];
    if (flag === 'out' && !new RegExp(`\\.(${endings.join('|')})(\\.gz)?$`, 'i').test(path)) {
      throw invalidOption(`--out must end in one of .${endings.join(', .')}; got ${path}.`);
    }
  }
}

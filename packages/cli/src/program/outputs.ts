// Output paths are checked before any work is done, so that none is lost to a slip of the hand.
import { invalidOption } from '@dro/backend/internal';
import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Arguments } from './arguments.ts';

/** Not `statSync`: in Node 20, calling that on a pipe breaks the loading of linked packages. */
function statusOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

/** One key for every spelling of a file, links included. */
async function identity(path: string): Promise<string> {
  const status = await statusOf(path);
  if (status?.ino) return `${status.dev}:${status.ino}`;
  return resolve(path);
}

/** Throws if any output is an input, or another output. */
export async function checkDistinct(args: Arguments, outputs: readonly string[]): Promise<void> {
  const named = ['test', 'mask', 'labels', 'partials'].flatMap((flag) => args.text(flag) ?? []);
  const inputs = await Promise.all([...args.operands, ...named].map(identity));
  const taken = new Map(inputs.map((key) => [key, 'an input']));
  for (const path of outputs) {
    const key = await identity(path);
    const role = taken.get(key);
    if (role)
      throw invalidOption(
        `${path} is also ${role}, and would be overwritten. Choose another path.`,
      );
    taken.set(key, 'another output');
  }
}

/** Throws unless `--out`, `--save` and `--report` can all be written. */
export async function checkOutputs(command: string, args: Arguments): Promise<void> {
  const outputs = ['out', 'save', 'report'].flatMap((flag) => {
    const path = args.text(flag);
    return path === undefined ? [] : [{ flag, path }];
  });
  await checkDistinct(
    args,
    outputs.map(({ path }) => path),
  );
  for (const { flag, path } of outputs) {
    const status = await statusOf(path);
    if (command === 'align' && flag === 'out') {
      if (status && !status.isDirectory())
        throw invalidOption(`--out must be a folder; ${path} is a file.`);
      continue;
    }
    if (status?.isDirectory())
      throw invalidOption(`--${flag} must be a file; ${path} is a folder.`);
    if (!(await statusOf(dirname(path)))?.isDirectory()) {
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

// Empty projects outside the checkout, in which the packages are tried as a user gets them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let scratch;

/** A folder that is removed when this process ends. */
export function scratchFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'dro-release-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'folder-'));
}

/** Runs a command that must succeed, and returns what it printed. */
export function succeed(cwd, command, args, variables = {}) {
  const env = { ...process.env, ...variables };
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  assert.equal(
    result.status,
    0,
    `${command} ${args.join(' ')}\n${result.error ?? result.stdout + result.stderr}`,
  );
  return result;
}

/** A new project, after `npm install` with these arguments. */
export function projectWith(args, variables) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  succeed(
    folder,
    'npm',
    ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args],
    variables,
  );
  return folder;
}

/** Runs a program in a project. The file's extension says whether it is a module. */
export function runProgram(project, file, code) {
  writeFileSync(join(project, file), code);
  return succeed(project, process.execPath, [file]);
}

/** Prints the back end, and a transport cost that is 1/(1 + e) in closed form. */
export const probe = `
  import { backendInfo } from '@dro/backend';
  import { solve } from '@dro/ot';
  const { valueLinear } = solve([[0, 1], [1, 0]], { reg: 1 });
  console.log(backendInfo().name, valueLinear.toFixed(6));`;

/** Checks that the library, its worker threads and the command run on the native back end. */
export function checkWholeInstall(project) {
  assert.equal(runProgram(project, 'probe.js', probe).stdout, 'native 0.268941\n');

  const onThreads = `
    import { pairwiseDivergencesAsync } from '@dro/ot';
    const table = await pairwiseDivergencesAsync([[[0]], [[3]], [[4]]], { kind: 'exact', nJobs: 2 });
    console.log(table.get(0, 1).toFixed(6));`;
  assert.equal(runProgram(project, 'threads.js', onThreads).stdout, '9.000000\n');

  const dro = (...args) =>
    JSON.parse(
      succeed(project, join(project, 'node_modules/.bin/dro'), [...args, '--json']).stdout,
    );
  assert.equal(dro('info').name, 'native');
  writeFileSync(join(project, 'line.csv'), 'x,y\n0,1\n1,3\n2,5\n3,7\n');
  const { coefficients } = dro(
    'fit',
    'line.csv',
    '--target',
    'y',
    '--eps',
    '0.1',
    '--report',
    'line.html',
  );
  assert.equal(coefficients.x.toFixed(6), '2.000000');
}

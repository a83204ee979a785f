// The built command as a process, in a folder of its own.
import { isBackendAvailable } from '@dro/backend';
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const bin = join(__dirname, '../../bin/dro.js');

// Asking for js by name spares every run the warning that the native library is missing.
const env = isBackendAvailable('native') ? process.env : { ...process.env, DRO_BACKEND: 'js' };

/** The path of a program on the PATH, if it is there. */
export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A folder that lasts as long as the test file, and ways to run `dro` in it. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), 'dro-cli-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  const argsOf = (line) => [bin, ...(Array.isArray(line) ? line : line.split(' ').filter(Boolean))];
  const dro = (line) =>
    spawnSync(process.execPath, argsOf(line), { cwd, env, encoding: 'utf8', timeout: 100_000 });

  /** Runs a command that must succeed. */
  function ok(line) {
    const result = dro(line);
    if (result.status !== 0) throw new Error(`dro ${line} failed:\n${result.stderr}`);
    return result;
  }

  return {
    path,
    dro,
    ok,
    json: (line) => JSON.parse(ok(`${line} --json`).stdout),
    start: (line) => spawn(process.execPath, argsOf(line), { cwd, env }),
    read: (name) => readFileSync(path(name), 'utf8'),
    /** Writes text, or a header and rows as CSV. */
    write(name, header, rows = []) {
      writeFileSync(path(name), [header, ...rows.map((row) => Array.from(row).join())].join('\n'));
    },
    /** Expects a failure with this status, a short message that matches, and no result. */
    fails(line, status, message) {
      const result = dro(line);
      expect(result.stderr).toMatch(message);
      expect(result.stderr).not.toMatch(/\n\s+at /);
      expect([result.status, result.stdout]).toEqual([status, '']);
    },
  };
}

import { describeIf, expectCode } from '@dro/testing';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backendInfo, isBackendAvailable, setBackend, setThreads, withBackend } from '../index.ts';

afterEach(() => {
  setBackend('auto');
  setThreads();
});

test('withBackend restores the choice, even after a throw', () => {
  const before = backendInfo();
  expect(withBackend('js', backendInfo)).toEqual({
    name: 'js',
    threads: 1,
    simd: 'none',
    device: 'cpu',
    reason: 'chosen by name',
  });
  expect(() => withBackend('js', () => JSON.parse('{'))).toThrow();
  expect(backendInfo()).toEqual(before);
});

test('bad names and thread counts are refused', () => {
  expectCode(() => setBackend('cuda'), 'INVALID_OPTION', /'gpu'.*got 'cuda'/);
  for (const count of [0, 1.5, NaN, '2', null])
    expectCode(() => setThreads(count), 'INVALID_OPTION');
});

describeIf(isBackendAvailable('native'), 'the native library', 'with the native library', () => {
  test('auto takes it, and setThreads caps it', () => {
    setBackend('auto');
    setThreads(1);
    expect(backendInfo()).toMatchObject({ name: 'native', threads: 1, device: 'cpu' });
  });
});

describe('a built copy of the package without a working native library', () => {
  const source = join(__dirname, '../..');
  let copy;
  beforeAll(() => {
    copy = mkdtempSync(join(tmpdir(), 'dro-'));
    for (const name of ['dist', 'package.json'])
      cpSync(join(source, name), join(copy, name), { recursive: true });
    for (const name of ['node_modules', 'native']) mkdirSync(join(copy, name));
    symlinkSync(
      realpathSync(join(source, 'node_modules/ml-matrix')),
      join(copy, 'node_modules/ml-matrix'),
      'junction',
    );
  });
  afterAll(() => rmSync(copy, { recursive: true }));

  function run(code, variables = {}) {
    const program = `import * as dro from './dist/index.js';
      try { ${code} } catch (error) { console.log(error.code, error.message); }`;
    const env = { ...process.env, DRO_BACKEND: '', ...variables };
    return spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: copy,
      env,
      encoding: 'utf8',
    });
  }
  const work = 'dro.svd([[3]]); console.log(dro.svd([[3, 4]]).s[0], dro.backendInfo().name);';

  test('falls back to js, with one warning', () => {
    const { stdout, stderr } = run(work);
    expect(stdout).toBe('5 js\n');
    expect(stderr.match(/BACKEND_FALLBACK.*has not been built/g)).toHaveLength(1);
  });

  test('does not warn when js is asked for', () => {
    expect(run(work, { DRO_BACKEND: 'js' })).toMatchObject({ stdout: '5 js\n', stderr: '' });
  });

  test('says how to get native when it is asked for', () => {
    expect(run("dro.setBackend('native')").stdout).toMatch(/^BACKEND_UNAVAILABLE .*install Rust/);
  });

  test('refuses a misspelt DRO_BACKEND', () => {
    expect(run(work, { DRO_BACKEND: 'natve' }).stdout).toMatch(/^INVALID_OPTION DRO_BACKEND/);
  });

  test('falls back from a library that cannot load', () => {
    writeFileSync(
      join(copy, `native/dro.${process.platform}-${process.arch}.node`),
      'another platform',
    );
    const { stdout, stderr } = run(work);
    expect(stdout).toBe('5 js\n');
    expect(stderr).toMatch(/did not load/);
  });
});

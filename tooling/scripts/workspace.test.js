import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { removeStale } from './workspace.js';

test('only what has a source stays built', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dro-stale-'));
  const built = ['a/kept.js', 'a/kept.d.ts', 'a/gone.js', 'a/gone.d.ts', 'b/gone.js'];
  for (const file of ['src/a/kept.ts', ...built.map((name) => `dist/${name}`)]) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  removeStale(folder);
  const left = readdirSync(join(folder, 'dist'), { recursive: true });
  rmSync(folder, { recursive: true });
  expect(left.sort()).toEqual(['a', join('a', 'kept.d.ts'), join('a', 'kept.js')]);
});

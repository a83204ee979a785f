import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

test('a run that is resumed from its checkpoint ends as one that never stopped', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dro-checkpoints-'));
  const [whole, resumed] = ['whole.json', 'resumed.json'].map((name) => join(folder, name));
  const run = (...args) =>
    execFileSync(process.execPath, [join(__dirname, 'deep-checkpoints.js'), ...args], {
      encoding: 'utf8',
    });
  try {
    run('2', whole);
    run('1', resumed);
    const printed = run('2', resumed);
    expect(printed).toMatch(/^Resuming after epoch 1.*\nEpoch 2: /);
    expect(Number(/correlation ([\d.]+)/.exec(printed)[1])).toBeGreaterThan(8);
    expect(readFileSync(resumed).equals(readFileSync(whole))).toBe(true);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

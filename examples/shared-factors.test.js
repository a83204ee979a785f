import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

test('the CCA example chooses a ridge, and finds the two factors that it simulated', () => {
  const output = execFileSync(process.execPath, [join(__dirname, 'shared-factors.js')], {
    encoding: 'utf8',
  });
  expect(Number(/Chosen: c = (.*)/.exec(output)[1])).toBeGreaterThan(0);
  expect(output).toContain('Significant at 5%: 2 components');
});

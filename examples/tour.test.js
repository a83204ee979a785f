import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

test('the tour solves its problems in one screen, and leaves a report', () => {
  const output = execFileSync(process.execPath, [join(__dirname, 'tour.js')], { encoding: 'utf8' });
  const numbersAfter = (pattern) =>
    [...output.matchAll(pattern)].flatMap(([, text]) => text.match(/\d+\.\d+/g).map(Number));

  expect(output).toMatch(/^DRO on the (native|js) back end/);
  expect(output.split('\n').length).toBeLessThan(26);

  // Reference figures, computed independently of these packages.
  expect(numbersAfter(/(?:ERM|DRO,) (.*)/g)).toEqual([5.996, 3.484, 5.456, 3.969, 4.925, 4.587]);

  // A four is more like a nine than a zero.
  const [toNines, toZeros] = numbersAfter(/cost (.*), converged/g);
  expect(toNines).toBeLessThan(toZeros);

  expect(Math.min(...numbersAfter(/held-out images: (.*)/g))).toBeGreaterThan(0.9);

  const [aligned, unaligned] = numbersAfter(/between subjects: (.*)/g);
  expect(aligned).toBeGreaterThan(unaligned + 0.5);

  expect(readFileSync(output.match(/with pictures: (.*)/)[1], 'utf8')).toContain('<svg');
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';

test('the learned map carries fresh points to the target, and is drawn', () => {
  const printed = execFileSync(process.execPath, [join(__dirname, 'learned-map.js')], {
    encoding: 'utf8',
  });
  const [before, after] = [...printed.matchAll(/: ([\d.]+)$/gm)].map(([, number]) =>
    Number(number),
  );
  expect(after).toBeLessThan(before / 4);
  const picture = PNG.sync.read(readFileSync(join(__dirname, 'output', 'learned-map.png')));
  expect(picture.data.some((level) => level < 128)).toBe(true);
});

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';

/** Runs an example, and gives what it printed and what it drew. */
function run(name) {
  const folder = mkdtempSync(join(tmpdir(), 'dro-picture-'));
  try {
    const path = join(folder, 'picture.png');
    const printed = execFileSync(process.execPath, [join(__dirname, name), path], {
      encoding: 'utf8',
    });
    return { printed, picture: PNG.sync.read(readFileSync(path)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("colour transfer gives the landscape the sunset's colours", () => {
  const { printed, picture } = run('colour-transfer.js');
  const [before, after] = [...printed.matchAll(/: ([\d.]+)$/gm)].map(([, number]) =>
    Number(number),
  );
  expect(after).toBeLessThan(before / 8);
  const isReddish = (x, y) => {
    const [red, green] = picture.data.subarray(4 * (y * picture.width + x));
    return red > green;
  };
  expect([200, picture.width - 40].map((x) => isReddish(x, 50))).toEqual([false, true]);
}, 60_000);

test('shape matching recovers the places along the curve', () => {
  const { printed, picture } = run('shape-matching.js');
  expect(Number(/([\d.]+)% of its length/.exec(printed)[1])).toBeLessThan(2);
  expect(picture.data.some((level) => level < 128)).toBe(true);
}, 60_000);

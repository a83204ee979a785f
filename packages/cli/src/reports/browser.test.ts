// Every report, in a real browser. The names in the data are hostile, and must stay text.
import { Random } from '@dro/backend';
import { writeTable } from '@dro/io';
import { describeIf } from '@dro/testing';
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findProgram, workspace } from '../testing/program.ts';

const { ok, write, path } = workspace();
const executablePath =
  process.env.CHROME_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
const hostile = '</svg><img src=x>&"';
const random = new Random(1);

beforeAll(async () => {
  for (const [name, move] of [
    ['<b>a.csv', 0],
    ['b.csv', 3],
  ]) {
    const x = random.normalVector(40).map((value) => value + move);
    await writeTable(path(name), {
      [hostile]: x,
      'a very long name of a column, as exports from surveys have them': x.map(
        (value) => 1e6 * (value + random.normal()),
      ),
      group: Array.from(x, (_, i) => (i % 3 ? '<script>alert(1)</script>' : 'plain')),
    });
  }
  write('labels.csv', '1\n2');
});

describeIf(Boolean(executablePath), 'Chromium', 'reports', () => {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath })));
  afterAll(() => browser?.close());

  test.each([
    [['fit', '<b>a.csv', '--target', hostile, '--group', 'group', '--test', 'b.csv'], 4],
    [['shift', '<b>a.csv', 'b.csv', '--permutations', '19'], 2],
    [['transport', '<b>a.csv', 'b.csv'], 2],
    [['cca', '<b>a.csv', 'b.csv', '--permutations', '9'], 7],
    [['align', '<b>a.csv', 'b.csv', '--labels', 'labels.csv'], 3],
  ])('%j', async (args, pictures) => {
    ok([...args, '--report', 'report.html']);
    const url = pathToFileURL(path('report.html')).href;
    const page = await browser.newPage();
    const events = [];
    page.on('request', (request) => events.push(request.url()));
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    await page.goto(url);
    expect(events).toEqual([url]);
    expect(await page.locator('script, img, b').count()).toBe(0);
    expect(await page.innerText('body')).toContain('<b>a.csv');
    expect(await page.innerText('body')).not.toMatch(/NaN|undefined/);

    for (const [width, media] of [
      [900, 'screen'],
      [360, 'screen'],
      [680, 'print'],
    ]) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ media });
      expect(await page.locator('svg:visible').count()).toBe(pictures);
      expect(await page.locator('svg:visible [aria-label="x-axis label"]').count()).toBe(pictures);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
        width,
      );
      // Text that is cut off by its picture's edge, or too small to read.
      const illegible = await page.locator('svg:visible text').evaluateAll((texts) =>
        texts
          .filter((text) => {
            const [own, frame] = [text, text.closest('svg')].map((e) => e.getBoundingClientRect());
            const outside = Math.max(
              frame.left - own.left,
              own.right - frame.right,
              frame.top - own.top,
              own.bottom - frame.bottom,
            );
            return text.textContent && (outside > 2 || own.height < 11);
          })
          .map((text) => text.textContent),
      );
      expect(illegible).toEqual([]);
    }
    await page.close();
  });
});

test('a report on 100,000 rows, with 5,000 groups, stays small', () => {
  const rows = Array.from({ length: 1e5 }, (_, i) => [random.normal(), random.normal(), i % 5000]);
  write('large.csv', 'x,y,g', rows);
  ok('fit large.csv --target y --group g --eps 0.1 --report large.html');
  expect(statSync(path('large.html')).size).toBeLessThan(2e5);
});

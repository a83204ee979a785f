import { describeIf } from '@dro/testing';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { bundle } from './bundle.js';

const neural = ['@tensorflow/tfjs', '@tensorflow/tfjs-core'];

test.each(['backend', 'deshift', 'linear', 'ot', 'cca', 'align'])(
  '@dro/%s bundles with no shims and no tfjs',
  (name) => {
    const { files, warnings } = bundle(`export * from '@dro/${name}';`);
    expect([warnings, files.filter((file) => /@tensorflow|piscina|bullmq/.test(file))]).toEqual([
      [],
      [],
    ]);
  },
);

test.each(['deshift/tfjs', 'cca/deep', 'ott-neural'])('@dro/%s bundles with no shims', (name) => {
  expect(bundle(`export * from '@dro/${name}';`, neural).warnings).toEqual([]);
});

test.each([
  ['deshift', 'makeEsrmSpectrum', /pooling/],
  ['ot', 'dist', /simplex/],
  ['ot', 'solve', /gromov/],
  ['linear', 'Chi2DRO', /wasserstein/],
  ['cca', 'CCA', /probabilistic/],
  ['align', 'Procrustes', /packages.ot/],
])('from @dro/%s, %s does not bring %s', (name, one, other) => {
  const brings = (what) =>
    bundle(`export ${what} from '@dro/${name}';`).files.some((file) => other.test(file));
  expect([brings('*'), brings(`{ ${one} }`)]).toEqual([true, false]);
});

const executablePath =
  process.env.CHROMIUM ?? spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout?.trim();

describeIf(Boolean(executablePath), 'Chromium', 'the page in a browser', () => {
  const problems = [];
  let browser, page;

  beforeAll(async () => {
    const file = execFileSync(process.execPath, [join(__dirname, 'build.js')], {
      encoding: 'utf8',
    }).trim();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
    await page.goto(pathToFileURL(file).href);
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(problems).toEqual([]));

  const caption = (id) => page.textContent(`#${id} output`);
  const figures = async (id) => (await caption(id)).match(/\d\.\d+/g).map(Number);

  /** Drags a panel's first point to a place given as shares of the drawing. */
  async function drag(id, [across, down]) {
    const { x, y, width, height } = await page.locator(`#${id} svg`).boundingBox();
    await page.locator(`#${id} circle`).first().hover();
    await page.mouse.down();
    await page.mouse.move(x + across * width, y + down * height, { steps: 5 });
    await page.mouse.up();
  }

  test('dragging a source towards the targets lowers the cost', async () => {
    expect(await caption('transport')).toMatch(/js back end/);
    const [before] = await figures('transport');
    await drag('transport', [0.75, 0.2]);
    expect((await figures('transport'))[0]).toBeLessThan(before);
  });

  test('the robust fit follows an outlier further, and is least squares at radius 0', async () => {
    const [before] = await figures('fit');
    await drag('fit', [0.1, 0.02]);
    const [plain, robust] = await figures('fit');
    expect(plain).toBeGreaterThan(before);
    expect(robust).toBeLessThan(plain);
    await page.fill('#fit input', '0');
    expect(await figures('fit')).toEqual([plain, plain]);
  });
});

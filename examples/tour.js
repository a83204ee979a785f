// What `npm start` runs: real problems, solved as a user of the packages would write them.
import { GroupAlignment, scoreAlignment, simulateSubjects } from '@dro/align';
import { backendInfo } from '@dro/backend';
import { rCCA } from '@dro/cca';
import { writeTable } from '@dro/io';
import { Chi2DRO, ERM, GroupDRO } from '@dro/linear';
import { solveSample } from '@dro/ot';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadCars } from './cars.js';
import { digitHalves, imagesOf } from './digits.js';

function timed(work) {
  const start = performance.now();
  return [work(), `${Math.round(performance.now() - start)} ms`];
}

function robustCars() {
  const { train, test } = loadCars();
  const models = {
    'ERM (least squares)': new ERM({ modelType: 'ols' }).fit(train.X, train.y),
    'Chi2DRO, not told the year': new Chi2DRO({ modelType: 'ols', eps: 1 }).fit(train.X, train.y),
    'GroupDRO, told the era': new GroupDRO({ modelType: 'ols' }).fit(train.X, train.y, {
      groups: train.eras,
    }),
  };
  const errorOn = (model, era) => {
    const weights = test.eras.map((own) => (own === era ? 1 : 0));
    return Math.sqrt(model.score(test.X, test.y, { weights })).toFixed(3);
  };
  const row = (name, minority, majority) =>
    console.log(`   ${name.padEnd(28)}${minority.padStart(18)}${majority.padStart(21)}`);

  console.log(
    '\n1. Robust regression: miles per gallon, as root mean squared error on held-out cars',
  );
  row('', '1980 on (minority)', 'earlier (majority)');
  for (const [name, model] of Object.entries(models)) {
    row(name, errorOn(model, '1980 on'), errorOn(model, 'earlier'));
  }
  console.log('   The robust models serve the minority better, and the majority pays for it.');
}

function transportDigits() {
  console.log('\n2. Optimal transport: mean squared distance that handwritten digits must move');
  for (const [from, to] of [
    [4, 9],
    [4, 0],
  ]) {
    const [x, y] = [imagesOf(from), imagesOf(to)];
    const [result, time] = timed(() => solveSample(x, y, { reg: 1 }));
    console.log(
      `   ${x.rows} ${from}s onto ${y.rows} ${to}s: cost ${result.valueLinear.toFixed(2)}, ` +
        `${result.status} in ${result.iterations} sweeps, ${time}`,
    );
  }
}

function sharedByHalves() {
  const { train, test } = digitHalves();
  const [model, time] = timed(() => new rCCA({ latentDimensions: 5, c: 0.001 }).fit(train));
  const correlations = Array.from(model.correlations(test), (value) => value.toFixed(3));
  console.log('\n3. Multi-view learning: what the left and right halves of a digit share');
  console.log(`   rCCA on ${train[0].rows} images, ${time}`);
  console.log(`   Correlations on ${test[0].rows} held-out images: ${correlations.join(' ')}`);
}

function alignSubjects() {
  const { train, test } = simulateSubjects();
  const model = new GroupAlignment({ method: 'procrustes' }).fit(train);
  const { aligned, identity } = scoreAlignment(model, train, test).interSubjectCorrelation;
  console.log('\n4. Functional alignment: five simulated subjects, by Procrustes');
  console.log(
    `   Held-out correlation between subjects: ${aligned.toFixed(3)} aligned, ${identity.toFixed(3)} as they were`,
  );
}

/** The cars again, from files, as the `dro` command fits them. */
async function leaveReport() {
  const cwd = fileURLToPath(new URL('output', import.meta.url));
  mkdirSync(cwd, { recursive: true });
  for (const [part, { columns }] of Object.entries(loadCars())) {
    await writeTable(join(cwd, `cars-${part}.csv`), columns);
  }
  const dro = fileURLToPath(new URL('../packages/cli/bin/dro.js', import.meta.url));
  const command =
    'fit cars-train.csv --target Miles_per_Gallon --eps 1 --group Era --test cars-test.csv --report cars.html';
  execFileSync(process.execPath, [dro, ...command.split(' ')], { cwd, stdio: 'pipe' });
  console.log(`\nA report on the cars, with pictures: ${join(cwd, 'cars.html')}`);
  console.log('For a file of your own: npm start -- fit my.csv --target y');
}

const { name, threads, simd } = backendInfo();
console.log(`DRO on the ${name} back end (threads: ${threads}, vector instructions: ${simd})`);
robustCars();
transportDigits();
sharedByHalves();
alignSubjects();
await leaveReport();

// Trains deep CCA on the left and right halves of digits, and saves a checkpoint after every epoch.
// Stop it at any time and run it again: it carries on, and ends exactly where one run would have.
//
//   node examples/deep-checkpoints.js [EPOCHS] [CHECKPOINT]
import { CorrelationCallback, DCCA } from '@dro/cca/deep';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { digitHalves } from './digits.js';

const defaultPath = fileURLToPath(new URL('output/dcca-checkpoint.json', import.meta.url));
const [epochs = 10, path = defaultPath] = process.argv.slice(2);
const { train, test } = digitHalves();

const resume = existsSync(path);
const model = resume
  ? DCCA.fromJSON(JSON.parse(readFileSync(path, 'utf8')))
  : new DCCA({ latentDimensions: 10 });
const done = resume ? model.history.length : 0;
console.log(resume ? `Resuming after epoch ${done}, from ${path}` : `Saving to ${path}`);

const checkpoint = {
  // The last hook of an epoch, so the saved history is complete.
  onValidationEpochEnd({ model, record }) {
    // Renaming is atomic: a run that is stopped here leaves the previous checkpoint whole.
    writeFileSync(`${path}.part`, JSON.stringify(model));
    renameSync(`${path}.part`, path);
    const { correlation } = record.validation;
    console.log(`Epoch ${record.epoch}: summed test correlation ${correlation.toFixed(2)} of 10`);
  },
};

mkdirSync(dirname(path), { recursive: true });
await model.fit(train, {
  resume,
  epochs: Math.max(0, Number(epochs) - done),
  validation: test,
  callbacks: [new CorrelationCallback(), checkpoint],
});

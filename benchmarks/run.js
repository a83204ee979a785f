// Races workloads against their peers. See README.md in this folder.
import { parseArgs } from 'node:util';
import { race } from './harness/race.js';
import { saveResult } from './harness/results.js';
import { formatResult } from './harness/verdict.js';
import { findWorkloads, misfit } from './harness/workloads.js';
import { headlines, variants } from './headlines.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '1' },
    backend: { type: 'string', default: 'native' },
    turns: { type: 'string' },
    variants: { type: 'boolean' },
    save: { type: 'boolean' },
    alone: { type: 'boolean' },
    list: { type: 'boolean' },
  },
});
const [size, turns] = [Number(values.size), values.turns && Number(values.turns)];
if (!(size > 0)) throw new Error(`--size must be a positive number; got ${values.size}.`);
if (turns !== undefined && !(Number.isInteger(turns) && turns > 0)) {
  throw new Error(`--turns must be a positive integer; got ${values.turns}.`);
}

async function run(workload, settings) {
  const reason = misfit(workload, settings.size);
  if (reason)
    return console.log(`${workload.name.padEnd(26)} is ${reason} at size ${settings.size}`);
  const result = await race(workload, settings);
  console.log(formatResult(result));
  if (result.error) process.exitCode = 1;
  else if (values.save) saveResult(result);
}

const { backend, alone } = values;
for (const workload of await findWorkloads(positionals)) {
  if (values.list) {
    console.log(`${workload.name.padEnd(26)} ${workload.title}`);
    continue;
  }
  await run(workload, { size, backend, alone, turns });
  if (!values.variants || !headlines.includes(workload.name)) continue;
  for (const variant of variants) await run(workload, { alone, ...variant });
}

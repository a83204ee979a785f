// Races workloads against their peers. See README.md in this folder.
import { parseArgs } from 'node:util';
import { race } from './harness/race.js';
import { saveResult } from './harness/results.js';
import { formatResult } from './harness/verdict.js';
import { findWorkloads } from './harness/workloads.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '1' },
    backend: { type: 'string', default: 'native' },
    save: { type: 'boolean' },
    alone: { type: 'boolean' },
    list: { type: 'boolean' },
  },
});
const size = Number(values.size);
if (!(size > 0)) throw new Error(`--size must be a positive number; got ${values.size}.`);

for (const workload of await findWorkloads(positionals)) {
  if (values.list) {
    console.log(`${workload.name.padEnd(26)} ${workload.title}`);
    continue;
  }
  const result = race(workload, { size, backend: values.backend, alone: values.alone });
  console.log(formatResult(result));
  if (result.error) process.exitCode = 1;
  else if (values.save) saveResult(result);
}

// Times one workload in a process of its own, so that its peak memory is its own.
// Arguments: group, name, the data's folder, and `run` or `baseline`.
import { backendInfo } from '@dro/backend';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readData } from './exchange.js';
import { loadGroup } from './workloads.js';

/** Linux carries `maxRSS` over from the parent process, so there the kernel's own mark is read. */
function peakBytes() {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)[1]);
}

async function timed(work) {
  const start = performance.now();
  const pending = work();
  const result = pending instanceof Promise ? await pending : pending;
  return { result, seconds: (performance.now() - start) / 1000 };
}

const [group, name, folder, side] = process.argv.slice(2);
const workload = (await loadGroup(group)).find((candidate) => candidate.name === name);
const data = readData(folder);
const input = workload.prepare ? await workload.prepare(data, folder) : data;
const work = () => workload[side](input);

const warmUp = await timed(work);
const memory = peakBytes();
const answer = await workload.answer(warmUp.result, input);

// The same rule as in peer.py.
const times = workload.once ? [warmUp.seconds] : [];
let total = 0;
while (!workload.once && (times.length < 3 || (total < 2 && times.length < 2000))) {
  times.push((await timed(work)).seconds);
  total += times.at(-1);
}

const report = {
  times,
  memory,
  answer: typeof answer === 'number' ? [answer] : Array.from(answer),
  info: backendInfo(),
};
writeFileSync(join(folder, 'report.json'), JSON.stringify(report));

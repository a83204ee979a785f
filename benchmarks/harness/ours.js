// Times one workload in a process of its own, so that its peak memory is its own.
// Arguments: group, name, the data's folder, and `run` or `baseline`.
import { backendInfo } from '@dro/backend';
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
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
let input = readData(folder);
const work = () => workload[side](input);

/** What a side does when asked. peer.py has the same. */
const requests = {
  async prepare() {
    if (workload.prepare) input = await workload.prepare(input, folder);
    return true;
  },

  async warm() {
    const { result, seconds } = await timed(work);
    const memory = peakBytes();
    const found = await workload.answer(result, input);
    const answer = typeof found === 'number' ? [found] : Array.from(found);
    return { seconds, memory, answer, info: backendInfo() };
  },

  async time() {
    const [times, start] = [[], performance.now()];
    while (performance.now() - start < 200) times.push((await timed(work)).seconds);
    return times;
  },
};

for await (const request of createInterface({ input: process.stdin })) {
  writeFileSync(3, `${JSON.stringify(await requests[request]())}\n`);
}

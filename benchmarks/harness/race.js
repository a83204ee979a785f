import { Random } from '@dro/backend';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setUpPython } from '../../tooling/scripts/python.js';
import { writeData } from './exchange.js';
import { disagreement, median } from './verdict.js';

const script = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs one side. One that is still going after `limit` seconds is stopped, and gives `undefined`. */
function runSide(command, args, folder, env, limit) {
  const { status, signal, stderr, error } = spawnSync(command, args, {
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: limit && 1000 * limit,
  });
  if (error?.code === 'ETIMEDOUT') return undefined;
  if (status !== 0) throw new Error(`${args[0]} failed (${signal ?? status}):\n${stderr}`);
  const { times, ...report } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  return { ...report, seconds: median(times), runs: times.length };
}

function runNode({ group, name }, folder, side, backend) {
  const args = [script('ours.js'), group, name, folder, side];
  return runSide(process.execPath, args, folder, { ...process.env, DRO_BACKEND: backend });
}

function runPython({ group, name, once }, folder, limit) {
  // Where these are set, they hold OpenBLAS to older, slower kernels.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;
  const args = [script('peer.py'), group, name, folder, once ? 'once' : 'repeated'];
  return runSide(setUpPython(), args, folder, env, limit);
}

/** Times both sides of a workload on the same numbers. A ratio is given only if they agree. */
function race(workload, { size, backend, alone, peerLimit = 600 }) {
  const { name, group, title, peer, target } = workload;
  const machine = {
    cpu: cpus()[0].model,
    cores: availableParallelism(),
    memory: totalmem(),
    node: process.version,
  };
  const result = { name, group, title, peer, target, size, backend, machine };
  const folder = mkdtempSync(join(tmpdir(), 'dro-bench-'));
  try {
    result.dataBytes = writeData(folder, workload.data(new Random(0), size, folder));
    result.memoryTarget = workload.memoryTarget?.(result.dataBytes, size);
    const { answer, ...ours } = runNode(workload, folder, 'run', backend);
    result.ours = ours;
    if (!answer.every(Number.isFinite)) throw new Error('our answer is not finite');
    if (!peer || alone) return result;

    const report = workload.baseline
      ? runNode(workload, folder, 'baseline', backend)
      : runPython(workload, folder, peerLimit);
    if (!report) return { ...result, stoppedAfter: peerLimit };
    const { answer: expected, ...theirs } = report;
    result.theirs = theirs;
    result.error = disagreement(answer, expected, workload);
    if (!result.error) result.ratio = theirs.seconds / ours.seconds;
  } catch (error) {
    result.error = error.message;
  } finally {
    rmSync(folder, { recursive: true });
  }
  return result;
}

/** Races `rounds` times. Gives the race of median ratio, or of median time where there is no peer. */
export function medianRace(workload, { rounds, ...settings }) {
  const results = [];
  while (results.length < rounds) {
    const result = race(workload, settings);
    if (result.error) return result;
    results.push({ ...result, rounds });
  }
  const speed = ({ ratio, ours }) => ratio ?? 1 / ours.seconds;
  return results.sort((a, b) => speed(a) - speed(b))[rounds >> 1];
}

import { Random } from '@dro/backend';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { setUpPython } from '../../tooling/scripts/python.js';
import { writeData } from './exchange.js';
import { startSide, Stopped } from './side.js';
import { disagreement, median } from './verdict.js';

const script = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Milliseconds between turns, in which the last side's threads stop spinning. */
const pause = 150;

function startNode({ group, name }, folder, side, backend) {
  const args = [script('ours.js'), group, name, folder, side];
  return startSide(process.execPath, args, { ...process.env, DRO_BACKEND: backend });
}

function startPython({ group, name }, folder) {
  // Where these are set, they hold OpenBLAS to older, slower kernels.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;
  return startSide(setUpPython(), [script('peer.py'), group, name, folder], env);
}

/**
 * Each side's median time. They take turns, so that a machine whose speed drifts slows both alike.
 * Unless `turns` is given there are seven, or as few as three if they are long.
 */
async function takeTurns(sides, turns) {
  const [times, start] = [sides.map(() => []), performance.now()];
  const isOver = (taken) =>
    turns ? taken >= turns : taken >= 7 || (taken >= 3 && performance.now() - start > 4000);
  while (!isOver(times[0].length)) {
    for (const [i, side] of sides.entries()) {
      if (sides.length > 1) await sleep(pause);
      times[i].push(median(await side.ask('time')));
    }
  }
  return times.map(median);
}

/** Fills in `result`, from the started sides: ours, and perhaps the peer's. */
async function contest(result, workload, [us, them], { turns, peerLimit }) {
  await Promise.all([us, them].map((side) => side?.ask('prepare')));
  const { answer, ...ours } = await us.ask('warm');
  result.ours = ours;
  if (!answer.every(Number.isFinite)) throw new Error('our answer is not finite');

  const report = await them?.ask('warm', peerLimit).catch((error) => {
    if (!(error instanceof Stopped)) throw error;
    result.stoppedAfter = peerLimit;
  });
  const { answer: expected, ...theirs } = report ?? {};
  const reason = report && disagreement(answer, expected, workload);
  if (reason) throw new Error(reason);

  if (!workload.once) {
    [ours.seconds, theirs.seconds] = await takeTurns(report ? [us, them] : [us], turns);
  }
  if (report) Object.assign(result, { theirs, ratio: theirs.seconds / ours.seconds });
}

/** Times both sides of a workload on the same numbers. A ratio is given only if they agree. */
export async function race(workload, { size, backend, alone, turns, peerLimit = 600 }) {
  const { name, group, title, peer, target, baseline } = workload;
  const machine = {
    cpu: cpus()[0].model,
    cores: availableParallelism(),
    memory: totalmem(),
    node: process.version,
  };
  const result = { name, group, title, peer, target, size, backend, turns, machine };
  const folder = mkdtempSync(join(tmpdir(), 'dro-bench-'));
  const sides = [];
  try {
    result.dataBytes = writeData(folder, workload.data(new Random(0), size, folder));
    result.memoryTarget = workload.memoryTarget?.(result.dataBytes, size);
    sides.push(startNode(workload, folder, 'run', backend));
    if (peer && !alone) {
      sides.push(
        baseline ? startNode(workload, folder, 'baseline', backend) : startPython(workload, folder),
      );
    }
    await contest(result, workload, sides, { turns, peerLimit });
  } catch (error) {
    result.error = error.message;
  } finally {
    await Promise.all(sides.map((side) => side.close()));
    rmSync(folder, { recursive: true });
  }
  return result;
}

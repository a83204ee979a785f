// Each executor beside the inline one, on tasks of rising size: the ratios show where it starts to
// pay. Only the large tasks are big enough for the inline executor's kernels to use every core.
import { PairwiseAlignment } from '@dro/align';
import { ClusterExecutor } from '@dro/backend/cluster';
import { ThreadExecutor } from '@dro/backend/threads';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { sized } from '../generators.js';

/** Starts a process that ends with this one, and waits until it prints `ready`. */
async function startHelper(command, args, ready) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill('SIGKILL'));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => text.includes(ready) && resolve());
    child.on('exit', () => reject(new Error(`${command} did not start.`)));
  });
  child.unref();
  child.stdout.unref();
}

/** A Redis server on a free loopback port, and one worker with a thread for each core. */
async function startCluster(folder) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const settings = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', folder];
  await startHelper('redis-server', settings, 'Ready to accept');
  const redis = `redis://127.0.0.1:${port}`;
  const script = fileURLToPath(new URL('../../examples/worker.js', import.meta.url));
  await startHelper(process.execPath, [script, redis], 'Serving');
  return new ClusterExecutor({ redis });
}

const executors = { threads: () => new ThreadExecutor() };
if (spawnSync('redis-server', ['--version']).status === 0) executors.cluster = startCluster;
else console.error('Without redis-server, the cluster workloads are left out.');

const batches = [
  {
    name: 'empty',
    what: '1000 tasks that do nothing',
    tasks: 1000,
    method: 'identity',
    shape: [1, 1],
  },
  { name: 'tiny', what: '2000 Procrustes fits of 30 × 15', tasks: 2000, shape: [30, 15] },
  { name: 'small', what: '400 Procrustes fits of 100 × 50', tasks: 400, shape: [100, 50] },
  { name: 'medium', what: '80 Procrustes fits of 120 × 120', tasks: 80, shape: [120, 120] },
  { name: 'large', what: '40 Procrustes fits of 200 × 500', tasks: 40, shape: [200, 500] },
];

function workload(kind, { name, what, tasks, method = 'procrustes', shape: [rows, voxels] }) {
  const fit = ({ X, Y, labels }, executor) =>
    new PairwiseAlignment({ method, labels, executor }).fitAsync(X, Y);
  return {
    name: `${kind}-${name}`,
    title: `${what}, on ${kind === 'threads' ? 'threads' : 'a local cluster'}`,
    peer: 'inline',
    yardstick: true,
    largestSize: name === 'large' ? 1 : undefined,
    data(random, size) {
      const labels = Int32Array.from({ length: sized(tasks, size) * voxels }, (_, j) => j / voxels);
      const draw = () => random.normalMatrix(rows, labels.length);
      return { X: draw(), Y: draw(), labels };
    },
    prepare: async (data, folder) => ({ ...data, executor: await executors[kind](folder) }),
    run: (data) => fit(data, data.executor),
    baseline: (data) => fit(data),
    answer: (model, { X }) => model.transform(X).row(0),
  };
}

export default Object.keys(executors).flatMap((kind) =>
  batches.map((batch) => workload(kind, batch)),
);

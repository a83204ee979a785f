// Each executor beside the inline one. Transport tasks use one thread and carry almost no data, so
// their rising sizes show where an executor starts to pay. Procrustes fits add the cost of arrays.
import { PairwiseAlignment } from '@dro/align';
import { ClusterExecutor } from '@dro/backend/cluster';
import { ThreadExecutor } from '@dro/backend/threads';
import { pairwiseDivergencesAsync } from '@dro/ot';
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

/** A task for each parcel, which carries its own rows × voxels of both subjects. */
const parcels = (tasks, method, rows, voxels) => ({
  data(random, size) {
    const labels = Int32Array.from({ length: sized(tasks, size) * voxels }, (_, j) => j / voxels);
    const draw = () => random.normalMatrix(rows, labels.length);
    return { X: draw(), Y: draw(), labels };
  },
  // A worker returns a complete map, while inline Procrustes completes it on first use. With one row
  // transformed, both sides do the same work.
  async work({ X, Y, labels }, executor) {
    const model = await new PairwiseAlignment({ method, labels, executor }).fitAsync(X, Y);
    return model.transform([X.row(0)]);
  },
  answer: (moved) => moved.row(0),
});

/** A task for each pair of clouds, which all of the tasks share. */
const pairs = (count, points) => ({
  what: `${(count * (count - 1)) / 2} exact transports of ${points} points`,
  data: (random, size) => ({
    clouds: Array.from({ length: sized(count, Math.sqrt(size)) }, () =>
      random.normalMatrix(points, 3),
    ),
  }),
  work: ({ clouds }, executor) => pairwiseDivergencesAsync(clouds, { kind: 'exact', executor }),
  answer: (table) => table.row(0),
});

const kinds = {
  empty: { what: '1000 tasks that do nothing', ...parcels(1000, 'identity', 1, 1) },
  'pairs-short': pairs(64, 10),
  'pairs-medium': pairs(32, 60),
  'pairs-long': pairs(12, 250),
  small: { what: '400 Procrustes fits of 100 × 50', ...parcels(400, 'procrustes', 100, 50) },
  large: {
    what: '40 Procrustes fits of 200 × 500',
    ...parcels(40, 'procrustes', 200, 500),
    largestSize: 1,
  },
};

export default Object.entries(executors).flatMap(([where, start]) =>
  Object.entries(kinds).map(([name, { what, work, ...rest }]) => ({
    ...rest,
    name: `${where}-${name}`,
    title: `${what}, on ${where === 'threads' ? 'threads' : 'a local cluster'}`,
    peer: 'inline',
    yardstick: true,
    prepare: async (data, folder) => ({ ...data, executor: await start(folder) }),
    run: (data) => work(data, data.executor),
    baseline: (data) => work(data),
  })),
);

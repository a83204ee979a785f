// Tasks for testing the executors, in a package of their own so that workers find them as usual.
import { appendFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { threadId } from 'node:worker_threads';

// Resolved from the backend's own folder: its sources under jest, and its build in a worker.
const load = createRequire(new URL('../../../../package.json', import.meta.url));
const { backendInfo, BaseEstimator, DroError, Matrix, option } = load('@dro/backend');
const { defineTask, warn } = load('@dro/backend/internal');

export class Scaler extends BaseEstimator {
  static type = 'Scaler';
  static options = {
    factor: option.number({ infinite: true }).default(1),
    change: option.func(),
    onProgress: option.func().transient(),
  };

  fit(X) {
    return this.setState({ scaled: X.clone().mul(this.params.factor) });
  }

  get scaled() {
    return this.state.scaled;
  }
}

const task = (name, run) =>
  defineTask({
    name: `@dro/sample:${name}`,
    origin: import.meta.url,
    classes: () => [Scaler],
    run,
  });

export const echo = task('echo', (input, shared) => ({ input, shared }));

export const product = task('product', (left, right) => left.mmul(right));

export const fit = task('fit', (X, model) => model.clone().fit(X));

/** Where and how it ran. */
export const inspect = task('inspect', (input, shared) => {
  const isShared = (array) => array?.buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
  const { name, threads } = backendInfo();
  return { name, threads, threadId, input: isShared(input), shared: isShared(shared) };
});

/** Does what its input says, and returns its `id`. While it waits, it logs every 20 ms. */
export const act = task('act', ({ id, seconds = 0, log, warning, code, bug, allocate, exit }) => {
  const note = (event) => log && appendFileSync(log, `${event} ${id} ${process.pid} ${threadId}\n`);
  note('start');
  if (exit === 'thread') process.exit(3);
  if (exit === 'process') process.kill(process.pid, 'SIGKILL');
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; note('tick')) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  if (warning) warn('DEGENERATE_DATA', warning);
  if (code) throw new DroError(code, `Task ${id} went wrong.`);
  if (bug) throw new TypeError(bug);
  if (allocate) Matrix.zeros(allocate, allocate);
  note('end');
  return id;
});

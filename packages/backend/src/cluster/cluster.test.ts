import { Random } from '@dro/backend';
import { ClusterExecutor, startWorker } from '@dro/backend/cluster';
import { describeIf, expectCode, expectRejection } from '@dro/testing';
import { Redis } from 'ioredis';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testExecutor } from '../executors/testing/contract.ts';
import {
  createLog,
  freePort,
  hasRedis,
  runProgram,
  startProcess,
  startRedis,
  until,
} from '../executors/testing/processes.ts';
import * as sample from '../executors/testing/sample/tasks.js';

const { act, echo } = sample;
const script = join(__dirname, '../executors/testing/sample/worker.js');

/** Everything that a test starts is stopped at the end, whatever happens. */
const started = [];
afterAll(() => Promise.all(started.map((child) => child.stop())));

async function track(starting) {
  started.push(await starting);
  return starting;
}

function spawnWorker(options) {
  const argument = JSON.stringify({ concurrency: 1, ...options });
  return track(startProcess(process.execPath, [script, argument], 'Serving'));
}

test.each([undefined, '', 'localhost:6379', 'http://127.0.0.1', 'redis://', 6379])(
  'the address is never assumed: %j is refused',
  async (redis) => {
    expectCode(() => new ClusterExecutor({ redis }), 'INVALID_OPTION', /redis/);
    await expectRejection(startWorker({ redis, tasks: [sample] }), 'INVALID_OPTION', /redis/);
  },
);

describeIf(hasRedis, 'redis-server', 'ClusterExecutor', () => {
  let url, client, executor;
  beforeAll(async () => {
    ({ url } = await track(startRedis()));
    client = new Redis(url);
    executor = new ClusterExecutor({ redis: url });
    await Promise.all([spawnWorker({ redis: url }), spawnWorker({ redis: url })]);
  });
  afterAll(() => client.disconnect());

  // Whatever became of a run, none of its data or jobs stay behind.
  const permanent = /:(workers|meta|id|events|marker|stalled-check|stalled)$/;
  const leftovers = async () => (await client.keys('*')).filter((key) => !permanent.test(key));
  afterEach(async () => {
    await until(async () => (await leftovers()).length === 0, 'Redis to be clean', 10).catch(
      () => {},
    );
    const left = await leftovers();
    if (left.length > 0) await client.del(left);
    expect(left).toEqual([]);
  });

  testExecutor(() => executor, { remote: true });

  test('uses both workers', async () => {
    const { log, events, remove } = createLog();
    await executor.map(act, Array(10).fill({ id: 0, seconds: 0.1, log }));
    expect(new Set(events('end').map(({ pid }) => pid)).size).toBe(2);
    remove();
  });

  test('stores an array once, as its bytes', async () => {
    const array = new Random(0).normalVector(1000);
    const inputs = Array.from({ length: 6 }, () => ({ array: array.slice(), seconds: 1000 }));
    const controller = new AbortController();
    const running = executor.map(act, inputs, { shared: array, signal: controller.signal });
    await until(async () => (await client.llen('bull:dro:wait')) === 4);
    const [key] = await client.keys('dro:*:arrays');
    expect(await client.hvalsBuffer(key)).toEqual([Buffer.from(array.buffer)]);
    expect(await client.pttl(key)).toBeGreaterThan(0);
    controller.abort();
    await expectRejection(running, 'CANCELLED');
  });

  test('gets through more tasks than it queues at once', async () => {
    const inputs = Array.from({ length: 4200 }, (_, id) => ({ id }));
    expect(await executor.map(act, inputs)).toEqual(inputs.map(({ id }) => id));
  });

  test('fills more slots than it queues jobs for at first', async () => {
    const worker = await spawnWorker({ redis: url, queue: 'wide', concurrency: 6 });
    const controller = new AbortController();
    const own = new ClusterExecutor({ redis: url, queue: 'wide' });
    const running = own.map(act, Array(30).fill({ seconds: 1000 }), { signal: controller.signal });
    await until(async () => (await client.llen('bull:wide:active')) === 6);
    controller.abort();
    await expectRejection(running, 'CANCELLED');
    await until(async () => (await client.llen('bull:wide:active')) === 0);
    await worker.stop('SIGTERM');
  });

  test.each([
    ['killed', 'SIGKILL', 1],
    ['closed', 'SIGTERM', 1000],
  ])(
    'a worker %s in mid-task loses nothing and duplicates nothing',
    async (queue, signal, lockTimeout) => {
      const options = { redis: url, queue, lockTimeout };
      const [victim, survivor] = await Promise.all([spawnWorker(options), spawnWorker(options)]);
      const { log, events, remove } = createLog();
      const inputs = [1, 1, 0, 0, 0].map((seconds, id) => ({ id, seconds, log }));
      const onProgress = jest.fn();
      const running = new ClusterExecutor({ redis: url, queue }).map(act, inputs, { onProgress });
      await until(() => events('tick').some(({ pid }) => pid === victim.pid));
      // A closed worker exits by itself, and hands its task back without waiting for the lock.
      expect(await victim.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);

      expect(await running).toEqual([0, 1, 2, 3, 4]);
      expect(onProgress).toHaveBeenCalledTimes(5);
      expect(events('start')).toHaveLength(6);
      expect(
        events('end')
          .map(({ id }) => id)
          .sort(),
      ).toEqual([0, 1, 2, 3, 4]);
      await survivor.stop('SIGTERM');
      remove();
    },
  );

  test('a frozen worker that wakes up does not answer twice', async () => {
    const options = { redis: url, queue: 'frozen', lockTimeout: 0.5 };
    const sleeper = await spawnWorker(options);
    const { log, events, remove } = createLog();
    const inputs = [0.5, 3].map((seconds, id) => ({ id, seconds, log }));
    const onProgress = jest.fn(() => sleeper.signal('SIGCONT'));
    const own = new ClusterExecutor({ redis: url, queue: 'frozen', timeout: 60 });
    const running = own.map(act, inputs, { onProgress });
    await until(() => events('tick').length > 0);
    sleeper.signal('SIGSTOP');
    const other = await spawnWorker({ ...options, concurrency: 2 });
    expect(await running).toEqual([0, 1]);
    expect(onProgress).toHaveBeenCalledTimes(2);
    await Promise.all([sleeper.stop('SIGTERM'), other.stop('SIGTERM')]);
    remove();
  });

  test('a task that kills every worker that takes it is given up', async () => {
    const options = { redis: url, queue: 'fatal', lockTimeout: 0.2 };
    const own = new ClusterExecutor({ redis: url, queue: 'fatal', timeout: 60 });
    const outcome = expectRejection(
      own.map(act, [{ exit: 'process' }]),
      'BACKEND_UNAVAILABLE',
      /stalled/,
    );
    for (let i = 0; i < 4; i++) await (await spawnWorker(options)).exited;
    const last = await spawnWorker(options);
    await outcome;
    await last.stop('SIGTERM');
  });

  test('a worker refuses a task that it was not given, and one from another version', async () => {
    const unlisted = executor.map({ ...echo, name: '@dro/sample:other' }, [1]);
    await expectRejection(
      unlisted,
      'BACKEND_UNAVAILABLE',
      /refused '@dro\/sample:other'.*not among/,
    );

    const folder = mkdtempSync(join(tmpdir(), 'dro-version-'));
    const manifest = {
      name: '@dro/sample',
      version: '2.0.0',
      exports: { './package.json': './package.json' },
    };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    const newer = executor.map({ ...echo, origin: join(folder, 'tasks.js') }, [1]);
    await expectRejection(newer, 'BACKEND_UNAVAILABLE', /incompatible version.*2\.0\.0.*1\.0\.0/);
    rmSync(folder, { recursive: true });
  });

  test('says when there are no workers, but waits for one that is starting', async () => {
    const impatient = new ClusterExecutor({ redis: url, queue: 'empty', timeout: 0.5 });
    await expectRejection(
      impatient.map(act, [{}]),
      'BACKEND_UNAVAILABLE',
      /No workers.*dro worker/,
    );
    const patient = new ClusterExecutor({ redis: url, queue: 'empty', timeout: 60 });
    const running = patient.map(act, [{ id: 1 }]);
    const late = await spawnWorker({ redis: url, queue: 'empty' });
    expect(await running).toEqual([1]);
    await late.stop('SIGTERM');
  });

  test('survives dropped connections', async () => {
    const inputs = Array.from({ length: 12 }, (_, id) => ({ id, seconds: 0.04 }));
    const onProgress = ({ iteration }) =>
      iteration % 4 === 1 && client.client('KILL', 'TYPE', 'normal');
    expect(await executor.map(act, inputs, { onProgress })).toEqual(inputs.map(({ id }) => id));
  });

  test('says when Redis is unreachable or refuses the password, and hides the password', async () => {
    const nowhere = `redis://:secret@127.0.0.1:${await freePort()}`;
    const pattern = /^Redis at redis:\/\/127\.0\.0\.1:\d+ cannot be used.*ECONNREFUSED/;
    await expectRejection(
      new ClusterExecutor({ redis: nowhere }).map(act, [{}]),
      'BACKEND_UNAVAILABLE',
      pattern,
    );
    await expectRejection(
      startWorker({ redis: nowhere, tasks: [sample] }),
      'BACKEND_UNAVAILABLE',
      pattern,
    );

    const locked = await track(startRedis({ settings: ['--requirepass', 'right'] }));
    const own = new ClusterExecutor({ redis: locked.url.replace('//', '//:wrong@') });
    await expectRejection(own.map(act, [{}]), 'BACKEND_UNAVAILABLE', /^(?!.*:wrong).*WRONGPASS/);
  });

  test('says when Redis freezes, goes or forgets, and the worker outlasts it', async () => {
    let server = await track(startRedis());
    const worker = await spawnWorker({ redis: server.url });
    async function interrupt(timeout, pattern, action) {
      const { log, events, remove } = createLog();
      await until(() => new ClusterExecutor({ redis: server.url }).map(act, [{ id: 1 }]));
      const own = new ClusterExecutor({ redis: server.url, timeout });
      const outcome = expectRejection(
        own.map(act, [{ seconds: 2, log }]),
        'BACKEND_UNAVAILABLE',
        pattern,
      );
      await until(() => events('tick').length > 0);
      await action();
      await outcome;
      return remove;
    }
    const restart = async () => {
      await server.stop();
      server = await track(startRedis({ port: server.port }));
    };

    const removals = [await interrupt(60, /lost this run/, restart)];
    removals.push(await interrupt(0.5, /has not answered/, () => server.signal('SIGSTOP')));
    await restart();
    removals.push(await interrupt(0.5, /has not answered.*ECONNREFUSED/, () => server.stop()));
    expect(worker.output()).toMatch(/Lost Redis[^]*Reconnected/);
    expect(await worker.stop('SIGTERM')).toBe(0);
    for (const remove of removals) remove();
  });

  test('a program exits by itself, after success and after failure', async () => {
    const program = `
      import { ClusterExecutor } from '@dro/backend/cluster';
      import { act } from './src/executors/testing/sample/tasks.js';
      const run = (options) => new ClusterExecutor(options).map(act, [{ id: 1 }]).catch((e) => e.code);
      console.log(String(await run({ redis: '${url}' })));
      console.log(await run({ redis: '${url}', queue: 'nobody', timeout: 0.2 }));
      console.log(await run({ redis: 'redis://127.0.0.1:${await freePort()}' }));`;
    const { code, output } = await runProgram(program, join(__dirname, '../..'));
    expect({ code, output }).toEqual({
      code: 0,
      output: '1\nBACKEND_UNAVAILABLE\nBACKEND_UNAVAILABLE',
    });
  });
});

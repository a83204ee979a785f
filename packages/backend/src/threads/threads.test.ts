import { backendInfo } from '@dro/backend';
import { ThreadExecutor } from '@dro/backend/threads';
import { expectCode, expectRejection } from '@dro/testing';
import { testExecutor } from '../executors/testing/contract.ts';
import { runProgram } from '../executors/testing/processes.ts';
import { act, echo, inspect } from '../executors/testing/sample/tasks.js';

const executor = new ThreadExecutor({ threads: 2 });
afterAll(() => executor.close());

describe('ThreadExecutor', () => testExecutor(() => executor, { remote: true }));

test('shares the common input, and any large array that several inputs hold', async () => {
  const [repeated, single] = [new Float64Array(1e4), new Float64Array(1e4)];
  const seen = await executor.map(inspect, [repeated, single, repeated], { shared: single });
  expect(seen.map(({ input }) => input)).toEqual([true, false, true]);
  expect(seen.map(({ shared }) => shared)).toEqual([true, true, true]);
});

test("divides the kernels' threads among the running tasks", async () => {
  const { threads: all } = backendInfo();
  const [first, second] = await executor.map(inspect, Array(20).fill(undefined));
  expect([first.threads, second.threads]).toEqual(Array(2).fill(Math.max(all >> 1, 1)));
  expect((await executor.map(inspect, [undefined]))[0].threads).toBe(all);
});

test('a reply that crosses its cancellation does not disturb the next run', async () => {
  await executor.map(act, [{ seconds: 0.3 }, { seconds: 0.3 }]);
  const controller = new AbortController();
  const cancelled = executor.map(act, [{}, {}], { signal: controller.signal });
  // The replies arrive while this thread is blocked.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  controller.abort();
  await expectRejection(cancelled, 'CANCELLED');
  expect(await executor.map(act, [{ id: 1 }])).toEqual([1]);
});

test('says when a task is not in its package', async () => {
  for (const name of ['@dro/sample:other', '@dro/absent:echo']) {
    await expectRejection(executor.map({ ...echo, name }, [1]), 'BACKEND_UNAVAILABLE', /not load/);
  }
});

test('refuses bad options', () => {
  expectCode(() => new ThreadExecutor({ threads: 0 }), 'INVALID_OPTION');
  expectCode(() => new ThreadExecutor({ nJobs: 2 }), 'INVALID_OPTION', /'threads'/);
});

test('a program waits for its tasks, then exits without closing anything', async () => {
  const program = `
    import { runTasks } from '@dro/backend/internal';
    import { ThreadExecutor } from '@dro/backend/threads';
    import { act } from './src/executors/testing/sample/tasks.js';
    const inputs = [{ id: 1, seconds: 0.1 }, { id: 2 }];
    const first = await new ThreadExecutor({ threads: 4 }).map(act, inputs);
    const signal = AbortSignal.timeout(20);
    const code = await runTasks(act, [{ seconds: 100 }], { nJobs: 2, signal }).catch((e) => e.code);
    console.log(first.join(), code, (await runTasks(act, inputs, { nJobs: 2 })).join());`;
  const { code, output, lingered } = await runProgram(program, `${__dirname}/../..`);
  expect({ code, output }).toEqual({ code: 0, output: '1,2 CANCELLED 1,2' });
  // An idle thread lives for ten seconds, and must not be waited for.
  expect(lingered).toBeLessThan(8);
});

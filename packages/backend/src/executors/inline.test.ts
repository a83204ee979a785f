import { InlineExecutor } from '@dro/backend';
import { executorOptions, resolveOptions, runTasks, runTasksSync } from '@dro/backend/internal';
import { expectCode } from '@dro/testing';
import { testExecutor } from './testing/contract.ts';
import { act, inspect } from './testing/sample/tasks.js';

describe('InlineExecutor', () => testExecutor(() => new InlineExecutor(), { remote: false }));

test('runTasksSync stops between tasks', () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  expect(runTasksSync(act, [{ id: 1 }, { id: 2 }])).toEqual([1, 2]);
  expectCode(() => runTasksSync(act, [{}, { bug: 'reached' }], options), 'CANCELLED');
});

test('runTasks stays on this thread unless nJobs says otherwise, and prefers an executor', async () => {
  const onWorker = async (options) =>
    (await runTasks(inspect, [undefined], options))[0].threadId > 0;
  expect(await onWorker({})).toBe(false);
  expect(await onWorker({ nJobs: 2 })).toBe(true);
  expect(await onWorker({ nJobs: 2, executor: new InlineExecutor() })).toBe(false);
});

test.each([{ nJobs: 0 }, { nJobs: -2 }, { nJobs: 1.5 }, { executor: [] }, { executor: 'threads' }])(
  'refuses %j',
  (options) => expectCode(() => resolveOptions(executorOptions, options), 'INVALID_OPTION'),
);

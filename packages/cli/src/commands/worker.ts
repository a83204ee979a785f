import * as alignTasks from '@dro/align/tasks';
import { startWorker } from '@dro/backend/cluster';
import { invalidOption } from '@dro/backend/internal';
import * as ccaTasks from '@dro/cca/tasks';
import * as linearTasks from '@dro/linear/tasks';
import * as otTasks from '@dro/ot/tasks';
import type { Context, Outcome } from '../program/context.ts';

/** Resolves at the first request to stop. A second one ends the process at once. */
function interruption(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    }
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

/** `dro worker`. */
export async function run({ args, terminal }: Context): Promise<Outcome> {
  const redis = args.text('redis');
  if (redis === undefined) throw invalidOption('dro worker needs --redis URL.');
  const { jobs } = args;
  const worker = await startWorker({
    redis,
    tasks: [alignTasks, ccaTasks, linearTasks, otTasks],
    concurrency: jobs === -1 ? undefined : jobs,
    onEvent: (message) => terminal.log(message),
    ...args.settings,
  });
  const stopped = interruption();
  terminal.log('The worker is ready. Press Ctrl+C to stop it.');
  await stopped;
  await worker.close();
  return { json: { status: 'stopped' }, text: 'The worker has stopped.' };
}

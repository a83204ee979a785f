// A cluster worker as a program of your own: node examples/worker.js redis://HOST:PORT
import * as align from '@dro/align/tasks';
import { startWorker } from '@dro/backend/cluster';
import * as cca from '@dro/cca/tasks';
import * as linear from '@dro/linear/tasks';
import * as ot from '@dro/ot/tasks';

const worker = await startWorker({
  redis: process.argv[2],
  tasks: [align, cca, linear, ot],
  onEvent: console.log,
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => worker.close());

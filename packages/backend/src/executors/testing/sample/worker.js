// A cluster worker for the sample tasks, on the built package. Its argument is its options, as JSON.
import { startWorker } from '../../../../dist/cluster/index.js';
import * as sample from './tasks.js';

const options = JSON.parse(process.argv[2]);
const worker = await startWorker({ tasks: [sample], onEvent: console.log, ...options });
process.once('SIGTERM', () => worker.close());

import { run, setUp } from './workspace.js';

setUp();
run(process.execPath, ['benchmarks/run.js', ...process.argv.slice(2)]);

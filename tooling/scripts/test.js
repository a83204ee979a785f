import { run, setUp } from './workspace.js';

setUp();
const jest = 'node_modules/jest/bin/jest.js';
run(process.execPath, [jest, '--maxWorkers=100%', ...process.argv.slice(2)]);

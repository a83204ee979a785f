import { run, setUp } from './workspace.js';

setUp();
run(process.execPath, ['examples/tour.js']);

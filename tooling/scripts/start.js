// With no arguments, runs the tour. With some, runs the `dro` command where they were typed.
import { join } from 'node:path';
import { root, run, setUp } from './workspace.js';

setUp();
const args = process.argv.slice(2);
const program = args.length > 0 ? 'packages/cli/bin/dro.js' : 'examples/tour.js';
run(process.execPath, [join(root, program), ...args], { cwd: process.env.INIT_CWD ?? root });

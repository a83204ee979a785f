// Regenerates the test fixtures: runs every script in tooling/reference, or the ones named.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setUpPython } from './python.js';
import { root, run } from './workspace.js';

const folder = join(root, 'tooling/reference');
const all = readdirSync(folder).filter((file) => /^[^_].*\.py$/.test(file));
const named = process.argv.slice(2).map((name) => `${name}.py`);

const python = setUpPython();
for (const file of named.length > 0 ? named : all) run(python, [join(folder, file)]);

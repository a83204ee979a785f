// The virtual environment of the Python peers. Only benchmarks and fixtures need it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './workspace.js';

const folder = join(root, '.venv');
const requirements = join(root, 'tooling/reference/requirements.txt');
const windows = process.platform === 'win32';

/** Creates or updates the environment, and returns the path of its interpreter. */
export function setUpPython() {
  const python = join(folder, windows ? 'Scripts/python.exe' : 'bin/python');
  const installed = join(folder, 'requirements.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === wanted) return python;

  console.error('Installing the Python peers into .venv.');
  if (!existsSync(python)) run(windows ? 'python' : 'python3', ['-m', 'venv', folder]);
  run(python, ['-m', 'pip', 'install', '--quiet', '-r', requirements]);
  writeFileSync(installed, wanted);
  return python;
}

// Set-up for a machine that has only Node and npm. Nothing here may import a dependency.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Runs a command with its output shown, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the pinned pnpm. Its output is shown only if it fails. Returns whether it succeeded. */
function pnpm(...args) {
  const { status, stdout, stderr, error } = spawnSync(
    'npx',
    ['--yes', '--prefer-offline', packageManager, ...args],
    {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: Infinity,
      shell: process.platform === 'win32',
      env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
    },
  );
  if (status !== 0) console.error(error?.message ?? stdout + stderr);
  return status === 0;
}

function buildNative() {
  if (spawnSync('cargo', ['--version']).status !== 0) {
    console.error(
      'cargo was not found, so the native library is not built: using the js back end.',
    );
    return;
  }
  if (!existsSync(join(root, 'packages/backend/native/target'))) {
    console.error('Compiling the native library. This takes a few minutes, once.');
  }
  if (!pnpm('exec', 'turbo', 'run', 'build:native')) {
    console.error('The native library did not compile (see above): using the js back end.');
  }
}

/** Installs the dependencies and builds every package. Work already done is not repeated. */
export function setUp() {
  if (!existsSync(join(root, 'node_modules'))) console.error('Installing the dependencies.');
  if (!pnpm('install', '--frozen-lockfile', '--config.confirmModulesPurge=false')) process.exit(1);
  buildNative();
  if (!pnpm('exec', 'turbo', 'run', 'build')) process.exit(1);
}

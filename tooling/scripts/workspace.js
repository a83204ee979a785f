// Set-up for a machine that has only Node and npm. Nothing here may import a dependency.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folders of packages/. */
export const packageNames = () =>
  readdirSync(join(root, 'packages')).filter((name) => !name.startsWith('.'));

/** The entries that users may rely on, as `{ specifier, source, types }`. */
export function publicEntries() {
  return packageNames().flatMap((name) => {
    const folder = join(root, 'packages', name);
    return Object.entries(readManifest(folder).exports)
      .filter(([entry, { types }]) => types && !/(internal|tasks)$/.test(entry))
      .map(([entry, { types }]) => ({
        specifier: `@dro/${name}${entry.slice(1)}`,
        source: join(folder, types.replace('dist', 'src').replace('.d.ts', '.ts')),
        types: join(folder, types),
      }));
  });
}

/** Runs a command with its output shown, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the pinned pnpm. Its output is shown only if it fails. Returns whether it succeeded. */
export function pnpm(...args) {
  const windows = process.platform === 'win32';
  const { status, stdout, stderr, error } = spawnSync(
    'npx',
    [
      '--yes',
      '--prefer-offline',
      readManifest(root).packageManager,
      ...args.map((arg) => (windows ? `"${arg}"` : arg)),
    ],
    {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: Infinity,
      shell: windows,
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

/** Removes what tsc built from sources that have since gone, so that it is never run or packed. */
export function removeStale(folder) {
  const built = join(folder, 'dist');
  for (const file of readdirSync(built, { recursive: true })) {
    const source = join(folder, 'src', file.replace(/\.(d\.ts|js)$/, '.ts'));
    if (!existsSync(source)) rmSync(join(built, file), { recursive: true, force: true });
  }
}

/** Installs the dependencies and builds every package. Work already done is not repeated. */
export function setUp() {
  if (!existsSync(join(root, 'node_modules'))) console.error('Installing the dependencies.');
  if (!pnpm('install', '--frozen-lockfile', '--config.confirmModulesPurge=false')) process.exit(1);
  buildNative();
  if (!pnpm('exec', 'turbo', 'run', 'build')) process.exit(1);
  for (const name of packageNames()) removeStale(join(root, 'packages', name));
}

/** Writes a tarball of every built package into `folder`. Returns their paths, by folder name. */
export function packAll(folder) {
  // pnpm, unlike npm, turns `workspace:^` into a version range.
  if (!pnpm('--filter', './packages/*', 'pack', '--pack-destination', folder)) process.exit(1);
  const tarball = (name) => `dro-${name}-${readManifest(join(root, 'packages', name)).version}.tgz`;
  return Object.fromEntries(packageNames().map((name) => [name, join(folder, tarball(name))]));
}

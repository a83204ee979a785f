// Rehearses a release of the last commit, in a clone, against a registry on loopback.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageNames, readManifest, root } from '../scripts/workspace.js';
import { checkWholeInstall, projectWith, scratchFolder, succeed } from './project.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a registry that holds only what is published to it. Returns its address. */
async function startRegistry() {
  const folder = projectWith(['verdaccio@6']);
  const host = `127.0.0.1:${await freePort()}`;
  const config = {
    storage: 'storage',
    max_body_size: '100mb',
    packages: { '**': { access: '$all', publish: '$all' } },
  };
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  const args = ['--config', 'config.yaml', '--listen', host];
  const server = spawn(join(folder, 'node_modules/.bin/verdaccio'), args, {
    cwd: folder,
    stdio: 'ignore',
  });
  server.unref();
  process.prependListener('exit', () => server.kill());
  for (let tries = 0; tries < 120; tries++) {
    if (await fetch(`http://${host}/-/ping`).catch(() => undefined)) return host;
    await sleep(500);
  }
  throw new Error('The registry did not start.');
}

const host = await startRegistry();
const registry = `http://${host}/`;
const npmrc = join(scratchFolder(), 'npmrc');
writeFileSync(
  npmrc,
  `registry=${registry}\n@dro:registry=${registry}\n//${host}/:_authToken=rehearsal\n`,
);
const onLoopback = [`npm_config_userconfig=${npmrc}`, `npm_config_registry=${registry}`];

const clone = scratchFolder();
const inClone = (command, ...args) =>
  succeed(clone, command, args, { TURBO_CACHE_DIR: join(root, '.turbo/cache') });
const pnpm = (...args) =>
  inClone('npx', '--yes', '--prefer-offline', readManifest(root).packageManager, ...args);
inClone('git', 'clone', '--quiet', root, '.');
inClone('git', 'config', 'user.name', 'Rehearsal');
inClone('git', 'config', 'user.email', 'rehearsal@localhost');
inClone('npm', 'run', 'build');

/** Versions and publishes, and returns each package's latest version on the registry. */
function release(changed) {
  const bumps = changed.map((name) => `'@dro/${name}': patch\n`).join('');
  writeFileSync(join(clone, '.changeset/rehearsal.md'), `---\n${bumps}---\n\nA rehearsal.\n`);
  pnpm('exec', 'changeset', 'version');
  pnpm(
    'exec',
    'env',
    ...onLoopback,
    'node',
    'tooling/release/publish.js',
    'packages/backend/native',
  );
  const latest = (name) =>
    inClone(
      'npm',
      'view',
      `@dro/${name}`,
      'version',
      `--@dro:registry=${registry}`,
      '--prefer-online',
    ).stdout.trim();
  return Object.fromEntries(packageNames().map((name) => [name, latest(name)]));
}

const first = release(packageNames());
const second = release(['cca']);
assert.deepEqual(
  packageNames().filter((name) => first[name] !== second[name]),
  ['cca'],
);
console.log('ok: every package was published, and then one alone', second);

const project = projectWith([`--@dro:registry=${registry}`, '@dro/cli']);
assert.ok(
  readdirSync(join(project, 'node_modules/@dro')).includes(
    `native-${process.platform}-${process.arch}`,
  ),
);
checkWholeInstall(project);
console.log("ok: an install from the registry runs on its platform's native package");

// Publishes what is not yet on the registry: run it through `pnpm exec`, in a built checkout that
// can be thrown away, after `changeset version`. Its argument is a folder of native libraries.
//
// Each library becomes a package for its platform, at the backend's version, and an optional
// dependency of the backend, so that a user downloads only their own.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, root, run } from '../scripts/workspace.js';
import { scratchFolder } from './project.js';

const [libraries] = process.argv.slice(2);
const backendFolder = join(root, 'packages/backend');
const backend = readManifest(backendFolder);
const { version, license } = backend;
const save = (folder, manifest) =>
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));

const files = readdirSync(libraries).filter((file) => /^dro\.\w+-\w+\.node$/.test(file));
if (files.length === 0) throw new Error(`${libraries} holds no native library.`);

for (const file of files) {
  const [, os, cpu] = file.split(/[.-]/);
  const name = `@dro/native-${os}-${cpu}`;
  backend.optionalDependencies = { ...backend.optionalDependencies, [name]: version };
  if (String(spawnSync('npm', ['view', `${name}@${version}`, 'version']).stdout).trim() === version)
    continue;

  const folder = scratchFolder();
  const description = `The native library of @dro/backend, for ${os} on ${cpu}`;
  const libc = os === 'linux' ? ['glibc'] : undefined;
  save(folder, { name, version, description, license, main: file, os: [os], cpu: [cpu], libc });
  copyFileSync(join(libraries, file), join(folder, file));
  copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  run('npm', ['publish', '--access', 'public'], { cwd: folder });
}

save(backendFolder, {
  ...backend,
  files: backend.files.filter((entry) => !entry.endsWith('.node')),
});
run('changeset', ['publish']);

// Installs the built packages by every route that the docs give, and tries them.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packAll, packageNames, publicEntries, readManifest, root } from '../scripts/workspace.js';
import {
  checkWholeInstall,
  probe,
  projectWith,
  runProgram,
  scratchFolder,
  succeed,
} from './project.js';

const tarballs = packAll(scratchFolder());
const tool = (name) => join(root, 'node_modules/.bin', name);

function step(title, check) {
  check();
  console.log(`ok: ${title}`);
}

/** A package and the siblings that it needs. */
function withSiblings(name) {
  const { dependencies = {} } = readManifest(join(root, 'packages', name));
  const siblings = Object.keys(dependencies).flatMap((id) => id.match(/^@dro\/(.*)/)?.[1] ?? []);
  return [...new Set([name, ...siblings.flatMap(withSiblings)])];
}

for (const name of packageNames()) {
  step(`@dro/${name} passes publint and attw, and loads with its own dependencies alone`, () => {
    succeed(root, tool('publint'), ['run', tarballs[name], '--strict']);
    succeed(root, tool('attw'), [tarballs[name], '--profile', 'esm-only', '--no-definitely-typed']);

    const project = projectWith(withSiblings(name).map((needed) => tarballs[needed]));
    const both = `import('@dro/${name}').then((imported) => {
      console.log(Object.keys(imported).length > 0, imported === require('@dro/${name}'));
    });`;
    assert.equal(runProgram(project, 'load.cjs', both).stdout, 'true true\n');
    assert.ok(existsSync(join(project, 'node_modules/@dro', name, 'LICENSE')));

    const heavy = {
      '@tensorflow': ['ott-neural', 'cli'],
      ioredis: ['cli'],
      '@observablehq': ['cli'],
    };
    for (const [dependency, allowed] of Object.entries(heavy)) {
      const brought = existsSync(join(project, 'node_modules', dependency));
      assert.ok(!brought || allowed.includes(name), `@dro/${name} brings ${dependency}`);
    }
  });
}

const project = projectWith([...Object.values(tarballs), '@tensorflow/tfjs@4', '@types/node@20']);

step('the tarballs run on the native back end', () => checkWholeInstall(project));

step('every entry has types, for import and for require', () => {
  const code = [
    ...publicEntries().map(({ specifier }, i) => `export * as entry${i} from '${specifier}';`),
    "import { CCA } from '@dro/cca';",
    'export const weights: Float64Array = new CCA({ latentDimensions: 1 }).weights[0].data;',
    '// @ts-expect-error An unknown option must not compile.',
    'new CCA({ latent_dimensions: 1 });',
  ].join('\n');
  const files = ['types.mts', 'types.cts'];
  for (const file of files) writeFileSync(join(project, file), code);
  succeed(project, tool('tsc'), [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    ...files,
  ]);
});

step("another platform's native library gives js, with one warning", () => {
  const folder = join(project, 'node_modules/@dro/backend/native');
  // The first bytes of a 64-bit Mach-O library.
  const foreign = Buffer.concat([Buffer.from('cffaedfe', 'hex'), Buffer.alloc(4096)]);
  for (const file of readdirSync(folder)) writeFileSync(join(folder, file), foreign);
  const { stdout, stderr } = runProgram(project, 'probe.js', probe);
  assert.equal(stdout, 'js 0.268941\n');
  assert.equal(stderr.match(/DroWarning/g).length, 1);
});

step('the last commit installs from git', () => {
  for (const name of packageNames()) {
    const needs = Object.entries(readManifest(join(root, 'packages', name)).dependencies);
    for (const [id, range] of needs.filter(([id]) => !id.startsWith('@dro/'))) {
      assert.equal(readManifest(root).dependencies[id], range, `The root must depend on ${id} too`);
    }
  }
  // The clone builds for itself. Sharing turbo's cache only spares it compiling the crate again.
  const variables = { TURBO_CACHE_DIR: join(root, '.turbo/cache') };
  checkWholeInstall(projectWith([`git+${pathToFileURL(root).href.replace(/\/$/, '')}`], variables));
});

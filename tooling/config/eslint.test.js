import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(__dirname, '../..');

/** The imports that ESLint refuses in a source file of a package. */
function refused(name, sources) {
  const input = sources.map((source) => `import '${source}';\n`).join('');
  const args = ['--stdin', '--stdin-filename', `packages/${name}/src/probe.ts`, '--format', 'json'];
  const eslint = join(root, 'node_modules/eslint/bin/eslint.js');
  const { stdout } = spawnSync(process.execPath, [eslint, ...args], { cwd: root, input });
  return JSON.parse(stdout)[0].messages.map(({ line }) => sources[line - 1]);
}

test.each([
  ['backend', ['ml-matrix'], ['@dro/ot', '@dro/testing']],
  [
    'align',
    ['@dro/backend/internal', '@dro/ot'],
    ['@dro/ott-neural', '@dro/cca/deep', '../../ot/src/index.ts'],
  ],
])('imports run one way from %s', (name, allowed, forbidden) => {
  expect(refused(name, [...allowed, ...forbidden])).toEqual(forbidden);
});

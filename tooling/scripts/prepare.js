// Makes `npm install git+…` work. npm runs this in its own clone, and then installs dist/, where the
// root's dependencies find each package as it would be published. npm does not install what those
// linked packages depend on, so the root lists that too.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packAll, root, run, setUp } from './workspace.js';

const staged = join(root, 'dist');
const underPnpm = process.env.npm_config_user_agent?.startsWith('pnpm');

if (!underPnpm && !existsSync(join(staged, 'cli/package.json'))) {
  // npm has filled this folder in its own layout, with links to what is not staged yet.
  rmSync(join(root, 'node_modules'), { recursive: true, force: true });
  setUp();
  const scratch = mkdtempSync(join(tmpdir(), 'dro-pack-'));
  for (const [name, tarball] of Object.entries(packAll(scratch))) {
    mkdirSync(join(staged, name), { recursive: true });
    run('tar', ['-xzf', tarball, '-C', join(staged, name), '--strip-components=1']);
  }
  rmSync(scratch, { recursive: true });
}

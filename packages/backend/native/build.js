// Compiles the crate, and puts the library where the package looks for it.
import { execFileSync } from 'node:child_process';
import { copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const crate = fileURLToPath(new URL('.', import.meta.url));
const target = join(crate, 'target');
execFileSync('cargo', ['build', '--release', '--locked', '--target-dir', target], {
  cwd: crate,
  stdio: 'inherit',
});

const libraries = { darwin: 'libdro_native.dylib', win32: 'dro_native.dll' };
const library = join(target, 'release', libraries[process.platform] ?? 'libdro_native.so');

// Copying over a library that a running process has mapped would crash it; renaming does not.
const staged = join(target, `staged-${process.pid}`);
copyFileSync(library, staged);
renameSync(staged, join(crate, `dro.${process.platform}-${process.arch}.node`));

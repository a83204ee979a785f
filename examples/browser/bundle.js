import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Bundles a module's text for a browser, with no shims. `files` are those that left code in it. */
export function bundle(contents, external = []) {
  const resolveDir = join(fileURLToPath(import.meta.url), '..');
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    external,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { code: outputFiles[0].text, files, warnings };
}

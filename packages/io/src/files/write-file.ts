import { describeValue, invalidInput } from '@dro/backend/internal';
import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { fileError } from './source.ts';

type Content = Iterable<string | Uint8Array>;

/** Throws unless `path` could name a file. */
export function checkPath(path: unknown): asserts path is string {
  if (typeof path === 'string' && path !== '') return;
  throw invalidInput(`The path must be a file's name; got ${describeValue(path)}.`);
}

function pour(chunks: Content, path: string, gzip: boolean): Promise<void> {
  const [from, to] = [Readable.from(chunks), createWriteStream(path)];
  return gzip ? pipeline(from, createGzip(), to) : pipeline(from, to);
}

/**
 * Writes a file, gzipped if its path ends in `.gz`. The content goes to a neighbouring file that
 * then takes its place, so a failure at any point leaves the old file as it was.
 */
export async function writeChunks(path: string, chunks: Content): Promise<void> {
  checkPath(path);
  const gzip = /\.gz$/i.test(path);
  let temporary: string | undefined;
  try {
    const old = await stat(path).catch(() => undefined);
    // A device or a pipe must not be replaced.
    if (old && !old.isFile()) return await pour(chunks, path, gzip);
    const target = old ? await realpath(path) : path;
    const name = join(dirname(target), `.${randomUUID()}.tmp`);
    const file = await open(name, 'wx', old && 0o600);
    temporary = name;
    try {
      await pour(chunks, temporary, gzip);
      await file.sync();
    } finally {
      await file.close();
    }
    if (old) await chmod(temporary, old.mode);
    await rename(temporary, target);
  } catch (error) {
    if (temporary) await rm(temporary, { force: true });
    throw fileError(error, path, 'write');
  }
}

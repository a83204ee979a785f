// Bytes from a path or from memory, a chunk at a time, with gzip undone.
import { DroError, isDroError } from '@dro/backend';
import {
  checkMemory,
  describeValue,
  invalidInput,
  messageOf,
  typedArrayName,
} from '@dro/backend/internal';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

/** A file's path, or its bytes. Either may be gzipped. */
export type Source = string | Uint8Array;

/** An opened source. It can be read any number of times. */
export interface Input {
  /** The file's name without `.gz`, in lower case; empty for bytes. */
  name: string;
  /** The size of the content, or if it is compressed, the most that it can be. */
  sizeBound: number;
  compressed: boolean;
  chunks(): AsyncGenerator<Buffer, void>;
  /** A faster pass, where there is one, in which a chunk holds only until the next is asked for. */
  skim?(): AsyncGenerator<Buffer, void>;
}

const chunkSize = 1 << 18;
/** No deflate stream expands by more than this factor. */
export const maxExpansion = 1032;

const reasons: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
};

/** Whether `value` is a {@link Source}. */
export function isSource(value: unknown): value is Source {
  return typeof value === 'string' || typedArrayName(value) === 'Uint8Array';
}

/** A `Buffer` over the same storage. */
export function asBuffer(bytes: ArrayBufferView): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Throws `TOO_LARGE` if `what` would pass the memory limit. */
export function checkSize(bytes: number, what: string): void {
  checkMemory(bytes, what, 'Split the file');
}

/** Any failure with a file as a `DroError` that begins with the file's path. */
export function fileError(cause: unknown, path: Source, verb: 'read' | 'write'): DroError {
  const place = typeof path === 'string' ? `${path}: ` : '';
  if (isDroError(cause)) return new DroError(cause.code, place + cause.message, { cause });
  const code = String((cause as { code?: unknown } | undefined)?.code);
  const message = messageOf(cause);
  const tooLarge = /_TOO_(LONG|LARGE)/.test(code) || /allocation failed/.test(message);
  const reason = code.startsWith('Z_')
    ? `The compressed data is damaged or cut short (${message}).`
    : (reasons[code] ?? `Cannot ${verb} the file: ${message}.`);
  return new DroError(tooLarge ? 'TOO_LARGE' : 'INVALID_INPUT', place + reason, { cause });
}

function* slices(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
}

/** Passes chunks on until their total is over the memory limit. */
export async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let total = 0;
  for await (const chunk of chunks) {
    checkSize((total += chunk.length), "The file's content");
    yield chunk;
  }
}

async function collect(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts = [];
  for await (const chunk of limited(chunks)) parts.push(chunk);
  return Buffer.concat(parts);
}

interface Stored {
  size: number;
  start: Buffer;
  stream(): Readable;
  skim?: Input['skim'];
}

/** Reads a file into two buffers by turns, so that the next part arrives while this one is used. */
async function* skimFile(path: string, size: number): AsyncGenerator<Buffer, void> {
  const file = await open(path);
  const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(Math.min(size + 4096, 8 * chunkSize)));
  const read = (turn: number): Promise<Buffer> => {
    const part = file
      .read(buffers[turn % 2])
      .then(({ buffer, bytesRead }) => buffer.subarray(0, bytesRead));
    // Its failure is thrown when its turn comes, if it does.
    part.catch(() => {});
    return part;
  };
  try {
    for (let turn = 1, part = await read(0); part.length > 0; turn++) {
      const next = read(turn);
      yield* slices(part);
      part = await next;
    }
  } finally {
    await file.close();
  }
}

function inMemory(bytes: Buffer): Stored {
  return { size: bytes.length, start: bytes, stream: () => Readable.from(slices(bytes)) };
}

async function onDisk(path: string): Promise<Stored> {
  const file = await open(path);
  try {
    const status = await file.stat();
    // A pipe can be read only once.
    if (!status.isFile()) return inMemory(await collect(file.createReadStream()));
    const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0);
    const stream = (): Readable => createReadStream(path, { highWaterMark: chunkSize });
    return { size: status.size, start, stream, skim: () => skimFile(path, status.size) };
  } finally {
    await file.close();
  }
}

/** Opens a source and runs `read` on it. Whatever goes wrong is a `DroError` that names the file. */
export async function withInput<T>(source: Source, read: (input: Input) => Promise<T>): Promise<T> {
  if (!isSource(source)) {
    throw invalidInput(`The source must be a path or a Uint8Array; got ${describeValue(source)}.`);
  }
  try {
    const isPath = typeof source === 'string';
    const { size, start, stream, skim } = isPath
      ? await onDisk(source)
      : inMemory(asBuffer(source));
    const compressed = start[0] === 0x1f && start[1] === 0x8b;
    return await read({
      name: isPath ? source.toLowerCase().replace(/\.gz$/, '') : '',
      sizeBound: compressed ? maxExpansion * size : size,
      compressed,
      skim: compressed ? undefined : skim,
      async *chunks() {
        // An error of either stream reaches the reader through the last one.
        yield* compressed ? pipeline(stream(), createGunzip({ chunkSize }), () => {}) : stream();
      },
    });
  } catch (error) {
    throw fileError(error, source, 'read');
  }
}

/** All of an input's content, within the memory limit. */
export async function readAll(input: Input): Promise<Buffer> {
  if (!input.compressed) checkSize(input.sizeBound, 'The file');
  return collect(input.chunks());
}

/** The first `length` bytes of an input's content, or all of a shorter one. */
export async function readStart(input: Input, length: number): Promise<Buffer> {
  let start = Buffer.alloc(0);
  for await (const chunk of input.chunks()) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= length) break;
  }
  return start.subarray(0, length);
}

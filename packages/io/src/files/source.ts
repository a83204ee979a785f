// Bytes from a path or from memory, a chunk at a time, with gzip undone.
import { DroError, isDroError } from '@dro/backend';
import {
  allocate,
  checkMemory,
  describeValue,
  invalidInput,
  messageOf,
  typedArrayName,
} from '@dro/backend/internal';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';

/** A file's path, or its bytes. Either may be gzipped. */
export type Source = string | Uint8Array;

/** Bytes, a part at a time. */
export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** An opened source. It can be read any number of times. */
export interface Input {
  /** The file's name without `.gz`, in lower case; empty for bytes. */
  name: string;
  /** The size of the content, or if it is compressed, the most that it can be. */
  sizeBound: number;
  compressed: boolean;
  /** The content. A chunk holds only until the next is asked for. */
  chunks(): Chunks;
  /** Reads a plain file, from `position` on, straight into `bytes`. Returns how many it filled. */
  readInto?(bytes: Buffer, position: number): Promise<number>;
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
export async function* limited(chunks: Chunks): AsyncGenerator<Buffer, void> {
  let total = 0;
  for await (const chunk of chunks) {
    checkSize((total += chunk.length), "The file's content");
    yield chunk;
  }
}

async function collect(chunks: Chunks): Promise<Buffer> {
  const parts = [];
  for await (const chunk of limited(chunks)) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

/** A source's bytes as they are stored. */
interface Stored extends Pick<Input, 'chunks' | 'readInto'> {
  size: number;
  start: Buffer;
}

/** Reads a file into two buffers by turns, so that the next part arrives while this one is used. */
async function* fileChunks(path: string, size: number): AsyncGenerator<Buffer, void> {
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

async function readFileInto(path: string, bytes: Buffer, position: number): Promise<number> {
  const file = await open(path);
  try {
    for (let length = 0; ;) {
      // One read takes less than 2 GiB.
      const most = Math.min(bytes.length - length, 2 ** 30);
      const { bytesRead } = await file.read(bytes, length, most, position + length);
      if (bytesRead === 0) return length;
      length += bytesRead;
    }
  } finally {
    await file.close();
  }
}

function inMemory(bytes: Buffer): Stored {
  return { size: bytes.length, start: bytes, chunks: () => slices(bytes) };
}

async function onDisk(path: string): Promise<Stored> {
  const file = await open(path);
  try {
    const status = await file.stat();
    // A pipe can be read only once.
    if (!status.isFile()) return inMemory(await collect(file.createReadStream()));
    const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0);
    return {
      size: status.size,
      start,
      chunks: () => fileChunks(path, status.size),
      readInto: (bytes, position) => readFileInto(path, bytes, position),
    };
  } finally {
    await file.close();
  }
}

/** Undoes gzip. An error of either stage reaches the reader through the last one. */
function inflated(chunks: Chunks): Chunks {
  async function* copies(): AsyncGenerator<Buffer, void> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  return pipeline(copies, createGunzip({ chunkSize }), () => {});
}

/** Opens a source and runs `read` on it. Whatever goes wrong is a `DroError` that names the file. */
export async function withInput<T>(source: Source, read: (input: Input) => Promise<T>): Promise<T> {
  if (!isSource(source)) {
    throw invalidInput(`The source must be a path or a Uint8Array; got ${describeValue(source)}.`);
  }
  try {
    const isPath = typeof source === 'string';
    const { size, start, chunks, readInto } = isPath
      ? await onDisk(source)
      : inMemory(asBuffer(source));
    const compressed = start[0] === 0x1f && start[1] === 0x8b;
    return await read({
      name: isPath ? source.toLowerCase().replace(/\.gz$/, '') : '',
      sizeBound: compressed ? maxExpansion * size : size,
      compressed,
      chunks: compressed ? () => inflated(chunks()) : chunks,
      readInto: compressed ? undefined : readInto,
    });
  } catch (error) {
    throw fileError(error, source, 'read');
  }
}

/** All of an input's content, within the memory limit. */
export async function readAll(input: Input): Promise<Buffer> {
  const { compressed, sizeBound } = input;
  if (compressed || sizeBound < chunkSize) return collect(input.chunks());
  checkSize(sizeBound, 'The file');
  const bytes = asBuffer(allocate(Math.ceil(sizeBound / 8), 1));
  if (input.readInto) return bytes.subarray(0, await input.readInto(bytes, 0));
  let length = 0;
  for await (const chunk of input.chunks()) length += chunk.copy(bytes, length);
  return bytes.subarray(0, length);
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

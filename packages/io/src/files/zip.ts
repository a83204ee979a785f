// ZIP archives (PKWARE's APPNOTE), which hold NPZ and xlsx files. Sizes are checked before an entry
// is inflated and its checksum after, so damage cannot pass for data.
import { invalidInput } from '@dro/backend/internal';
import { crc32, inflateRawSync } from 'node:zlib';
import { checkSize } from './source.ts';

/** An archive's entries by name. Calling one gives its content. */
export type Archive = Map<string, () => Buffer>;

/** In a 32-bit field, this defers to the 64-bit extension. */
const seeZip64 = 0xffffffff;

function damaged(what: string): Error {
  return invalidInput(`The ZIP archive is damaged or cut short: ${what}.`);
}

function expectRecord(bytes: Buffer, at: number, signature: number, length: number): void {
  if (at >= 0 && at + length <= bytes.length && bytes.readUInt32LE(at) === signature) return;
  throw damaged('its directory cannot be followed');
}

function findDirectory(bytes: Buffer): { at: number; count: number } {
  const end = bytes.lastIndexOf('PK\x05\x06', -22, 'latin1');
  expectRecord(bytes, end, 0x06054b50, 22);
  if (end < 20 || bytes.readUInt32LE(end - 20) !== 0x07064b50) {
    return { at: bytes.readUInt32LE(end + 16), count: bytes.readUInt16LE(end + 10) };
  }
  const long = (at: number): number => Number(bytes.readBigUInt64LE(at));
  const end64 = long(end - 12);
  expectRecord(bytes, end64, 0x06064b50, 56);
  return { at: long(end64 + 48), count: long(end64 + 32) };
}

/** Replaces each of `fields` that is too large for 32 bits by its value among the extra fields. */
function widen(fields: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) {
    at += 4 + extra.readUInt16LE(at + 2);
  }
  at -= 4;
  return fields.map((v) => (v === seeZip64 ? Number(extra.readBigUInt64LE((at += 8))) : v));
}

/** Inflates no more than the size that the directory claims. */
function inflate(stored: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(stored, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}

/** Whether the bytes begin like a ZIP archive. */
export function isZip(bytes: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));
}

/** Lists an archive, after checking that its whole content fits the memory limit. */
export function openZip(bytes: Buffer): Archive {
  const archive: Archive = new Map();
  const directory = findDirectory(bytes);
  let { at } = directory;
  let total = 0;
  for (let i = 0; i < directory.count; i++) {
    expectRecord(bytes, at, 0x02014b50, 46);
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((k) =>
      bytes.readUInt16LE(at + k),
    );
    const [checksum, ...sizes] = [16, 24, 20, 42].map((k) => bytes.readUInt32LE(at + k));
    const extra = at + 46 + nameLength;
    const name = bytes.toString('utf8', at + 46, extra);
    const [size, packed, offset] = widen(sizes, bytes.subarray(extra, extra + extraLength));
    checkSize((total += size), "The archive's content");
    // No checksum covers a name, but the entry itself repeats it.
    expectRecord(bytes, offset, 0x04034b50, 30);
    const nameEnd = offset + 30 + bytes.readUInt16LE(offset + 26);
    if (bytes.toString('utf8', offset + 30, nameEnd) !== name) {
      throw damaged('an entry has two names');
    }
    at = extra + extraLength + commentLength;

    archive.set(name, () => {
      if (flags & 1 || (method !== 0 && method !== 8)) {
        throw invalidInput(`${name} is encrypted, or compressed by a method other than deflate.`);
      }
      const start = nameEnd + bytes.readUInt16LE(offset + 28);
      const stored = bytes.subarray(start, start + packed);
      const content = method === 0 ? stored : inflate(stored, size);
      if (content?.length === size && crc32(content) === checksum) return content;
      throw damaged(`${name} does not match its checksum`);
    });
  }
  if (bytes.toString('latin1', at, at + 4) === 'PK\x01\x02') throw damaged('entries are uncounted');
  return archive;
}

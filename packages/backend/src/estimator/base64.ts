// Bytes as base64. Many bytes become a list of texts, since a string's length has a limit.
import { node } from '../platform.ts';

/** The most bytes in one text. */
const pieceSize = 3 * 2 ** 18;

function toText(bytes: Uint8Array): string {
  if (node) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192) {
    binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  }
  return btoa(binary);
}

/** Writes the bytes of `text` into `target`, and returns their number. */
function readText(text: string, target: Uint8Array): number {
  const { buffer, byteOffset, length } = target;
  if (node) return Buffer.from(buffer, byteOffset, length).write(text, 'base64');
  const binary = atob(text);
  for (let i = 0; i < binary.length; i++) target[i] = binary.charCodeAt(i);
  return binary.length;
}

/**
 * Bytes as text. If `deferred`, each text of a list is left for `JSON.stringify` to ask for, so that
 * they never all exist beside its result.
 */
export function toBase64(bytes: Uint8Array, deferred: boolean): unknown {
  if (bytes.length <= pieceSize) return toText(bytes);
  return Array.from({ length: Math.ceil(bytes.length / pieceSize) }, (_, k) => {
    const toJSON = (): string => toText(bytes.subarray(k * pieceSize, (k + 1) * pieceSize));
    // V8 lets go of a record's text once it is written, but keeps a list's until the list ends.
    return { text: deferred ? { toJSON } : toJSON() };
  });
}

/** The inverse of {@link toBase64}, in a buffer of its own. */
export function fromBase64(written: unknown): Uint8Array {
  const texts =
    typeof written === 'string'
      ? [written]
      : (written as { text: string }[]).map(({ text }) => text);
  const sizeOf = (text: string): number =>
    Math.floor((3 * text.length) / 4) - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  const bytes = new Uint8Array(texts.reduce((total, text) => total + sizeOf(text), 0));
  let length = 0;
  for (const text of texts) length += readText(text, bytes.subarray(length));
  return bytes.subarray(0, length);
}

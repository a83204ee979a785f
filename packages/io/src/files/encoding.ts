// Text in any encoding, as UTF-8.
import { invalidInput, invalidOption } from '@dro/backend/internal';
import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { type Chunks, type Input, limited, readAll } from './source.ts';

const advice = 'Save it as UTF-8, or name its code page with the encoding option';

/** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray. */
export function markedEncoding(start: Buffer): string | undefined {
  const mark = start.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw invalidInput('The text is UTF-32, which cannot be read. Save it as UTF-8.');
  }
  if (mark.startsWith('efbbbf')) return 'utf-8';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  const zeros = [0, 0];
  const length = Math.min(start.length, 1024);
  for (let i = 0; i < length; i++) if (start[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) < length / 6 || Math.min(...zeros) >= length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The standard name of an encoding that the user gave. */
export function namedEncoding(label: string): string {
  const known = label
    .replace(/^utf[-_]?8[-_](sig|bom)$/i, 'utf-8')
    .replace(/^latin-1$/i, 'latin1')
    .replace(/^utf[-_]?16[-_]?([lb]e)$/i, 'utf-16$1')
    .replace(/^cp932$/i, 'shift_jis');
  try {
    return new TextDecoder(known).encoding;
  } catch {
    throw invalidOption(`Unknown encoding '${label}'. Try 'utf-8', 'windows-1250' or 'shift_jis'.`);
  }
}

/** Throws unless bytes that are not UTF-8 are plausibly Windows-1252, whose accents stand apart. */
function checkWestern(bytes: Buffer): void {
  const text = bytes.toString('latin1');
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  const inLongRuns = runs.filter((run) => run.length > 2).join('').length;
  if (inLongRuns > runs.join('').length / 3 || /[\x81\x8d\x8f\x90\x9d]/.test(text)) {
    throw invalidInput(`The text is neither UTF-8 nor Windows-1252. ${advice}.`);
  }
  if (/\xc3[\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]/.test(text)) {
    throw invalidInput(`The text mixes UTF-8 with another encoding. ${advice}.`);
  }
}

/** How many bytes come before a UTF-8 character that the chunk may have cut in two. */
function wholeLength(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 4); at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/** The encoding of a whole input: the marked one, else UTF-8 if valid, else Windows-1252. */
async function detectEncoding(chunks: Chunks): Promise<string> {
  let rest: Buffer | undefined;
  for await (const chunk of chunks) {
    const marked = rest ? undefined : markedEncoding(chunk);
    if (marked) return marked;
    const bytes = rest?.length ? Buffer.concat([rest, chunk]) : chunk;
    const length = wholeLength(bytes);
    rest = Buffer.from(bytes.subarray(length));
    if (isUtf8(bytes.subarray(0, length))) continue;
    checkWestern(bytes);
    return 'windows-1252';
  }
  return !rest || isUtf8(rest) ? 'utf-8' : 'windows-1252';
}

/** A streaming decoder that refuses invalid bytes. No chunk means the end. */
function strictDecoder(encoding: string): (chunk?: Buffer) => string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      // Some releases of Node decode Windows-1252 as Latin-1 unless they are streaming.
      return chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode();
    } catch {
      throw invalidInput(`The text is not valid ${encoding}. ${advice}.`);
    }
  };
}

/** An input's chunks, within the memory limit if they are being inflated. */
function boundedChunks(input: Input): Chunks {
  return input.compressed ? limited(input.chunks()) : input.chunks();
}

/** The encoding of an input, from one pass over all of it. */
export function encodingOf(input: Input): Promise<string> {
  return detectEncoding(boundedChunks(input));
}

/** An input as UTF-8, in chunks that must be copied to be kept. `checked` says that it is valid. */
export async function* utf8Chunks(
  input: Input,
  encoding: string,
  checked: boolean,
): AsyncGenerator<Buffer, void> {
  if (encoding === 'utf-8' && checked) return yield* boundedChunks(input);
  const decode = strictDecoder(encoding);
  for await (const chunk of boundedChunks(input)) yield Buffer.from(decode(chunk));
  yield Buffer.from(decode());
}

/** All of an input's text. */
export async function readText(input: Input, encoding?: string): Promise<string> {
  const bytes = await readAll(input);
  const decode = strictDecoder(encoding ?? (await detectEncoding([bytes])));
  return decode(bytes) + decode();
}

// Packed values in memory that every thread can read, so that sending one costs the same at any size.
import type { Packed } from '../executors/packing.ts';

/** Space for the length of the header. */
const prefix = 8;

const padded = (length: number): number => 8 * Math.ceil(length / 8);

/** A copy of a value in one block: its tree and its arrays' lengths, and then the arrays. */
export function share({ tree, arrays }: Packed): SharedArrayBuffer {
  const header = Buffer.from(JSON.stringify([tree, arrays.map(({ length }) => length)]));
  const parts = [header, ...arrays];
  const block = new SharedArrayBuffer(parts.reduce((size, p) => size + padded(p.length), prefix));
  new Uint32Array(block, 0, 1)[0] = header.length;
  let offset = prefix;
  for (const part of parts) {
    new Uint8Array(block, offset, part.length).set(part);
    offset += padded(part.length);
  }
  return block;
}

/** The value in a block, whose arrays are views of it. */
export function readShared(block: SharedArrayBuffer): Packed {
  const [headerLength] = new Uint32Array(block, 0, 1);
  const header = Buffer.from(block, prefix, headerLength).toString();
  const [tree, lengths] = JSON.parse(header) as [string, number[]];
  let offset = prefix + padded(headerLength);
  const arrays = lengths.map((length) => {
    const bytes = new Uint8Array(block, offset, length);
    offset += padded(length);
    return bytes;
  });
  return { tree, arrays };
}

/** Bytes in a buffer of their own. A message copies the whole buffer behind a view. */
export function isolated(bytes: Uint8Array): Uint8Array {
  const whole = bytes.length === bytes.buffer.byteLength;
  const shared = (bytes.buffer[Symbol.toStringTag] as string) === 'SharedArrayBuffer';
  return whole && !shared ? bytes : new Uint8Array(bytes);
}

/** Below this many bytes, a copy in the message is cheaper than shared memory. */
const smallArray = 2 ** 15;

/** Gives each input as it is to be sent. A large array that several hold is copied only once. */
export function inputSender(inputs: readonly Packed[]): (index: number) => Packed {
  const uses = new Map<Uint8Array, number>();
  for (const { arrays } of inputs) {
    for (const bytes of arrays) uses.set(bytes, (uses.get(bytes) ?? 0) + 1);
  }
  const copies = new Map<Uint8Array, Uint8Array>();
  function sendable(bytes: Uint8Array): Uint8Array {
    if (bytes.length < smallArray || uses.get(bytes) === 1) return isolated(bytes);
    let copy = copies.get(bytes);
    if (!copy) {
      copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
      copy.set(bytes);
      copies.set(bytes, copy);
    }
    return copy;
  }
  return (index) => ({ tree: inputs[index].tree, arrays: inputs[index].arrays.map(sendable) });
}

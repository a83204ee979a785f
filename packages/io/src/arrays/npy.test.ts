import { Matrix } from '@dro/backend';
import { expectRejection } from '@dro/testing';
import { zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readMatrix, readNpy, readNpz, writeNpy } from '../index.ts';
import { fixture, scratch, unpack, withMemoryLimit } from '../testing/files.ts';

const { npy, npz, refused } = fixture('arrays');
const tables = fixture('tables');
const path = scratch();
const plain = ({ data, shape }) => ({ data: [...data], shape });

test.each(Object.keys(npy))('reads %s', async (name) => {
  const { file, ...expected } = npy[name];
  expect(plain(await readNpy(unpack(file)))).toEqual(expected);
  expect(plain(await readNpy(gzipSync(unpack(file))))).toEqual(expected);
  writeFileSync(path('stored.npy'), unpack(file));
  expect(plain(await readNpy(path('stored.npy')))).toEqual(expected);
});

test.each(Object.keys(refused))('refuses %s', (name) =>
  expectRejection(readNpy(unpack(refused[name])), 'INVALID_INPUT', name),
);

test('a large file is read whole, and refused if it has a number too few or too many', async () => {
  const values = Float64Array.from({ length: 400_000 }, (_, k) => k);
  await writeNpy(path('large.npy'), values);
  const { data } = await readNpy(path('large.npy'));
  expect(Buffer.from(data.buffer).equals(Buffer.from(values.buffer))).toBe(true);
  const bytes = readFileSync(path('large.npy'));
  for (const damaged of [bytes.subarray(0, -8), Buffer.concat([bytes, Buffer.alloc(8)])]) {
    writeFileSync(path('large.npy'), damaged);
    await expectRejection(readNpy(path('large.npy')), 'INVALID_INPUT', /cut short/);
  }
});

test.each([0, 1])('reads archive %i', async (k) => {
  const { x, größe } = await readNpz(unpack(npz[k]));
  expect([plain(x), plain(größe)]).toEqual([
    { data: [0, 3, 1, 4, 2, 5], shape: [3, 2] },
    { data: [7, 8], shape: [2] },
  ]);
  await expectRejection(readMatrix(unpack(npz[k])), 'INVALID_INPUT', /sheet option/);
  expect((await readMatrix(unpack(npz[k]), { sheet: 'x' })).rows).toBe(3);
});

test('a changed byte in an archive is noticed', () => {
  const bytes = unpack(npz[0]);
  bytes[bytes.indexOf('\n') + 20] ^= 1;
  return expectRejection(readNpz(bytes), 'INVALID_INPUT', /checksum/);
});

test('sizes are checked before anything is allocated', async () => {
  const bytes = unpack(tables.matrices.npy);
  await expectRejection(readNpy(bytes.subarray(0, -1)), 'INVALID_INPUT', /cut short/);
  await expectRejection(readNpy(Buffer.concat([bytes, bytes])), 'INVALID_INPUT', /several/);
  bytes.write('(4000000, 3000000)}', bytes.indexOf('(4, 3)'));
  await expectRejection(readNpy(bytes), 'TOO_LARGE');
  const bomb = zipSync({ 'a.npy': new Uint8Array(2e6) });
  await withMemoryLimit(1e6, () => expectRejection(readNpz(bomb), 'TOO_LARGE'));
});

test('writes the very bytes that NumPy does', async () => {
  await writeNpy(path('a.npy'), Matrix.from(tables.matrix));
  expect(readFileSync(path('a.npy')).toString('base64')).toBe(tables.matrices.npy);
});

test.each([
  [[1, NaN, -0], { data: [1, NaN, -0], shape: [3] }],
  [[[1], [2]], { data: [1, 2], shape: [2, 1] }],
  [
    { data: [1, 2], shape: [1, 2, 1] },
    { data: [1, 2], shape: [1, 2, 1] },
  ],
])('writes %j', async (array, expected) => {
  await writeNpy(path('b.npy.gz'), array);
  expect(plain(await readNpy(path('b.npy.gz')))).toEqual(expected);
});

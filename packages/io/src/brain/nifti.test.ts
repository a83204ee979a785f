import { Matrix } from '@dro/backend';
import { captureWarnings, expectClose, expectCode, expectRejection } from '@dro/testing';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readLabels, readMasked, readNifti, unmask, writeNifti } from '../index.ts';
import { fixture, scratch, unpack, withMemoryLimit } from '../testing/files.ts';

const { images, labelImage, labels, masked, refused } = fixture('nifti');
const path = scratch();
const series = () => unpack(images['scaled series'].file);
const cube = (data) => ({ data, shape: [2, 2, 2], affine: Matrix.eye(4) });

async function bytesOf(image, options?) {
  await writeNifti(path('image.nii'), image, options);
  return readFileSync(path('image.nii'));
}

test.each(Object.keys(images))('agrees with nibabel: %s', async (name) => {
  const { file, shape, affine, data } = images[name];
  const image = await readNifti(gzipSync(unpack(file)));
  expect(image.shape).toEqual(shape);
  expectClose(image.data, data);
  expectClose(image.affine, affine, 1e-12);
  expect(image.repetitionTime).toBe(name === 'scaled series' ? 1.5 : undefined);
});

test.each(Object.keys(refused))('refuses %s', (name) =>
  expectRejection(readNifti(unpack(refused[name])), 'INVALID_INPUT', name),
);

test('an invalid slope turns scaling off, and an invalid intercept is refused', async () => {
  const bytes = await bytesOf(cube([0, 1, 2, 3, 4, 5, 6, 7]));
  bytes.writeFloatLE(10, 116);
  for (const slope of [0, NaN, Infinity, 2]) {
    bytes.writeFloatLE(slope, 112);
    expect((await readNifti(bytes)).data[1]).toBe(slope === 2 ? 12 : 1);
  }
  bytes.writeFloatLE(NaN, 116);
  await expectRejection(readNifti(bytes), 'INVALID_INPUT', /scl_inter/);
});

test('a file that is shorter than it claims is refused', async () => {
  const huge = series();
  for (const at of [42, 44, 46]) huge.writeInt16LE(30_000, at);
  for (const bytes of [huge, series().subarray(0, -1)]) {
    await expectRejection(readNifti(bytes), 'INVALID_INPUT', /cut short/);
    await expectRejection(readNifti(gzipSync(bytes)), 'INVALID_INPUT', /cut short/);
  }
});

describe('writing', () => {
  test('puts the first index fastest', async () => {
    const bytes = await bytesOf(cube([0, 4, 2, 6, 1, 5, 3, 7]), { dataType: 'uint8' });
    expect([...bytes.subarray(352)]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  test.each([1, 2])('version %i reads back', async (version) => {
    const image = await readNifti(series());
    await writeNifti(path('copy.nii.gz'), image, { dataType: 'float64', version });
    expect(await readNifti(path('copy.nii.gz'))).toEqual(image);
  });

  test.each([
    ['uint8', 256],
    ['uint16', -1],
    ['int32', 0.5],
    ['int64', NaN],
    ['float32', 1e39],
  ])('%s refuses %d', (dataType, value) =>
    expectRejection(
      bytesOf(cube(new Array(8).fill(value)), { dataType }),
      'INVALID_INPUT',
      /cannot hold/,
    ),
  );

  test('a long axis needs version 2', async () => {
    const long = { data: new Float64Array(40_000), shape: [40_000], affine: Matrix.eye(4) };
    await expectRejection(bytesOf(long), 'INVALID_INPUT', /version/);
    expect((await readNifti(await bytesOf(long, { version: 2 }))).shape).toEqual([40_000]);
  });
});

describe('masks', () => {
  test("give nilearn's matrix, and put it back", async () => {
    const mask = await readNifti(unpack(labelImage));
    expectClose(await readMasked(series(), unpack(labelImage)), masked);
    expect([...(await readLabels(unpack(labelImage)))]).toEqual(labels);
    const inside = images['scaled series'].data.map((value, k) =>
      mask.data[Math.floor(k / 5)] ? value : 0,
    );
    expect(unmask(masked, mask).shape).toEqual([3, 4, 2, 5]);
    expectClose(unmask(masked, mask).data, inside);
    expectCode(() => unmask([[1]], mask), 'INVALID_INPUT', /columns/);
  });

  test('need memory for one volume only', async () => {
    const image = {
      data: new Float64Array(2e5).fill(3),
      shape: [10, 10, 10, 200],
      affine: Matrix.eye(4),
    };
    const mask = { ...image, data: new Float64Array(1000).fill(1, 0, 2), shape: [10, 10, 10] };
    const bytes = gzipSync(await bytesOf(image));
    await withMemoryLimit(1e5, async () => {
      await expectRejection(readNifti(bytes), 'TOO_LARGE');
      expect((await readMasked(bytes, mask)).sum()).toBe(1200);
    });
  });

  test('turn NaN into 0, and say so', async () => {
    const bytes = await bytesOf(cube([NaN, 1, NaN, 3, 4, 5, 6, NaN]));
    const { result, warnings } = await captureWarnings(() =>
      readMasked(bytes, cube([1, 1, 1, 0, 0, 0, 0, NaN])),
    );
    expect(result.to2DArray()).toEqual([[0, 1, 0]]);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/^2 NaN/)]);
  });

  test('must lie on the same grid, and labels be whole', async () => {
    const ones = cube(new Array(8).fill(1));
    await expectRejection(readMasked(series(), ones), 'INVALID_INPUT', /3 × 4 × 2.*2 × 2 × 2/);
    const moved = (by) => ({ ...ones, affine: Matrix.eye(4).set(0, 3, by) });
    expect((await readMasked(await bytesOf(ones), moved(5e-4))).columns).toBe(8);
    await expectRejection(
      readMasked(await bytesOf(ones), moved(2e-3)),
      'INVALID_INPUT',
      /affine.*0\.002/,
    );
    await expectRejection(readMasked(series(), series()), 'INVALID_INPUT', /3-D/);
    await expectRejection(
      readLabels(await bytesOf(cube(new Array(8).fill(1.5)))),
      'INVALID_INPUT',
      /1\.5/,
    );
  });
});

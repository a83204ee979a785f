import { captureWarnings, expectRejection } from '@dro/testing';
import { gzipSync } from 'node:zlib';
import { readGiftiSeries, readGiftiSurface } from '../index.ts';
import { fixture, unpack } from '../testing/files.ts';

const { coordinates, faces, series, meshFiles, seriesFiles } = fixture('gifti');
const edited = (file, ...edits) =>
  Buffer.from(
    edits.reduce((text, [from, to]) => text.replaceAll(from, to), unpack(file).toString()),
  );

test.each(Object.keys(meshFiles))('a surface: %s', async (name) => {
  const mesh = await readGiftiSurface(gzipSync(unpack(meshFiles[name])));
  expect([mesh.coordinates.to2DArray(), mesh.faces.to2DArray()]).toEqual([coordinates, faces]);
});

test.each(Object.keys(seriesFiles))('a series: %s', async (name) => {
  expect((await readGiftiSeries(unpack(seriesFiles[name]))).to2DArray()).toEqual(series);
});

test('big-endian data, under an old name', async () => {
  const bytes = edited(
    seriesFiles.B64BIN,
    ['LittleEndian', 'BigEndian'],
    ['Base64Binary', 'GIFTI_ENCODING_B64BIN'],
    [/(?<=<Data>)[^<]+/g, (data) => unpack(data).swap32().toString('base64')],
  );
  expect((await readGiftiSeries(bytes)).to2DArray()).toEqual(series);
});

test.each([
  [['"ASCII"', '"ExternalFileBinary"'], /external/],
  [['Dim0="2"', 'Dim0="3"'], /6 values.*9/],

  [['</GIFTI>', ''], /cut short/],
])('refuses %j', (edit, message) =>
  expectRejection(readGiftiSurface(edited(meshFiles.ASCII, edit)), 'INVALID_INPUT', message),
);

test('a triangle outside the mesh is warned of', async () => {
  const bytes = edited(meshFiles.ASCII, ['0 2 3', '0 2 4']);
  const { warnings } = await captureWarnings(() => readGiftiSurface(bytes));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/vertex 4/)]);
});

test('a mesh and a series are not mistaken for each other', async () => {
  await expectRejection(
    readGiftiSeries(unpack(meshFiles.ASCII)),
    'INVALID_INPUT',
    /readGiftiSurface/,
  );
  await expectRejection(
    readGiftiSurface(unpack(seriesFiles.ASCII)),
    'INVALID_INPUT',
    /not a surface/,
  );
});

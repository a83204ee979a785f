// Any bytes give a result or a deliberate error. DRO_FUZZ_RUNS and DRO_TEST_SEED widen the search.
import { isDroError, Random } from '@dro/backend';
import { captureWarnings } from '@dro/testing';
import * as io from './index.ts';
import { contentOf, fixture, unpack, withMemoryLimit } from './testing/files.ts';
import { Keeper } from './testing/models.ts';

const runs = Number(process.env.DRO_FUZZ_RUNS ?? 300);
const [tables, arrays, nifti, gifti] = ['tables', 'arrays', 'nifti', 'gifti'].map(fixture);
const filesOf = (cases, keep = /./) =>
  Object.entries(cases)
    .filter(([name]) => keep.test(name))
    .map(([, one]) => unpack(one.file ?? one));
const pieces = [...'",;\t\n\r #.-e[]{}<>()', '999999999', '\xff\xff\xff\x7f', '\0\0\0\0', 'null'];

/** A few overwritten, inserted, removed or repeated bytes, or a cut. */
function mutate(bytes, random) {
  for (let edits = 1 + random.integer(4); edits > 0; edits--) {
    const at = random.integer(bytes.length + 1);
    const span = 1 + random.integer(20);
    const piece = Buffer.from(pieces[random.integer(pieces.length)], 'latin1');
    const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
    const choices = [
      [before, Buffer.of(random.integer(256)), after.subarray(1)],
      [before, piece, after.subarray(piece.length)],
      [before, piece, after.subarray(piece.length)],
      [before, piece, after],
      [before, after.subarray(span)],
      [before, after.subarray(0, span), after],
      [before],
    ];
    bytes = Buffer.concat(choices[random.integer(choices.length)]);
  }
  return bytes;
}

async function useTable(bytes) {
  const table = await io.readTable(bytes);
  for (const name of table.columns) expect(table.text(name).length).toBe(table.rows);
  table.dropMissing().matrix();
}

test.each([
  ['xlsx', async (bytes) => contentOf(await io.readTable(bytes)), unpack(tables.files.xlsx)],
  ['NPZ', io.readNpz, filesOf(arrays.npz)[0]],
])('damage to the directory of an %s file never changes what is read', async (_, read, bytes) => {
  const whole = await read(bytes);
  for (let at = bytes.indexOf('PK\x01\x02'); at < bytes.length; at++) {
    const damaged = Buffer.from(bytes);
    damaged[at] ^= 1;
    expect(await read(damaged).catch((error) => (isDroError(error) ? whole : error))).toEqual(
      whole,
    );
  }
});

test.each([
  ['text', useTable, [...filesOf(tables.files, /sv|pipes/), ...filesOf(tables.matrices, /txt/)]],
  ['JSON', useTable, [...filesOf(tables.files, /json/), Buffer.from('[["a","b"],[1,2],[3,4]]')]],
  ['xlsx', useTable, [unpack(tables.workbook)]],
  ['NPY', io.readNpy, filesOf(arrays.npy)],
  ['NPZ', io.readNpz, filesOf(arrays.npz)],
  ['NIfTI', io.readNifti, filesOf(nifti.images)],
  [
    'masked NIfTI',
    (bytes) => io.readMasked(bytes, unpack(nifti.labelImage)),
    filesOf(nifti.images, /series/),
  ],
  ['GIFTI surfaces', io.readGiftiSurface, filesOf(gifti.meshFiles)],
  ['GIFTI series', io.readGiftiSeries, filesOf(gifti.seriesFiles)],
  [
    'models',
    (bytes) => io.loadModel(bytes, Keeper),
    [Buffer.from(JSON.stringify(new Keeper().fit([[1]])))],
  ],
])('%s', (_, read, seeds) =>
  withMemoryLimit(1e7, async () => {
    const random = new Random(Number(process.env.DRO_TEST_SEED ?? 1));
    const accidents = [];
    for (let run = 0; run < runs; run++) {
      const bytes = mutate(seeds[run % seeds.length], random);
      await captureWarnings(() => read(bytes)).catch((error) => {
        // The readers wrap whatever is thrown, so a slip in one would show as this wording.
        if (isDroError(error) && !error.message.startsWith('Cannot read the file')) return;
        accidents.push([error.message, bytes.toString('latin1', 0, 300)]);
      });
    }
    expect(accidents.slice(0, 3)).toEqual([]);
  }),
);

import { GroupAlignment, scoreAlignment, simulateSubjects } from '@dro/align';
import { Matrix, Random } from '@dro/backend';
import { vstack } from '@dro/backend/internal';
import { readMasked, readMatrix, unmask, writeNifti, writeNpy } from '@dro/io';
import { expectClose } from '@dro/testing';
import { workspace } from '../testing/program.ts';

const { json, write, path, fails } = workspace();
const { train, test: heldOut } = simulateSubjects({
  nSubjects: 3,
  nSamples: 70,
  nTestSamples: 30,
  nVoxels: 12,
  nComponents: 4,
});
const names = Object.keys(train);
const whole = Object.fromEntries(names.map((name) => [name, vstack([train[name], heldOut[name]])]));
const labels = Array.from({ length: 12 }, (_, v) => (v < 6 ? 1 : 2));
const atlas = { data: [0, 0, ...labels, 0, 0], shape: [2, 2, 4], affine: Matrix.eye(4) };
const files = (ending) => names.map((name) => name + ending).join(' ');

beforeAll(async () => {
  await writeNifti(path('atlas.nii'), atlas);
  for (const name of names) {
    await writeNpy(path(`${name}.npy`), whole[name]);
    await writeNifti(path(`${name}.nii.gz`), unmask(whole[name], atlas), { dataType: 'float64' });
  }
});

test("scores are the library's on the last samples, and what is written uses them all", async () => {
  const { scores, subjects } = json(`align ${files('.npy')} --out plain`);
  const model = new GroupAlignment({ method: 'procrustes' });
  const expected = scoreAlignment(model.fit(train), train, heldOut);
  for (const key of ['interSubjectCorrelation', 'voxelwiseCorrelation', 'timeSegmentMatching']) {
    expectClose(Object.values(scores[key]), Object.values(expected[key]), 1e-9);
  }
  expectClose(
    subjects.reduce((sum, { aligned }) => sum + aligned / 3, 0),
    scores.interSubjectCorrelation.aligned,
  );
  expectClose(await readMatrix(path('plain/template.npy')), model.fit(whole).template, 1e-9);
});

test('images are aligned parcel by parcel, and written as images', async () => {
  const { scores, parcels } = json(
    `align ${files('.nii.gz')} --labels atlas.nii --out brains --set nIter=1`,
  );
  expectClose(
    (parcels[0].identity + parcels[1].identity) / 2,
    scores.interSubjectCorrelation.identity,
  );
  const aligned = new GroupAlignment({ method: 'procrustes', labels, nIter: 1 })
    .fit(whole)
    .transform(whole);
  expectClose(await readMasked(path('brains/sub-02.nii.gz'), atlas), aligned['sub-02'], 1e-6);
});

test('a shared response, with labels from a table', () => {
  write(
    'labels.csv',
    'parcel',
    labels.map((label) => [label]),
  );
  const { scores, parcels } = json(
    `align ${files('.npy')} --method srm --set nComponents=2 --labels labels.csv`,
  );
  expectClose(
    (parcels[0].aligned + parcels[1].aligned) / 2,
    scores.interSubjectCorrelation.aligned,
  );
});

test('of a long recording, only so many samples are scored', async () => {
  const long = new Matrix(10_000, 2, new Random(1).normalVector(20_000));
  for (const name of ['long1.npy', 'long2.npy']) await writeNpy(path(name), long);
  const { samples, scores } = json('align long1.npy long2.npy');
  expect(samples).toEqual({ train: 7000, test: 2000 });
  expectClose(scores.interSubjectCorrelation.aligned, 1);
});

test('what cannot be aligned is refused', () => {
  write('short.csv', '1,2\n3,4');
  fails('align sub-01.npy short.csv', 1, /short has 2 rows; expected 100/);
  fails(`align ${files('.nii.gz')}`, 2, /--mask/);
  fails(`align ${files('.npy')} --out .`, 2, /also an input/);
});

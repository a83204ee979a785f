import { expectRejection } from '@dro/testing';
import { readFileSync } from 'node:fs';
import { loadModel, saveModel } from './index.ts';
import { scratch } from './testing/files.ts';
import { Keeper, Other } from './testing/models.ts';

const path = scratch();
const values = [[0.1, -0, 5e-324]];
const model = new Keeper({ share: 0.3 }).fit(values);

test.each(['model.json', 'model.json.gz'])('%s opens as its own class', async (name) => {
  await saveModel(path(name), model);
  expect(readFileSync(path(name))[0]).toBe(name.endsWith('gz') ? 0x1f : 0x7b);
  const copy = await loadModel(path(name), [Other, Keeper]);
  expect([copy.constructor, copy.getParams(), copy.kept.to2DArray()]).toEqual([
    Keeper,
    { share: 0.3 },
    values,
  ]);
});

test.each([
  ['another type', (text) => text.replace('Keeper', 'Finder'), /'Finder'; expected Keeper/],
  ['a newer version', (text) => text.replace('"version":1', '"version":2'), /Upgrade/],
  ['a changed number', (text) => text.replace('0.3', '0.4'), /damaged/],
  ['half a file', (text) => text.slice(0, 50), /damaged/],
])('refuses %s', (_, edit, message) =>
  expectRejection(
    loadModel(Buffer.from(edit(JSON.stringify(model))), Keeper),
    'INVALID_MODEL',
    message,
  ),
);

test('refuses what is not a model or a class', async () => {
  await expectRejection(saveModel(path('x.json'), { a: 1 }), 'INVALID_INPUT');
  await expectRejection(loadModel(path('model.json'), model), 'INVALID_INPUT', /class/);
});

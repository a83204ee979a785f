import { describeBackends, expectClose } from '@dro/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cases, plain, savedTypes } from './cases.js';

const folder = join(__dirname, 'fixtures');
const recorded = readdirSync(folder).map((file) => file.replace(/\.json$/, ''));

test('a model of every type is recorded (if not, run tooling/saved-models/add.js)', () => {
  expect(recorded).toEqual(expect.arrayContaining(savedTypes));
});

describeBackends('a model saved by an earlier release', () => {
  test.each(recorded)('%s opens whole, and answers as it did', async (type) => {
    const { saved, output } = JSON.parse(readFileSync(join(folder, `${type}.json`), 'utf8'));
    const { Class, use, tolerance } = cases.find((candidate) => candidate.Class.type === type);
    const model = Class.fromJSON(saved);
    expect(plain(model).state.fitted).toEqual(saved.state.fitted);

    const [found, expected] = [plain(await use(model)), output].map((values) =>
      values.flat(Infinity),
    );
    const ofKind = (kind, values) => values.filter((value) => typeof value === kind);
    expect(ofKind('string', found)).toEqual(ofKind('string', expected));
    expectClose(ofKind('number', found), ofKind('number', expected), tolerance);
  });
});

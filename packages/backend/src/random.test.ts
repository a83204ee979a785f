import { expectClose, expectCode } from '@dro/testing';
import { Random } from './random.ts';

const moment = (draws, power) => draws.reduce((total, x) => total + x ** power, 0) / draws.length;

test('follows xoshiro128** from the state (1, 2, 3, 4)', () => {
  // Its first outputs are 11520, 0, 5927040 and 70819200. A uniform takes 27 and 26 leading bits.
  const random = Random.fromState([1, 2, 3, 4]);
  expect(random.uniform() * 2 ** 53).toBe((11520 >>> 5) * 2 ** 26);
  expect(random.uniform() * 2 ** 53).toBe((5927040 >>> 5) * 2 ** 26 + (70819200 >>> 6));
});

test('a seed repeats, a state resumes, and other seeds differ', () => {
  const random = new Random(7);
  expect(random.normalVector(5)).toEqual(new Random(7).normalVector(5));
  expect(Random.fromState(random.getState()).normal()).toBe(random.normal());
  const seeds = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1];
  expect(new Set(seeds.map((seed) => new Random(seed).uniform())).size).toBe(seeds.length);
});

test('draws have the moments of their distributions', () => {
  const random = new Random(1);
  const n = 100_000;
  // Each tolerance is about four standard errors of the least certain moment.
  expectClose(
    [1, 2].map((k) => moment(random.uniformVector(n), k)),
    [1 / 2, 1 / 3],
    0.004,
  );
  expectClose(
    [1, 2, 4].map((k) => moment(random.normalVector(n), k)),
    [0, 1, 3],
    0.04,
  );
  for (const shape of [0.3, 4]) {
    const draws = Array.from({ length: n }, () => random.gamma(shape));
    expectClose([moment(draws, 1), moment(draws, 2)], [shape, shape * (shape + 1)], 0.025);
  }
  const firsts = Array.from({ length: 10_000 }, (_, seed) => new Random(seed).uniform());
  expectClose([moment(firsts, 1), moment(firsts, 2)], [1 / 2, 1 / 3], 0.012);
});

test('every permutation is as likely as any other', () => {
  const random = new Random(2);
  const counts = {};
  for (let i = 0; i < 60_000; i++) {
    const key = random.permutation(3).join('');
    counts[key] = (counts[key] ?? 0) + 1;
  }
  expectClose(Object.values(counts), Array(6).fill(10_000), 0.04);
  expect(new Set(random.sample(10, 7)).size).toBe(7);
});

test('bad arguments are refused', () => {
  expectCode(() => new Random(0.5), 'INVALID_OPTION', /seed/);
  expectCode(() => new Random().integer(0), 'INVALID_INPUT');
  expectCode(() => new Random().sample(2, 3), 'INVALID_INPUT');
  expectCode(() => Random.fromState([0, 0, 0, 0]), 'INVALID_INPUT');
});

import { isDroError, Random } from '@dro/backend';
import { captureWarnings, expectCode } from '@dro/testing';
import { tic, toc, toq } from './clock.ts';
import { deprecated } from './deprecated.ts';
import { checkParams, getParameterPair, UndefinedParameter } from './parameters.ts';
import { parmap } from './parmap.ts';
import { checkRandomState } from './random-state.ts';

test('getParameterPair', () => {
  expect([2, [2], [2, Infinity]].map(getParameterPair)).toEqual([
    [2, 2],
    [2, 2],
    [2, Infinity],
  ]);
  for (const bad of [[], [1, 2, 3], '1', NaN, null]) {
    expectCode(() => getParameterPair(bad), 'INVALID_OPTION');
  }
});

test('checkParams names what is missing', () => {
  expect(checkParams({ a: 0, b: '' })).toBe(true);
  const { result, warnings } = captureWarnings(() => checkParams({ a: 1, b: null, c: undefined }));
  expect([result, warnings.length]).toEqual([false, 1]);
  expect(warnings[0].message).toMatch(/b, c/);
});

test('UndefinedParameter is a coded error', () => {
  const error = new UndefinedParameter('No reg.');
  expect([isDroError(error), error.code, error.message]).toEqual([
    true,
    'INVALID_OPTION',
    'No reg.',
  ]);
});

test('checkRandomState', () => {
  const random = new Random(3);
  expect(checkRandomState(random)).toBe(random);
  expect(checkRandomState(3).uniform()).toBe(random.uniform());
  expect(checkRandomState()).toBe(checkRandomState(null));
  for (const bad of [0.5, '1', {}]) expectCode(() => checkRandomState(bad), 'INVALID_OPTION');
});

test('parmap passes the item alone', () => {
  expect(parmap(parseInt, ['7', '8', '9'])).toEqual([7, 8, 9]);
  expectCode(() => parmap(parseInt, 3), 'INVALID_INPUT');
});

test('the clock counts seconds from tic', () => {
  const now = jest.spyOn(performance, 'now').mockReturnValue(1000);
  const print = jest.spyOn(console, 'log').mockImplementation(() => {});
  tic();
  now.mockReturnValue(3500);
  expect([toq(), toc('Took {} s')]).toEqual([2.5, 2.5]);
  expect(print.mock.calls).toEqual([['Took 2.5 s']]);
  jest.restoreAllMocks();
});

test('deprecated warns once, for functions and classes', () => {
  class Box {
    size;
    constructor(size) {
      this.size = size;
    }
  }
  const [OldBox, oldMax] = [deprecated('use Crate')(Box), deprecated()(Math.max)];
  const { result, warnings } = captureWarnings(() => [
    new OldBox(2),
    new OldBox(3).size,
    oldMax(1, 4),
  ]);
  expect(result).toEqual([new Box(2), 3, 4]);
  expect(result[0]).toBeInstanceOf(Box);
  expect(warnings.map(({ message }) => message)).toEqual([
    'Box is deprecated: use Crate',
    'max is deprecated.',
  ]);
});

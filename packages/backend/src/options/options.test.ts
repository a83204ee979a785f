import { expectCode } from '@dro/testing';
import { option } from './builders.ts';
import { resolveOptions } from './resolve.ts';
import { seedOptions, solverOptions } from './shared.ts';

const spec = {
  ...solverOptions,
  ...seedOptions,
  latentDimensions: option.integer({ min: 1 }).default(1).formerly('n_components'),
  c: option
    .either(option.number({ min: 0, max: 1 }), option.list(option.number({ min: 0 })))
    .default(0),
  rho: option.number({ above: 0, infinite: true }),
  method: option.choice('sinkhorn', 'exact'),
  optimizer: option.record({ momentum: option.number({ below: 1 }).default(0.9) }),
  cost: option.matrix(),
};

test('fills in defaults, and copies what it is given', () => {
  const c = [0.1, 0.2];
  const resolved = resolveOptions(spec, { c, rho: Infinity, optimizer: {}, seed: undefined });
  expect(resolved).toEqual({
    seed: 0,
    latentDimensions: 1,
    c,
    rho: Infinity,
    optimizer: { momentum: 0.9 },
  });
  expect(resolved.c).not.toBe(c);
});

test.each([
  [
    { latent_dimensions: 2 },
    "Unknown option 'latent_dimensions'. Did you mean 'latentDimensions'?",
  ],
  [{ n_components: 2 }, "'latentDimensions'"],
  [{ random_state: 2 }, "'seed'"],
  [{ maxIter: 2 }, "'maxIterations'"],
  [{ tolerence: 2 }, "'tolerance'"],
  [{ colour: 2 }, 'The options are: maxIterations, '],
  [{ constructor: 2 }, "Unknown option 'constructor'"],
  [{ optimizer: { momentun: 0 } }, "'optimizer.momentum'"],
  [{ latentDimensions: 1.5 }, 'latentDimensions must be an integer ≥ 1; got 1.5.'],
  [{ latentDimensions: '2' }, "got '2'"],
  [{ latentDimensions: null }, 'got null'],
  [{ tolerance: NaN }, 'got NaN'],
  [{ tolerance: Infinity }, 'finite'],
  [{ rho: 0 }, '> 0, or Infinity; got 0'],
  [{ c: [0, -1] }, 'c[1] must be'],
  [{ method: 'sinkorn' }, "Did you mean 'sinkhorn'?"],
  [{ cost: [[NaN]] }, 'cost[0][0] is NaN'],
  [3, 'options must be an object'],
])('refuses %j', (given, message) => {
  expectCode(() => resolveOptions(spec, given), 'INVALID_OPTION', message);
});

test('a required option must be given', () => {
  expectCode(
    () => resolveOptions({ k: option.integer().required() }, {}),
    'INVALID_OPTION',
    /k is required/,
  );
});

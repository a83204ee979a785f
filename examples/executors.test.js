// Every Async twin gives the same results inline, on threads and on a cluster of two workers.
import {
  GroupAlignment,
  OptimalTransport,
  PairwiseAlignment,
  SearchlightAlignment,
  simulateSubjects,
} from '@dro/align';
import { InlineExecutor, Random } from '@dro/backend';
import { ClusterExecutor } from '@dro/backend/cluster';
import { ThreadExecutor } from '@dro/backend/threads';
import * as cca from '@dro/cca';
import { Chi2DRO, selectRadius, selectRadiusAsync } from '@dro/linear';
import {
  measureShift,
  measureShiftAsync,
  pairwiseDivergences,
  pairwiseDivergencesAsync,
} from '@dro/ot';
import { describeIf } from '@dro/testing';
import {
  hasRedis,
  startProcess,
  startRedis,
} from '../packages/backend/src/executors/testing/processes.ts';

const random = new Random(0);
const { train } = simulateSubjects({ nSubjects: 3, nSamples: 30, nVoxels: 8, nComponents: 2 });
const [X, Y] = Object.values(train);
const labels = [1, 2, 1, 2, 1, 2, 1, 2];
const y = random.normalVector(30);
const clouds = [5, 7, 6].map((count) => random.normalMatrix(count, 2));
const ridge = new cca.rCCA({ c: 0.2 });
const grid = { paramGrid: { c: [0.1, 0.5, 0.9] } };
const searchlight = new SearchlightAlignment({
  neighborhoods: [
    [0, 1],
    [1, 2],
  ],
});

/** Each runs its synchronous form if it is given no place to run, and otherwise its twin. */
const fitting =
  (Model, options, ...data) =>
  (where) =>
    new Model({ ...options, ...where })[where ? 'fitAsync' : 'fit'](...data);
const calling = (plain, twin, data, options) => (where) =>
  (where ? twin : plain)(...data, { ...options, ...where });
const searching = (Search, options) => async (where) => {
  const search = await new Search(ridge, { ...options, ...where })[where ? 'fitAsync' : 'fit']([
    X,
    Y,
  ]);
  return [search.cvResults, search.bestEstimator];
};

const cases = Object.entries({
  'a group': fitting(GroupAlignment, { method: 'procrustes', labels }, train),
  'a pair': fitting(PairwiseAlignment, { method: new OptimalTransport({ reg: 1 }), labels }, X, Y),
  'a searchlight': fitting(GroupAlignment, { method: searchlight }, train, 'leave_one_subject_out'),
  selectRadius: calling(
    selectRadius,
    selectRadiusAsync,
    [new Chi2DRO({ modelType: 'ols' }), X, y],
    {
      values: [0.1, 1],
    },
  ),
  pairwiseDivergences: calling(pairwiseDivergences, pairwiseDivergencesAsync, [clouds]),
  measureShift: calling(measureShift, measureShiftAsync, [X, Y], { nPermutations: 20 }),
  crossValidate: calling(cca.crossValidate, cca.crossValidateAsync, [ridge, [X, Y]]),
  'a permutation test': calling(
    cca.permutationTestSignificance,
    cca.permutationTestSignificanceAsync,
    [ridge, [X, Y]],
    { nPermutations: 20 },
  ),
  'a grid search': searching(cca.GridSearchCV, grid),
  'a randomised search': searching(cca.RandomizedSearchCV, { ...grid, nCandidates: 2 }),
});

function testCases(where) {
  test.each(cases)('%s is the same to the bit', async (_, run) => {
    expect(JSON.stringify(await run(where()))).toBe(JSON.stringify(await run()));
  });
}

describe('inline', () => testCases(() => ({ executor: new InlineExecutor() })));
describe('nJobs', () => testCases(() => ({ nJobs: 2 })));

describe('threads', () => {
  const executor = new ThreadExecutor({ threads: 2 });
  afterAll(() => executor.close());
  testCases(() => ({ executor }));
});

describeIf(hasRedis, 'redis-server', 'cluster', () => {
  const started = [];
  beforeAll(async () => {
    started.push(await startRedis());
    const args = [`${__dirname}/worker.js`, started[0].url];
    for (let i = 0; i < 2; i++) started.push(await startProcess(process.execPath, args, 'Serving'));
  });
  afterAll(() => Promise.all(started.map((child) => child.stop())));
  testCases(() => ({ executor: new ClusterExecutor({ redis: started[0].url }) }));
});

import {
  getAdjacency,
  GroupAlignment,
  OptimalTransport,
  PairwiseAlignment,
  Procrustes,
  SearchlightAlignment,
  SpectralOT,
} from '@dro/align';
import { hstack, takeColumns } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { normal, reopened, testAlignment } from '../testing/builders.ts';

const neighborhoods = [[0, 1], [2, 1, 1], []];
const [X, Y] = [normal(6, 4, 1), normal(6, 4, 2)];

testAlignment('Searchlight', () => new SearchlightAlignment({ neighborhoods }), [6, 4]);

test.each([
  ['procrustes', () => new Procrustes()],
  [
    new SpectralOT({ evecs: [[0, 1, 3, 7]], reg: 1 }),
    (v) => new SpectralOT({ evecs: [v.map((j) => [0, 1, 3][j])], reg: 1 }),
  ],
])('averages where neighbourhoods overlap, and passes the rest through (%#)', (method, local) => {
  const [a, b] = [
    [0, 1],
    [1, 2],
  ].map((v) => local(v).fitTransform(takeColumns(X, v), takeColumns(Y, v)));
  const shared = takeColumns(a, [1])
    .add(takeColumns(b, [0]))
    .div(2);
  const expected = hstack([takeColumns(a, [0]), shared, takeColumns(b, [1]), takeColumns(X, [3])]);
  expectClose(new SearchlightAlignment({ method, neighborhoods }).fitTransform(X, Y), expected);
});

test("takes a sparse matrix's rows, and works and saves inside a group", () => {
  const sparse = getAdjacency({ data: [1, 1, 1, 1], shape: [4, 1, 1] });
  const lists = [
    [0, 1],
    [0, 1, 2],
    [1, 2, 3],
    [2, 3],
  ];
  const method = new SearchlightAlignment({ neighborhoods: sparse });
  const group = reopened(new GroupAlignment({ method }).fit({ X }, Y));
  expectClose(
    group.transform({ X }).X,
    new SearchlightAlignment({ neighborhoods: lists }).fitTransform(X, Y),
  );
});

test('warns once for all its fits', () => {
  const method = new OptimalTransport({ maxIterations: 0, tolerance: 0, reg: 1 });
  const { result, warnings } = captureWarnings(() =>
    new SearchlightAlignment({ method, neighborhoods }).fit(X, Y),
  );
  expect([result.status, warnings.length]).toEqual(['max-iterations', 1]);
});

test('refuses DetSRM, labels and voxels out of range', () => {
  expectCode(() => new SearchlightAlignment({ method: 'srm', neighborhoods }), 'INVALID_OPTION');
  const method = new SearchlightAlignment({ neighborhoods: [[0, 4]] });
  expectCode(() => new PairwiseAlignment({ method, labels: [1, 1, 2, 2] }), 'INVALID_OPTION');
  expectCode(() => method.fit(X, Y), 'INVALID_INPUT', /neighborhoods\[0\] holds voxel 4/);
});

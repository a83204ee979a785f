import { Matrix, SparseMatrix } from '@dro/backend';
import { expectClose, expectCode } from '@dro/testing';
import { getLowRankLazyTensor, OTResult, solve, solveSample } from '../index.ts';
import { J } from '../solve/testing/oracle.ts';

const plan = [
  [0.5, 0, 0.125],
  [0, 0.25, 0.125],
];

test.each([
  ['plan', plan],
  ['sparsePlan', SparseMatrix.from(plan)],
  ['lazyPlan', getLowRankLazyTensor(Matrix.eye(2), Matrix.from(plan).transpose())],
])('every form of the plan, and its marginals, follow from %s', (form, held) => {
  const result = new OTResult({ [form]: held, batchSize: 1 });
  expectClose([result.plan, result.sparsePlan, result.lazyPlan], [plan, plan, plan], 0);
  expectClose(
    [result.marginalA, result.marginalB],
    [
      [0.625, 0.375],
      [0.5, 0.25, 0.25],
    ],
    0,
  );
  expect([result.sparsePlan.nnz, result.lazyPlan.get(1, 2)]).toEqual([4, 0.125]);
  expect(result.plan).toBe(result.plan);
});

test('what does not apply is undefined', () => {
  const result = new OTResult({ value: 1, potentials: [[1], [2, 3]] });
  const absent = [
    'plan',
    'sparsePlan',
    'lazyPlan',
    'marginals',
    'marginalA',
    'aToB',
    'bToA',
    'valueLinear',
    'gap',
  ];
  expect(absent.filter((name) => result[name] !== undefined)).toEqual([]);
  expectClose([result.value, result.potentialA, result.potentialB], [1, [1], [2, 3]]);
  expect([new OTResult().potentialA, solve(J).aToB, solve(J).valueQuad]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('faulty fields are refused', () => {
  expectCode(() => new OTResult({ value_linear: 1 }), 'INVALID_OPTION', /valueLinear/);
  expectCode(
    () => new OTResult({ plan, sparsePlan: SparseMatrix.from(J) }),
    'INVALID_INPUT',
    /one shape/,
  );
});

test('aToB and bToA are mean displacements, and zero where no mass moves', () => {
  const result = solveSample([[0], [10], [99]], [[1], [3], [14]], {
    a: [0.5, 0.5, 0],
    b: [0.25, 0.25, 0.5],
  });
  expectClose(
    [result.aToB, result.bToA],
    [
      [[2], [4], [0]],
      [[-1], [-3], [-4]],
    ],
  );
});

test("the citation gives the method's papers as text and as BibTeX", () => {
  expect(solve(J, { reg: 1 }).citation).toMatch(/^Cuturi, Marco \(2013\)[^]*@article\{cuturi2013,/);
  expect(solve(J, { reg: 1, method: 'greenkhorn' }).citation).toMatch(/Altschuler/);
});

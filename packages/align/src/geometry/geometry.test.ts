import { getAdjacency, getDistances, getLaplacianEmbedding } from '@dro/align';
import { Matrix } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { times } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

const octahedron = {
  coordinates: [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ],
  faces: [0, 1].flatMap((x) => [2, 3].flatMap((y) => [4, 5].map((z) => [x, y, z]))),
};

const box = (shape, affine?) => ({
  data: new Uint8Array(shape[0] * shape[1] * shape[2]).fill(1),
  shape,
  affine,
});

/** The eigenvalues of a box are sums of those of three paths. */
function boxEigenvalues(shape, steps) {
  const [xs, ys, zs] = shape.map((n, axis) =>
    Array.from({ length: n }, (_, i) => (2 - 2 * Math.cos((Math.PI * i) / n)) / steps[axis] ** 2),
  );
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => x + y + z))).sort((a, b) => a - b);
}

describeBackends('getLaplacianEmbedding', () => {
  test('has the known values of an octahedron, with vᵀMv = 1', () => {
    const { evecs, eigenvalues } = getLaplacianEmbedding(octahedron, { k: 5 });
    expectClose(eigenvalues, [2, 2, 2, 3, 3]);
    expectClose(times((2 * Math.sqrt(3)) / 3, evecs.mmul(evecs.transpose())), Matrix.eye(5));
  });

  test('skips flat triangles and loose vertices', () => {
    const coordinates = [...octahedron.coordinates, [0, 0, 0]];
    const faces = [...octahedron.faces, [0, 6, 1], [2, 2, 3]];
    const { evecs, eigenvalues } = getLaplacianEmbedding({ coordinates, faces }, { k: 5 });
    expectClose(
      [eigenvalues, evecs.column(6)],
      [
        [2, 2, 2, 3, 3],
        [0, 0, 0, 0, 0],
      ],
    );
  });

  test('has the known values of a line, and of two', () => {
    const line = [2 - Math.SQRT2, 2, 2 + Math.SQRT2];
    expectClose(getLaplacianEmbedding(box([4, 1, 1]), { k: 3 }).eigenvalues, line);
    const two = { data: [1, 1, 1, 1, 0, 7, -1], shape: [1, 7, 1] };
    expectClose(getLaplacianEmbedding(two, { k: 4 }).eigenvalues, [line[0], 2, 2, line[2]]);
    expectCode(() => getLaplacianEmbedding(two, { k: 5 }), 'INVALID_INPUT', /only 4/);
  });

  test.each(peers.meshes)(
    'agrees with LaPy (%#)',
    ({ coordinates, faces, eigenvalues, firstMode }) => {
      const result = getLaplacianEmbedding({ coordinates, faces }, { k: 6 });
      expectClose(result.eigenvalues, eigenvalues, 1e-9);
      const sign = Math.sign(firstMode[0] * result.evecs.get(0, 0));
      expectClose(
        result.evecs.row(0),
        firstMode.map((v) => sign * v),
        1e-7,
      );
    },
  );

  test.each([
    [
      [9, 9, 9],
      [1, 1, 1],
    ],
    [
      [12, 8, 6],
      [2, 3, 0.5],
    ],
    [
      [600, 1, 1],
      [1, 1, 1],
    ],
  ])('finds every repeated value of a %j box by iteration', (shape, steps) => {
    const { evecs, eigenvalues } = getLaplacianEmbedding(box(shape, Matrix.diag([...steps, 1])), {
      k: 12,
    });
    expectClose(eigenvalues, boxEigenvalues(shape, steps).slice(1, 13), 1e-12);
    expectClose(evecs.mmul(evecs.transpose()), Matrix.eye(12));
  });

  test('copes with a value that repeats beyond its block', () => {
    const data = Array.from({ length: 1000 }, (_, i) => Number(i % 5 < 4));
    const { eigenvalues } = getLaplacianEmbedding({ data, shape: [1000, 1, 1] }, { k: 3 });
    expectClose(eigenvalues, Array(3).fill(2 - Math.SQRT2));
  });
});

const within = (D, radius) =>
  D.to2DArray().map((row) => row.map((d) => Number(d <= radius + 1e-9)));

test("a mesh's distances are SciPy's shortest paths, and give its adjacency", () => {
  const mesh = peers.meshes[0];
  expectClose(getDistances(mesh), peers.distances);
  for (const radius of [0, 1.5, peers.distances[0][7]]) {
    expectClose(getAdjacency(mesh, { radius }), within(Matrix.from(peers.distances), radius));
  }
  expectClose(getAdjacency(octahedron), within(getDistances(octahedron), Math.SQRT2));
  const apart = { ...octahedron, faces: [[0, 2, 4]] };
  expect(getDistances(apart).get(0, 1)).toBe(Infinity);
});

test("a mask's voxels run last index fastest, and its distances go through the affine", () => {
  const mask = { data: [1, 1, 0, 0, 0, 1], shape: [2, 1, 3], affine: Matrix.diag([3, 1, 2, 1]) };
  expectClose(getDistances(mask).row(0), [0, 2, 5]);
  expectClose(getAdjacency(mask), [
    [1, 1, 0],
    [1, 1, 0],
    [0, 0, 1],
  ]);
  const sheared = box(
    [4, 3, 3],
    [
      [0.1, 0.3, 0, 5],
      [0, -0.1, 0, 6],
      [0, 0.1, 0.2, 7],
      [0, 0, 0, 1],
    ],
  );
  for (const radius of [0.1, 0.3, 0.35, 1e9]) {
    expectClose(getAdjacency(sheared, { radius }), within(getDistances(sheared), radius));
  }
});

test.each([
  [null, /must be a mesh/],
  [{ ...octahedron, faces: [[0, 1, 6]] }, /faces\[0\]\[2\] is 6/],
  [{ ...octahedron, faces: [[0, 1.5, 2]] }, /is 1.5/],
  [{ data: [0, 0], shape: [2, 1, 1] }, /empty/],
  [{ data: [1, NaN], shape: [2, 1, 1] }, /NaN/],
  [{ data: [1, 1], shape: [3, 1, 1] }, /length 2/],
  [{ data: [1, 1], shape: [1, 1, 1, 2] }, /three sizes/],
  [box([2, 1, 1], Matrix.diag([1, 0, 1, 1])), /singular/],
])('refuses a bad geometry (%#)', (geometry, pattern) => {
  expectCode(() => getAdjacency(geometry), 'INVALID_INPUT', pattern);
});

import { Matrix, qr, Random } from '@dro/backend';
import { gram, multiply, scaleColumns, sliceColumns, tabulate } from '@dro/backend/internal';
import { expectClose } from '@dro/testing';
import { leadingEigen, leadingPositiveEigen } from './leading.ts';

const { q } = qr(new Random().normalMatrix(200, 200));

test.each([
  ['stand clear', (j) => (j < 3 ? 5 - j : 1 / j)],
  ['are tied', (j) => (j < 3 ? 4 : 1 / j)],
  ['are barely apart from the rest', (j) => 2 - j / 300],
  ['span many orders', (j) => 10 ** -Math.min(j, 12)],
  ['are all that there is', (j) => Math.max(3 - j, 0)],
  ['are smaller than the negative ones', (j) => (j < 3 ? 3 - j : j > 195 ? -20 : 0.1 / j)],
])('finds three leading eigenvalues that %s', (_, eigenvalue) => {
  const spectrum = tabulate(200, eigenvalue);
  const a = multiply(scaleColumns(q, spectrum), q, { transposeB: true });
  const methods = Math.min(...spectrum) < 0 ? [leadingEigen] : [leadingEigen, leadingPositiveEigen];
  for (const { values, vectors } of methods.map((method) => method(a, 3))) {
    expectClose(values, spectrum.slice(0, 3));
    expectClose(gram(vectors, { ofRows: true }), gram(sliceColumns(q, 0, 3), { ofRows: true }));
  }
});

test.each([0, 1, 2])('gives orthonormal vectors for a matrix of rank %d', (rank) => {
  const spectrum = tabulate(200, (j) => Math.max(rank - j, 0));
  for (const axes of [q, Matrix.eye(200)]) {
    const a = multiply(scaleColumns(axes, spectrum), axes, { transposeB: true });
    const { values, vectors } = leadingEigen(a, 3);
    expectClose(values, spectrum.slice(0, 3));
    expectClose(gram(vectors), Matrix.eye(3));
    expectClose(multiply(a, vectors), scaleColumns(vectors, values));
  }
});

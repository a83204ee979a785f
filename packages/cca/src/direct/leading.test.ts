import { qr, Random } from '@dro/backend';
import { gram, scaleColumns, sliceColumns, tabulate } from '@dro/backend/internal';
import { expectClose } from '@dro/testing';
import { leadingPositiveEigen } from './leading.ts';

const { q } = qr(new Random().normalMatrix(130, 130));

test.each([
  ['stand clear', (j) => (j < 3 ? 5 - j : 1 / j)],
  ['are tied', (j) => (j < 3 ? 4 : 1 / j)],
  ['are barely apart from the rest', (j) => 2 - j / 200],
  ['span many orders', (j) => 10 ** -Math.min(j, 12)],
  ['are all that there is', (j) => Math.max(3 - j, 0)],
])('finds three leading eigenvalues that %s', (_, eigenvalue) => {
  const spectrum = tabulate(130, eigenvalue);
  const { values, vectors } = leadingPositiveEigen(
    gram(scaleColumns(q, spectrum.map(Math.sqrt)), { ofRows: true }),
    3,
  );
  expectClose(values, spectrum.slice(0, 3));
  expectClose(gram(vectors, { ofRows: true }), gram(sliceColumns(q, 0, 3), { ofRows: true }));
});

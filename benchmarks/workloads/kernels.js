import { eigh, svd, withBackend } from '@dro/backend';
import { exp, gram, sum } from '@dro/backend/internal';
import { Matrix as MlMatrix } from 'ml-matrix';
import { sized } from '../generators.js';

/** A square matrix with `size` times the entries of one of side `side`. */
function square(random, side, size) {
  const n = sized(side, Math.sqrt(size));
  return random.normalMatrix(n, n);
}

const factors = (random, size) => ({
  a: square(random, 1000, size),
  b: square(random, 1000, size),
});

export default [
  {
    name: 'product',
    title: 'Product, 1000³',
    peer: 'NumPy',
    target: 0.9,
    data: factors,
    run: ({ a, b }) => a.mmul(b),
    answer: (product) => product.diag(),
  },
  {
    name: 'product-peak',
    title: 'Product, 1000³, beside as many multiply-adds on registers',
    peer: 'the peak rate',
    yardstick: true,
    data: (random, size) => ({ ones: square(random, 1000, size).fill(1) }),
    run: ({ ones }) => ones.mmul(ones),
    answer: (product) => [sum(product.data)],
    // The loop on registers does a whole number of rounds.
    tolerance: 1e-5,
  },
  {
    name: 'product-js',
    title: 'Product, 1000³, on the js back end',
    peer: 'ml-matrix',
    target: 4,
    data: factors,
    prepare: ({ a, b }) => ({ a, b, theirs: [a, b].map((m) => new MlMatrix(m.to2DArray())) }),
    run: ({ a, b }) => withBackend('js', () => a.mmul(b)),
    baseline: ({ theirs: [a, b] }) => a.mmul(b),
    answer: (product) => product.diag(),
  },
  {
    name: 'svd',
    title: 'SVD, 500²',
    peer: 'NumPy',
    target: 0.9,
    data: (random, size) => ({ a: square(random, 500, size) }),
    run: ({ a }) => svd(a),
    answer: ({ s }) => s,
  },
  {
    name: 'eigen',
    title: 'Symmetric eigen, 500²',
    peer: 'NumPy',
    target: 0.7,
    data: (random, size) => ({ a: gram(square(random, 500, size)) }),
    run: ({ a }) => eigh(a),
    answer: ({ values }) => values,
  },
  {
    name: 'exp',
    title: '`exp` of 4 million, into a given array',
    peer: 'NumPy',
    target: 1.5,
    data: (random, size) => ({ x: random.normalVector(sized(4e6, size)) }),
    prepare: ({ x }) => ({ x, out: new Float64Array(x.length) }),
    run: ({ x, out }) => exp(x, out),
    answer: (values) => [sum(values)],
    tolerance: 1e-13,
  },
];

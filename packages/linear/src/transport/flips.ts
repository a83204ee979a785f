// A classifier's labels, which the adversary may flip at a cost κ each.
import { add } from '../atoms/affine.ts';
import { absolute, positivePart } from '../atoms/kinks.ts';
import type { Expression } from '../program/expression.ts';
import { lossFormulas } from '../training/losses.ts';
import type { Trial } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';

/** ℓ(−y) − ℓ(y): what flipping each label adds to its loss. */
export function flipGains({ type, y, predictions, losses }: Trial): Float64Array {
  return losses.map((loss, i) => lossFormulas[type](-y[i], predictions[i]) - loss);
}

/** max(ℓ(y), ℓ(−y) − price) for each row. */
export function lossesOrFlipped(terms: Terms, price: Expression): Expression {
  const { errors: u, scale } = terms;
  if (terms.type === 'logistic') {
    // ℓ(−y) = ℓ(y) − u.
    const gain = add([
      [-1, u],
      [-1, price],
    ]);
    return add([terms.losses, positivePart(gain, scale)]);
  }
  // max(1 + u, 1 − u − price) = 1 − price/2 + |u + price/2|.
  const distance = absolute(add([u, [0.5, price]]), scale);
  return positivePart(add([distance, [-0.5, price]], 1), scale);
}

// The synthetic data that several workloads share.
import { Matrix } from '@dro/backend';
import { squaredDistances } from '@dro/backend/internal';

/** A count at another size. */
export const sized = (count, size) => Math.max(2, Math.round(count * size));

/** Two sets of 3-D points: a standard normal, and five clusters of deviation 0.4. */
export function clouds(random, count) {
  const x = random.normalMatrix(count, 3);
  const centres = random.normalMatrix(5, 3);
  const y = new Matrix(count, 3);
  for (let i = 0; i < count; i++) {
    y.row(i).set(centres.row(random.integer(5)).map((centre) => centre + 0.4 * random.normal()));
  }
  return { x, y };
}

/** Squared distances over their maximum. */
export function costs(x, y) {
  const distances = squaredDistances(x, y);
  return distances.div(distances.max());
}

/** Views of five shared standard normal factors, with noise of deviation 4. */
export function views(random, rows, widths) {
  const factors = random.normalMatrix(rows, 5);
  return widths.map((width) => {
    const view = factors.mmul(random.normalMatrix(5, width));
    for (let k = 0; k < view.data.length; k++) view.data[k] += 4 * random.normal();
    return view;
  });
}

// The fuel economy of 392 cars made from 1970 to 1982, from the npm package `vega-datasets`.
import { Matrix } from '@dro/backend';
import { readFileSync } from 'node:fs';

export const features = [
  'Cylinders',
  'Displacement',
  'Horsepower',
  'Weight_in_lbs',
  'Acceleration',
];

const eraOf = (car) => (car.Year >= '1980' ? '1980 on' : 'earlier');

/**
 * Alternate cars for training and testing, each part as `{ X, y, eras, columns }`. X is standardised
 * on the training part, and `columns` holds the raw values. Cars from 1980 on are a more economical minority.
 */
export function loadCars() {
  const file = new URL('../data/cars.json', import.meta.resolve('vega-datasets'));
  const cars = JSON.parse(readFileSync(file, 'utf8')).filter(
    (car) => !Object.values(car).includes(null),
  );
  const [train, test] = [0, 1].map((parity) => {
    const part = cars.filter((_, i) => i % 2 === parity);
    return {
      X: Matrix.from(part.map((car) => features.map((name) => car[name]))),
      y: part.map((car) => car.Miles_per_Gallon),
      eras: part.map(eraOf),
      columns: Object.fromEntries([
        ...[...features, 'Miles_per_Gallon'].map((name) => [name, part.map((car) => car[name])]),
        ['Era', part.map(eraOf)],
      ]),
    };
  });
  const means = train.X.mean('column');
  const deviations = train.X.standardDeviation('column', { unbiased: false });
  for (const { X } of [train, test]) X.subRowVector(means).divRowVector(deviations);
  return { train, test };
}

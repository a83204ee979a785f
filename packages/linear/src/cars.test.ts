import { Matrix } from '@dro/backend';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, fit } from './testing/data.ts';

const file = join(__dirname, '../node_modules/vega-datasets/data/cars.json');
const cars = JSON.parse(readFileSync(file, 'utf8')).filter(
  (car) => !Object.values(car).includes(null),
);
const features = ['Cylinders', 'Displacement', 'Horsepower', 'Weight_in_lbs', 'Acceleration'];
const rowsOf = (part) => Matrix.from(part.map((car) => features.map((name) => car[name])));
const isLate = (car) => car.Year >= '1980';
const [train, held] = [0, 1].map((parity) => cars.filter((_, i) => i % 2 === parity));
const deviations = rowsOf(train).standardDeviation('column', { unbiased: false });
const dataOf = (part) => ({
  X: rowsOf(part).subRowVector(rowsOf(train).mean('column')).divRowVector(deviations),
  y: part.map((car) => car.Miles_per_Gallon),
  groups: part.map((car) => +isLate(car)),
});

test.each([
  ['ERM', {}, [5.996, 3.484, 4.167]],
  ['Chi2DRO', { eps: 1 }, [5.456, 3.969, 4.339]],
  ['GroupDRO', {}, [4.925, 4.587, 4.663]],
  ['WassersteinDRO', { eps: 0.1, p: 2 }, [6.483, 3.4, 4.271]],
])('the error of %s on late, early and all cars', (name, options, errors) => {
  const model = fit(create(name, { ...options, modelType: 'ols' }), dataOf(train));
  [held.filter(isLate), held.filter((car) => !isLate(car)), held]
    .map(dataOf)
    .forEach(({ X, y }, k) => {
      expect(Math.sqrt(model.score(X, y))).toBeCloseTo(errors[k], 3);
    });
});

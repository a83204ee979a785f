// What do two views share? From two wide views to a ridge chosen by cross-validation, and to a
// p-value for each component. The views are simulated, so the truth is known: two shared factors.
import { Matrix } from '@dro/backend';
import { GridSearchCV, makeJointData, permutationTestSignificance, rCCA } from '@dro/cca';

const { views } = makeJointData({
  nSamples: 300,
  nFeatures: [60, 40],
  latentDimensions: 2,
  signalToNoise: 0.1,
});
const rowsOf = (start, end) => views.map((view) => Matrix.from(view.to2DArray().slice(start, end)));
const [choosing, testing] = [rowsOf(0, 150), rowsOf(150, 300)];

// With so few rows a column, plain CCA (c = 0) mostly fits noise. Held-out rows show it.
const search = new GridSearchCV(new rCCA({ latentDimensions: 2, scale: true }), {
  paramGrid: { c: [0, 0.01, 0.1, 0.5, 0.9, 0.99] },
}).fit(choosing);
console.log('c      held-out correlation');
for (const { params, meanTestScore, stdTestScore } of search.cvResults) {
  console.log(
    `${String(params.c).padEnd(6)} ${meanTestScore.toFixed(3)} ± ${stdTestScore.toFixed(3)}`,
  );
}
console.log(`Chosen: c = ${search.bestParams.c}\n`);

// The test uses rows that had no part in choosing c, so that the choice cannot flatter it.
const model = new rCCA({ latentDimensions: 4, scale: true, ...search.bestParams });
const { correlations, pValues } = permutationTestSignificance(model, testing, {
  nPermutations: 99,
});
console.log('component  training correlation  p');
pValues.forEach((p, j) => {
  console.log(
    `${String(j + 1).padEnd(10)} ${correlations[j].toFixed(3).padEnd(21)} ${p.toFixed(2)}`,
  );
});
console.log(`Significant at 5%: ${pValues.filter((p) => p <= 0.05).length} components`);

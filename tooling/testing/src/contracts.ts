import fc from 'fast-check';
import { estimatorChecks } from './estimator-checks.ts';

/** Declares one test for each of the shared estimator checks. */
export function testEstimator(name: string, subject) {
  test.each(Object.entries(estimatorChecks(subject)))(`${name} %s`, (_, check) => check());
}

/** Checks a fast-check property on a fixed seed, or on the one in `DRO_TEST_SEED`. */
export function checkProperty(property, numRuns = 50) {
  return fc.assert(property, { seed: Number(process.env.DRO_TEST_SEED ?? 1), numRuns });
}

export { describeBackends, describeIf } from './suites.ts';
export { captureWarnings, expectClose, expectCode, expectRejection } from './expectations.ts';
export { numericalGradient } from './finite-differences.ts';
export { checkProperty, testEstimator } from './contracts.ts';
export { estimatorChecks } from './estimator-checks.ts';

/** The workloads that lead the performance page. */
export const headlines = [
  'product',
  'svd',
  'eigen',
  'exp',
  'adam-step',
  'sinkhorn',
  'sinkhorn-unbalanced',
  'exact',
  'fugw',
  'divergence',
  'chi2-logistic',
  'cvar-svm',
  'wasserstein-svm',
  'tall-cca',
  'wide-rcca',
  'gcca',
  'plssvd',
  'procrustes-parcels',
  'spectral-weights',
  'dcca-to-39',
  'neural-dual',
  'csv',
];

/** How else each of them is run. */
export const variants = [
  { title: 'A tenth', size: 0.1, backend: 'native' },
  { title: 'Ten times', size: 10, backend: 'native', peerLimit: 5 },
  { title: 'On js', size: 1, backend: 'js', alone: true },
];

/** Those whose work is linear in their size, where ten times the data may take 13 times the time. */
export const linearInSize = [
  'chi2-logistic',
  'cvar-svm',
  'wasserstein-svm',
  'tall-cca',
  'wide-rcca',
  'gcca',
  'procrustes-parcels',
  'spectral-weights',
  'csv',
];

/** Those that the README repeats, with shorter titles. */
export const inReadme = {
  'chi2-logistic': '`Chi2DRO`, logistic, 5000 × 20',
  sinkhorn: 'Sinkhorn, 2000²',
  divergence: 'Sinkhorn divergence, clouds of 1500',
  exact: 'Exact transport, 2000²',
  'tall-cca': '`CCA`, 20,000 × (300, 300)',
  'procrustes-parcels': 'Fitting Procrustes in parcels',
  'dcca-to-39': '`DCCA`, to the same quality',
  csv: 'Reading a CSV, 1,000,000 × 20',
};

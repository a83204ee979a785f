// The papers behind the quadratic problems.
import type { Paper } from '../result/citations.ts';

/** Unbalanced co-optimal transport. */
export const ucootPaper: Paper = {
  authors: [
    'Tran, Quang Huy',
    'Janati, Hicham',
    'Courty, Nicolas',
    'Flamary, Rémi',
    'Redko, Ievgen',
    'Demetci, Pinar',
    'Singh, Ritambhara',
  ],
  title: 'Unbalanced CO-Optimal Transport',
  venue: 'AAAI Conference on Artificial Intelligence',
  year: 2023,
};

/** Fused unbalanced Gromov-Wasserstein. */
export const fugwPaper: Paper = {
  authors: [
    'Thual, Alexis',
    'Tran, Quang Huy',
    'Zemskova, Tatiana',
    'Courty, Nicolas',
    'Flamary, Rémi',
    'Dehaene, Stanislas',
    'Thirion, Bertrand',
  ],
  title: 'Aligning Individual Brains with Fused Unbalanced Gromov-Wasserstein',
  venue: 'Advances in Neural Information Processing Systems',
  year: 2022,
};

/** Gromov-Wasserstein, its entropic form and its fused form. */
export const gromovPapers: Paper[] = [
  {
    authors: ['Mémoli, Facundo'],
    title: 'Gromov-Wasserstein Distances and the Metric Approach to Object Matching',
    venue: 'Foundations of Computational Mathematics',
    year: 2011,
  },
  {
    authors: ['Peyré, Gabriel', 'Cuturi, Marco', 'Solomon, Justin'],
    title: 'Gromov-Wasserstein Averaging of Kernel and Distance Matrices',
    venue: 'International Conference on Machine Learning',
    year: 2016,
  },
  {
    authors: [
      'Vayer, Titouan',
      'Chapel, Laetitia',
      'Flamary, Rémi',
      'Tavenard, Romain',
      'Courty, Nicolas',
    ],
    title: 'Optimal Transport for Structured Data with Application on Graphs',
    venue: 'International Conference on Machine Learning',
    year: 2019,
  },
];

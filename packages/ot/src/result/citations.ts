// The papers behind each method of `solve`.

/** A paper, with its authors as "Surname, Given name". */
export interface Paper {
  authors: string[];
  title: string;
  venue: string;
  year: number;
}

const cuturi: Paper = {
  authors: ['Cuturi, Marco'],
  title: 'Sinkhorn Distances: Lightspeed Computation of Optimal Transport',
  venue: 'Advances in Neural Information Processing Systems',
  year: 2013,
};

const chizat: Paper = {
  authors: ['Chizat, Lénaïc', 'Peyré, Gabriel', 'Schmitzer, Bernhard', 'Vialard, François-Xavier'],
  title: 'Scaling Algorithms for Unbalanced Optimal Transport Problems',
  venue: 'Mathematics of Computation',
  year: 2018,
};

const schmitzer: Paper = {
  authors: ['Schmitzer, Bernhard'],
  title: 'Stabilized Sparse Scaling Algorithms for Entropy Regularized Transport Problems',
  venue: 'SIAM Journal on Scientific Computing',
  year: 2019,
};

const altschuler: Paper = {
  authors: ['Altschuler, Jason', 'Weed, Jonathan', 'Rigollet, Philippe'],
  title: 'Near-linear Time Approximation Algorithms for Optimal Transport via Sinkhorn Iteration',
  venue: 'Advances in Neural Information Processing Systems',
  year: 2017,
};

const chapel: Paper = {
  authors: ['Chapel, Laetitia', 'Flamary, Rémi', 'Wu, Haoran', 'Févotte, Cédric', 'Gasso, Gilles'],
  title: 'Unbalanced Optimal Transport through Non-negative Penalized Linear Regression',
  venue: 'Advances in Neural Information Processing Systems',
  year: 2021,
};

const blondel: Paper = {
  authors: ['Blondel, Mathieu', 'Seguy, Vivien', 'Rolet, Antoine'],
  title: 'Smooth and Sparse Optimal Transport',
  venue: 'International Conference on Artificial Intelligence and Statistics',
  year: 2018,
};

const peyre: Paper = {
  authors: ['Peyré, Gabriel', 'Cuturi, Marco'],
  title: 'Computational Optimal Transport',
  venue: 'Foundations and Trends in Machine Learning',
  year: 2019,
};

const cunningham: Paper = {
  authors: ['Cunningham, William H.'],
  title: 'A Network Simplex Method',
  venue: 'Mathematical Programming',
  year: 1976,
};

function papersOf(method: unknown): Paper[] {
  if (String(method).startsWith('sinkhorn')) return [cuturi, chizat, schmitzer];
  if (method === 'exact') return [cunningham, peyre];
  if (method === 'greenkhorn') return [altschuler];
  if (method === 'mm') return [chapel];
  return method === 'lbfgsb' ? [blondel] : [peyre];
}

/** Papers as lines of text, and then as BibTeX. */
export function cite(papers: readonly Paper[]): string {
  const lines = papers.map(
    ({ authors, title, venue, year }) => `${authors.join('; ')} (${year}). ${title}. ${venue}.`,
  );
  const entries = papers.map(({ authors, title, venue, year }) => {
    const key = authors[0].toLowerCase().replace(/,.*/, '') + year;
    const fields = Object.entries({ author: authors.join(' and '), title, journal: venue, year });
    return `@article{${key},\n${fields.map(([name, text]) => `  ${name} = {${text}}`).join(',\n')}\n}`;
  });
  return [lines.join('\n'), ...entries].join('\n\n');
}

/** The papers of a method of `solve`, or for any other name a survey of the field. */
export function citationOf(method: unknown): string {
  return cite(papersOf(method));
}

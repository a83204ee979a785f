function normalise(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (table[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const changed = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(changed, row[j - 1] + 1, table[i - 1][j] + 1);
      if (swapped) row[j] = Math.min(row[j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.length][b.length];
}

/** The candidate most like `name`, ignoring case and separators, if any is close. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const wanted = normalise(name).slice(0, 100);
  let nearest: string | undefined;
  let least = Math.floor(wanted.length / 3) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(wanted, normalise(candidate).slice(0, 100));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  if (nearest !== undefined || wanted.length < 3) return nearest;
  return candidates.find((candidate) => normalise(candidate).startsWith(wanted));
}

/** A sentence to append to a message, or nothing if no candidate is close. */
export function suggest(name: string, candidates: readonly string[]): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean '${nearest}'?`;
}

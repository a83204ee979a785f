import { readdirSync } from 'node:fs';

const folder = new URL('../workloads/', import.meta.url);

/** The workloads of one file in `workloads/`. */
export async function loadGroup(group) {
  const { default: workloads } = await import(new URL(`${group}.js`, folder));
  return workloads.map((workload) => ({ ...workload, group }));
}

/** The workloads that `names` select, each name being a file's or a workload's. None selects all. */
export async function findWorkloads(names) {
  const groups = readdirSync(folder).flatMap((file) => file.match(/^(.*)\.js$/)?.[1] ?? []);
  const all = async () => (await Promise.all(groups.map(loadGroup))).flat();
  if (names.length === 0) return all();

  const found = [];
  for (const name of names) {
    // `group/name` loads that file alone.
    const [first, second] = name.split('/');
    const matches = groups.includes(first)
      ? (await loadGroup(first)).filter((workload) => !second || workload.name === second)
      : (await all()).filter((workload) => workload.name === name);
    if (matches.length === 0) throw new Error(`No workload is called ${name}. Try --list.`);
    found.push(...matches);
  }
  return found;
}

/** Why a workload cannot be run at a size, if it cannot. */
export function misfit({ smallestSize = 0, largestSize = Infinity }, size) {
  return size < smallestSize ? 'too small' : size > largestSize ? 'too large' : undefined;
}

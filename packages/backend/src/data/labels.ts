import { describeValue, invalidInput } from '../errors.ts';

/**
 * A user's labels, each a finite number or a string, as groups numbered from 0 in order of first
 * appearance. `sizes` counts each group's members.
 */
export function numberGroups(
  labels: ArrayLike<unknown>,
  name: string,
): { groups: Int32Array; sizes: number[] } {
  const numbers = new Map<unknown, number>();
  const groups = new Int32Array(labels.length);
  const sizes: number[] = [];
  for (let i = 0; i < groups.length; i++) {
    const label = labels[i];
    if (typeof label !== 'string' && !Number.isFinite(label)) {
      throw invalidInput(
        `${name}[${i}] is ${describeValue(label)}; expected a number or a string.`,
      );
    }
    let group = numbers.get(label);
    if (group === undefined) numbers.set(label, (group = sizes.push(0) - 1));
    groups[i] = group;
    sizes[group]++;
  }
  return { groups, sizes };
}

import { describeValue, invalidOption, suggest } from '@dro/backend/internal';
import { isSameName } from '../table/table.ts';

/** The sheet or array that the `sheet` option names, or gives the position of. */
export function choosePart(
  names: readonly string[],
  wanted: string | number,
  noun: string,
): string {
  const found =
    names.find((name) => name === wanted) ??
    (typeof wanted === 'string' ? names.find((name) => isSameName(name, wanted)) : undefined) ??
    names[Number(wanted) - 1];
  if (found !== undefined) return found;
  throw invalidOption(
    `There is no ${noun} ${describeValue(wanted)}.${suggest(String(wanted), names)} Set the sheet ` +
      `option to one of ${names.map(describeValue).join(', ')}.`,
  );
}

import { Random } from '@dro/backend';
import { isRandom } from '@dro/backend/internal';

let shared: Random | undefined;

/** A new `Random` from an integer, the same one if given one, and a shared one if given nothing. */
export function checkRandomState(seed?: number | Random | null): Random {
  if (seed === undefined || seed === null) return (shared ??= new Random());
  return isRandom(seed) ? seed : new Random(seed);
}

import { isDroError } from '@dro/backend';
import { invalidInput } from '@dro/backend/internal';

/** Runs `read`, and adds to any complaint about the input which `part` of the data it concerns. */
export function within<T>(part: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!isDroError(error) || error.code !== 'INVALID_INPUT') throw error;
    throw invalidInput(`In ${part}: ${error.message}`);
  }
}

import { describeValue, invalidInput, isArrayLike } from '@dro/backend/internal';

/** `f` of each item, in order and on this thread. For parallel work, use an executor. */
export function parmap<Item, Result>(
  f: (item: Item) => Result,
  items: Iterable<Item> | ArrayLike<Item>,
): Result[] {
  if (typeof f !== 'function') throw invalidInput(`f must be a function; got ${describeValue(f)}.`);
  if (!isArrayLike(items) && !(Symbol.iterator in Object(items))) {
    throw invalidInput(`items must be a list; got ${describeValue(items)}.`);
  }
  return Array.from(items, (item) => f(item));
}

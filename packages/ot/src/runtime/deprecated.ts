import { describeValue, invalidInput, warn } from '@dro/backend/internal';

type Callable = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

/** Wraps a function or class so that its first use raises a warning, which ends with `extra`. */
export function deprecated(extra = ''): <Target extends Callable>(target: Target) => Target {
  return (target) => {
    if (typeof target !== 'function') {
      throw invalidInput(
        `Only a function or class can be deprecated; got ${describeValue(target)}.`,
      );
    }
    let hasWarned = false;
    function warnOnce(): void {
      if (hasWarned) return;
      hasWarned = true;
      warn(
        'DEPRECATED',
        `${target.name || 'This function'} is deprecated${extra ? `: ${extra}` : '.'}`,
      );
    }
    return new Proxy(target, {
      apply(_, self, args) {
        warnOnce();
        return Reflect.apply(target, self, args);
      },
      construct(_, args, newTarget) {
        warnOnce();
        return Reflect.construct(target, args, newTarget);
      },
    });
  };
}

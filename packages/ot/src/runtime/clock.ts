let start = 0;

/** Starts the clock. */
export function tic(): void {
  start = performance.now();
}

/** The seconds since {@link tic}, or since the program began if it has not been called. */
export function toq(): number {
  return (performance.now() - start) / 1000;
}

/** The same, also printed in place of the message's `{}`. */
export function toc(message = 'Elapsed time : {} s'): number {
  const seconds = toq();
  console.log(String(message).replace('{}', String(seconds)));
  return seconds;
}

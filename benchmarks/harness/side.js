// One side of a race: a process that sets itself up, then works only when it is asked to.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Thrown by a side that has used up its time. */
export class Stopped extends Error {}

/** Starts a side. It reads requests from its input, and answers each with a line of JSON on descriptor 3. */
export function startSide(command, args, env) {
  const child = spawn(command, args, { env, stdio: ['pipe', 'ignore', 'pipe', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  // A side that has died is reported by `ask`.
  child.stdin.on('error', () => undefined);
  const ended = new Promise((resolve) => child.on('exit', resolve).on('error', resolve));
  const replies = createInterface({ input: child.stdio[3] })[Symbol.asyncIterator]();

  return {
    /** The answer to `request`. After `limit` seconds, the side is stopped. */
    async ask(request, limit = Infinity) {
      child.stdin.write(`${request}\n`);
      const timer = limit < Infinity && setTimeout(() => child.kill('SIGKILL'), 1000 * limit);
      const { value, done } = await replies.next();
      clearTimeout(timer);
      if (!done) return JSON.parse(value);
      const cause = await ended;
      if (child.killed) throw new Stopped();
      throw new Error(`${args[0]} failed (${child.signalCode ?? cause}):\n${errors}`);
    },

    async close() {
      child.stdin.end();
      await ended;
      child.stdio.forEach((stream) => stream?.destroy());
    },
  };
}

// Servers, workers and programs that the tests start, and stop again by their handles.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** Waits until `condition` holds. */
export async function until(condition, what = String(condition), seconds = 30) {
  for (const start = Date.now(); !(await condition()); await sleep(20)) {
    if (Date.now() - start > 1000 * seconds) throw new Error(`Gave up waiting for ${what}`);
  }
}

/** Starts a process, and waits until it prints `ready`. */
export async function startProcess(command, args, ready) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await until(() => output.includes(ready) || child.exitCode !== null, `${command} to start`);
  if (!output.includes(ready)) throw new Error(`${command} did not start:\n${output}`);
  return {
    pid: child.pid,
    exited,
    output: () => output,
    signal: (name) => child.kill(name),
    async stop(name = 'SIGKILL') {
      child.kill(name);
      // One that does not exit by itself is killed, which shows in its code.
      const timer = setTimeout(() => child.kill('SIGKILL'), 20_000);
      return (await exited.finally(() => clearTimeout(timer)))[0];
    },
  };
}

/** A loopback port that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis server of the test's own, which keeps nothing on disk. */
export async function startRedis({ port, settings = [] } = {}) {
  port ??= await freePort();
  const args = [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--dir',
    tmpdir(),
    ...settings,
  ];
  const server = await startProcess('redis-server', args.map(String), 'Ready to accept');
  return { ...server, port, url: `redis://127.0.0.1:${port}` };
}

/** Runs a module's text in a new process, which must exit by itself, and gives what it printed. */
export async function runProgram(text, cwd) {
  const options = { cwd, timeout: 60_000, killSignal: 'SIGKILL' };
  const child = spawn(process.execPath, ['--input-type=module', '-e', text], options);
  let [output, lastOutput] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => ([output, lastOutput] = [output + chunk, Date.now()]));
  }
  const [code] = await once(child, 'close');
  return { code, output: output.trim(), lingered: (Date.now() - lastOutput) / 1000 };
}

/** A file for the `act` task to log to. */
export function createLog() {
  const folder = mkdtempSync(join(tmpdir(), 'dro-log-'));
  const log = join(folder, 'log');
  const events = (kind) =>
    (existsSync(log) ? readFileSync(log, 'utf8').split('\n') : [])
      .map((line) => line.split(' '))
      .filter(([event]) => event === kind)
      .map(([, id, pid, thread]) => ({
        id: Number(id),
        pid: Number(pid),
        worker: `${pid} ${thread}`,
      }));
  /** Resolves once no task has ticked for a while. */
  const quiet = () =>
    until(async () => {
      const before = events('tick').length;
      await sleep(400);
      return events('tick').length === before;
    }, 'the tasks to stop');
  return { log, events, quiet, remove: () => rmSync(folder, { recursive: true }) };
}

import { describeIf } from '@dro/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { findProgram, workspace } from '../testing/program.ts';

const { ok, write, read, start, path, fails } = workspace();
const redisServer = findProgram('redis-server');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function waitFor(stream, pattern) {
  return new Promise((resolve, reject) => {
    let text = '';
    stream.on('data', (more) => pattern.test((text += more)) && resolve(text));
    stream.on('end', () => reject(new Error(`It ended after: ${text}`)));
  });
}

describeIf(Boolean(redisServer), 'redis-server', 'dro worker', () => {
  const children = [];
  afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

  test("serves a command's tasks, and stops when asked", async () => {
    const port = await freePort();
    const args = [
      '--port',
      `${port}`,
      '--bind',
      '127.0.0.1',
      '--save',
      '',
      '--dir',
      path(''),
      '--requirepass',
      'sesame',
    ];
    const server = spawn(redisServer, args);
    children.push(server);
    await waitFor(server.stdout, /Ready to accept/);
    const url = `redis://:sesame@127.0.0.1:${port}`;
    const worker = start(`worker --redis ${url} --jobs 1`);
    children.push(worker);
    await waitFor(worker.stderr, /ready/);

    write('a.csv', 'x\n1\n2\n4\n8');
    write('b.csv', 'x\n3\n5\n6\n9');
    const line = 'shift a.csv b.csv --permutations 9 --json';
    expect(ok(`${line} --redis ${url} --report r.html`).stdout).toBe(ok(line).stdout);
    expect(read('r.html')).not.toContain('sesame');

    worker.kill('SIGTERM');
    expect(await once(worker, 'exit')).toEqual([0, null]);
    server.kill('SIGTERM');
    await once(server, 'exit');
    fails(`worker --redis ${url} --set timeout=0.3`, 1, /Redis/);
  });
});

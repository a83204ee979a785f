// The tests that every executor must pass.
import { Matrix, Random, setMemoryLimit, SparseMatrix, withBackend } from '@dro/backend';
import { captureWarnings, expectClose, expectRejection } from '@dro/testing';
import { createLog, until } from './processes.ts';
import { act, echo, fit, inspect, product, Scaler } from './sample/tasks.js';

export function testExecutor(executor, { remote }) {
  test('gives the results in order, and counts each task once', async () => {
    const seen = [];
    const inputs = [0.2, 0, 0.1, 0, 0].map((seconds, id) => ({ id, seconds }));
    const outputs = await executor().map(act, inputs, { onProgress: (p) => seen.push(p) });
    expect(outputs).toEqual([0, 1, 2, 3, 4]);
    expect(seen.map((p) => [p.iteration, p.total])).toEqual([1, 2, 3, 4, 5].map((i) => [i, 5]));
    expect(await executor().map(act, [])).toEqual([]);
  });

  test('carries every kind of value exactly', async () => {
    const backing = Float64Array.of(9, 0.1, -0, NaN, 9);
    const value = {
      numbers: [0.1, -0, NaN, Infinity, -Infinity, 2 ** 53, 5e-324],
      others: [null, undefined, true, 'Array', ['Matrix', 1], 'ü\ud800', [], {}],
      arrays: [
        backing.subarray(1, 4),
        Int32Array.of(-1),
        Uint8Array.of(1, 2, 3),
        new Float32Array(),
      ],
      matrices: [Matrix.from([[1, 2, 3]]), new Matrix(0, 2), SparseMatrix.from([[0, 4]])],
      map: new Map([['a', { $: 1 }]]),
    };
    expect(await executor().map(echo, [value], { shared: value })).toEqual([
      { input: value, shared: value },
    ]);
  });

  test('multiplies large matrices to the same bits', async () => {
    const random = new Random(1);
    const shared = random.normalMatrix(800, 700);
    const inputs = [0, 1, 2].map(() => random.normalMatrix(8, 800));
    const outputs = await executor().map(product, inputs, { shared });
    inputs.forEach((left, i) => expectClose(outputs[i], left.mmul(shared), 0));
  });

  test('carries estimators both ways', async () => {
    const shared = new Scaler({ factor: Infinity, onProgress() {} });
    const [model] = await executor().map(fit, [Matrix.from([[1, -1]])], { shared });
    expect(model).toBeInstanceOf(Scaler);
    expectClose(model.scaled, [[Infinity, -Infinity]]);
    expect(shared.isFitted).toBe(false);
  });

  test("uses the caller's back end and memory limit", async () => {
    const [{ name }] = await withBackend('js', () => executor().map(inspect, [undefined]));
    expect(name).toBe('js');
    setMemoryLimit(1e4);
    try {
      await expectRejection(executor().map(act, [{ allocate: 100 }]), 'TOO_LARGE');
    } finally {
      setMemoryLimit();
    }
    expect(await executor().map(act, [{ id: 1, allocate: 100 }])).toEqual([1]);
  });

  test('raises warnings in the order of the inputs', async () => {
    const inputs = [{ seconds: 0.2, warning: 'first' }, {}, { warning: 'second' }];
    const { warnings } = await captureWarnings(() => executor().map(act, inputs));
    expect(warnings.map(({ code, message }) => [code, message])).toEqual([
      ['DEGENERATE_DATA', 'first'],
      ['DEGENERATE_DATA', 'second'],
    ]);
  });

  test("passes on a task's error with its code, and goes on working", async () => {
    const inputs = [{ id: 0 }, { id: 1, code: 'NUMERICAL_FAILURE' }, { id: 2 }];
    await expectRejection(executor().map(act, inputs), 'NUMERICAL_FAILURE', /^Task 1 went wrong/);
    await expect(executor().map(act, [{ bug: 'a slip' }])).rejects.toThrow('a slip');
    const onProgress = () => {
      throw new Error('from the callback');
    };
    await expect(executor().map(act, [{}, {}], { onProgress })).rejects.toThrow('the callback');
    expect(await executor().map(act, [{ id: 7 }])).toEqual([7]);
  });

  test('keeps simultaneous runs apart', async () => {
    const runs = ['a', 'b', 'c'].map((shared) => executor().map(echo, [1, 2], { shared }));
    expect((await Promise.all(runs)).flat().map(({ input, shared }) => shared + input)).toEqual([
      'a1',
      'a2',
      'b1',
      'b2',
      'c1',
      'c2',
    ]);
  });

  test('is cancelled before it starts, between tasks, and by a timer', async () => {
    await expectRejection(executor().map(act, [{}], { signal: AbortSignal.abort() }), 'CANCELLED');
    const inputs = Array(500).fill({ seconds: 0.02 });
    const controller = new AbortController();
    const onProgress = jest.fn(() => controller.abort());
    const options = { signal: controller.signal, onProgress };
    await expectRejection(executor().map(act, inputs, options), 'CANCELLED');
    expect(onProgress).toHaveBeenCalledTimes(1);
    const signal = AbortSignal.timeout(50);
    await expectRejection(executor().map(act, inputs, { signal }), 'CANCELLED');
  });

  test('refuses bad arguments', async () => {
    await expectRejection(
      executor().map((x) => x, [1]),
      'INVALID_INPUT',
      /task must be/,
    );
    await expectRejection(executor().map(act, 3), 'INVALID_INPUT', /inputs must be/);
    await expectRejection(executor().map(act, [], { sginal: 1 }), 'INVALID_OPTION', /'signal'/);
  });

  if (!remote) return;

  test('refuses what cannot travel', async () => {
    class Own extends Scaler {}
    const withFunction = new Scaler({ change: Math.abs });
    const send = (shared) => executor().map(echo, [1], { shared });
    await expectRejection(send(withFunction), 'INVALID_OPTION', /change is a function/);
    await expectRejection(send(new Own()), 'INVALID_OPTION', /Own cannot be sent/);
    await expectRejection(send({ when: new Date() }), 'INVALID_OPTION', /when is an object/);
  });

  test('shares out long tasks that follow many short ones', async () => {
    const { log, events, remove } = createLog();
    const long = (id) => id >= 300 && id < 304;
    const inputs = Array.from({ length: 1000 }, (_, id) =>
      long(id) ? { id, seconds: 0.4, log } : { id },
    );
    expect(await executor().map(act, inputs)).toEqual(inputs.map(({ id }) => id));
    expect(events('start')).toHaveLength(4);
    expect(new Set(events('start').map(({ worker }) => worker)).size).toBe(2);
    remove();
  });

  test('fails in the middle of a batch, and keeps equal results apart', async () => {
    const inputs = Array.from({ length: 200 }, (_, id) => ({ id }));
    const failing = inputs.with(150, { id: 150, code: 'INVALID_INPUT' });
    await expectRejection(executor().map(act, failing), 'INVALID_INPUT', /Task 150/);
    const outputs = await executor().map(
      echo,
      inputs.map(() => new Float64Array(1e3)),
    );
    expect(new Set(outputs.map(({ input }) => input.buffer)).size).toBe(200);
  });

  test.each(['signal', 'close', 'failure'])('stops running tasks on %s', async (how) => {
    const { log, events, quiet, remove } = createLog();
    const inputs = Array.from({ length: 20 }, (_, id) => ({ id, seconds: 1000, log }));
    if (how === 'failure') inputs[1] = { id: 1, seconds: 0.3, code: 'INVALID_INPUT' };
    const controller = new AbortController();
    const running = executor().map(act, inputs, { signal: controller.signal });
    const outcome = expectRejection(running, how === 'failure' ? 'INVALID_INPUT' : 'CANCELLED');
    if (how !== 'failure') await until(() => events('tick').length > 0);
    if (how === 'signal') controller.abort();
    if (how === 'close') await executor().close();
    await outcome;
    await quiet();
    expect(events('start').length).toBeLessThanOrEqual(3);
    expect(await executor().map(act, [{ id: 1 }, { id: 2 }])).toEqual([1, 2]);
    remove();
  });

  test('reports a thread that dies, and replaces it', async () => {
    const dying = executor().map(act, [{ exit: 'thread' }]);
    await expectRejection(dying, 'BACKEND_UNAVAILABLE', /thread stopped/);
    expect(await executor().map(act, [{ id: 1 }])).toEqual([1]);
  });
}

import { expectClose, expectCode, expectRejection } from '@dro/testing';
import { MessageChannel } from 'node:worker_threads';
import {
  ddpMaxOracle,
  makeLocalCommunicators,
  makePortCommunicator,
  makeSpectralRiskMeasure,
  makeSuperquantileSpectrum,
  shardedMaxOracle,
} from '../index.ts';

const risk = makeSpectralRiskMeasure((n) => makeSuperquantileSpectrum(n, 0.5));
const shards = [[1, 2, 3], [], [4]];
const weights = [[0, 0, 0.5], [], [0.5]];

test('shards get the weights of the undivided batch', () => {
  expectClose(shardedMaxOracle(risk, shards), weights);
  expectCode(() => shardedMaxOracle(risk, [[1], [NaN]]), 'INVALID_INPUT', /shards\[1\]\[0\]/);
  expectCode(() => shardedMaxOracle(risk, [[], []]), 'INVALID_INPUT', /empty/);
  expectCode(() => shardedMaxOracle(() => [1], shards), 'INVALID_INPUT', /length 1; expected 4/);
});

let opened = [];
afterEach(() => opened.flat().forEach((port) => port?.close()));

function overPorts(size) {
  opened = Array.from({ length: size }, () => Array(size).fill(null));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++)
      ({ port1: opened[i][j], port2: opened[j][i] } = new MessageChannel());
  }
  return opened.map((ports, rank) => makePortCommunicator(rank, ports));
}

describe.each([
  ['local ranks', makeLocalCommunicators],
  ['ports', overPorts],
])('over %s', (_, connect) => {
  test('calls pair up in order, however far one rank runs ahead', async () => {
    const batches = [shards, [[9], [8], [1, 0]]];
    const results = connect(3).map((rank, r) =>
      Promise.all(batches.map((batch) => ddpMaxOracle(risk, batch[r], rank))),
    );
    const expected = [[0.5], [0.5], [0, 0]];
    expectClose(
      await Promise.all(results),
      weights.map((first, r) => [first, expected[r]]),
    );
  });

  test.each([NaN, 'text'])(
    "one rank's %p rejects on every rank, and the next call works",
    async (bad) => {
      const ranks = connect(3);
      await Promise.all(
        ranks.map((rank, r) =>
          expectRejection(ddpMaxOracle(risk, [r === 1 ? bad : r], rank), 'INVALID_INPUT'),
        ),
      );
      expectClose(
        await Promise.all(ranks.map((rank, r) => ddpMaxOracle(risk, shards[r], rank))),
        weights,
      );
    },
  );

  test('a rank may reuse its buffer at once', async () => {
    const [first, second] = connect(2);
    const buffer = Float64Array.of(1);
    const gathered = first.allGather(buffer);
    buffer[0] = 2;
    expectClose(await Promise.all([gathered, second.allGather(buffer)]), Array(2).fill([[1], [2]]));
  });

  test('one rank is the plain oracle', async () => {
    expectClose(await ddpMaxOracle(risk, [1, 2], connect(1)[0]), [0, 1]);
  });
});

test('a closed port rejects the rank that waits on it', async () => {
  const waiting = ddpMaxOracle(risk, [1], overPorts(2)[0]);
  opened[1][0].close();
  await expectRejection(waiting, 'CANCELLED', /rank 1/);
});

test('bad communicators are refused', () => {
  expectCode(() => makeLocalCommunicators(0), 'INVALID_OPTION');
  expectCode(() => makePortCommunicator(2, [null, null]), 'INVALID_OPTION', /rank/);
  expectCode(() => makePortCommunicator(0, [null, null]), 'INVALID_INPUT', /ports\[1\]/);
});

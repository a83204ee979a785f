// One batch, spread over several workers. Each gets the weights that the whole batch would give it.
import { describeValue, invalidInput, readVector, toVector } from '@dro/backend/internal';
import type { Communicator } from './communicators.ts';

/** Gives a weight for each loss. Any `SpectralRiskMeasure` is one. */
export type MaxOracle = (losses: ArrayLike<number>) => Float64Array;

/** Applies the oracle to all the shards, end to end, and returns each shard's weights. */
export function shardedMaxOracle(
  maxOracle: MaxOracle,
  shards: ArrayLike<number>[],
): Float64Array[] {
  if (typeof maxOracle !== 'function') {
    throw invalidInput(`maxOracle must be a function; got ${describeValue(maxOracle)}.`);
  }
  if (!Array.isArray(shards)) {
    throw invalidInput(`shards must be an array of arrays; got ${describeValue(shards)}.`);
  }
  const parts = Array.from(shards, (shard, rank) =>
    toVector(shard, `shards[${rank}]`, { allowEmpty: true }),
  );
  const starts = [0];
  parts.forEach((part, rank) => starts.push(starts[rank] + part.length));
  const losses = new Float64Array(starts[parts.length]);
  if (losses.length === 0) throw invalidInput('Every shard is empty; expected at least one loss.');
  parts.forEach((part, rank) => losses.set(part, starts[rank]));

  const weights = toVector(maxOracle(losses), "maxOracle's result", { length: losses.length });
  return parts.map((_, rank) => weights.slice(starts[rank], starts[rank + 1]));
}

/**
 * This rank's weights, in a batch spread over the ranks of a communicator. Every rank must call it.
 *
 * The weights sum to 1 over all ranks, so gradients must be summed across ranks. A framework that
 * averages them needs a factor `worldSize`.
 */
export async function ddpMaxOracle(
  maxOracle: MaxOracle,
  losses: ArrayLike<number>,
  communicator: Communicator,
): Promise<Float64Array> {
  if (typeof communicator?.allGather !== 'function') {
    throw invalidInput(
      `communicator must have an allGather method; got ${describeValue(communicator)}.`,
    );
  }
  let own: Float64Array;
  try {
    own = readVector(losses, 'losses');
  } catch (error) {
    // The others are waiting for this rank. A NaN makes them reject too.
    await communicator.allGather(Float64Array.of(NaN));
    throw error;
  }
  const shards = await communicator.allGather(own);
  const weights = shardedMaxOracle(maxOracle, shards)[communicator.rank];
  if (shards.length === communicator.worldSize && weights?.length === own.length) return weights;
  throw invalidInput('communicator.allGather must return the values of every rank, in rank order.');
}

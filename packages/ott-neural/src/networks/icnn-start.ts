// How an ICNN starts. The hidden layers are drawn at random, but reach the output through a last W
// of zeros. So the network is exactly its final quadratic p, which is given the wanted map.
import { Matrix, type Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { compute } from '@dro/backend/autodiff-internal';
import { tabulate } from '@dro/backend/internal';
import { activate, rawZero, unrectify } from './functions.ts';
import { mapBetweenSamples } from './gaussian-map.ts';
import { initialize, type Initializer } from './initializers.ts';
import type { Variable, Variables } from './module.ts';
import {
  optionsOfMap,
  PosDefPotentials,
  type PosDefPotentialsOptions,
} from './pos-def-potentials.ts';
import { type Architecture, kernelsOf } from './potential.ts';

interface Start extends Architecture {
  dimData: number;
  ranks: number | number[];
  initFn: Initializer;
  gaussianMapSamples: [Matrix, Matrix] | undefined;
}

/** The magnitudes of a matrix, with each column that is not zero scaled to sum to 1. */
function averagingWeights({ shape, data }: Variable): Variable {
  const columns = shape[1];
  const sums = new Float64Array(columns);
  data.forEach((value, k) => (sums[k % columns] += Math.abs(value)));
  return { shape, data: data.map((value, k) => Math.abs(value) / (sums[k % columns] || 1)) };
}

/** ½‖x‖², shared between the diagonal and the factor, because a factor of zeros would never train. */
function identityOptions(dimData: number, rank: number): PosDefPotentialsOptions {
  return {
    dimData,
    numPotentials: 1,
    rank,
    kernelLrInit: () => Matrix.eye(dimData, rank, Math.SQRT1_2).data,
    kernelDiagInit: () => tabulate(dimData, (j) => (j < rank ? 0.5 : 1)),
    kernelLinearInit: 0,
  };
}

/** The variables of a new network. */
export function startingVariables(start: Start, random: Random): Variables {
  const { dimData, dimHidden, ranks, initFn, actFn, gaussianMapSamples: samples } = start;
  const [widths, depth] = [[...dimHidden, 1], dimHidden.length];
  const rankOf = (i: number): number => (typeof ranks === 'number' ? ranks : ranks[i]);
  const draw = (shape: number[]): Variable => initialize(initFn, shape, random, 'initFn');
  const variables: Variables = {};
  function add(prefix: string, options: PosDefPotentialsOptions): void {
    for (const [name, variable] of Object.entries(new PosDefPotentials(options).variables)) {
      variables[`${prefix}/${name}`] = variable;
    }
  }

  widths.forEach((numPotentials, i) => {
    const hidden = i < depth;
    const rest: Initializer = hidden ? (shape) => draw(shape).data : 0;
    add(`wx${i}`, {
      dimData,
      numPotentials,
      rank: rankOf(i),
      kernelDiagInit: hidden ? -2 : rawZero,
      kernelLrInit: rest,
      kernelLinearInit: rest,
      biasInit: hidden ? 0 : 1,
    });
  });

  kernelsOf(start).forEach(({ name, rectifier = 'relu' }, i) => {
    const shape = [widths[i], widths[i + 1]];
    variables[name] =
      i < depth - 1
        ? unrectify(rectifier, averagingWeights(draw(shape)))
        : { shape, data: new Float32Array(widths[i]) };
  });

  // z_L is the constant σ(1), which p's bias cancels.
  const constant = compute(() => activate(actFn, tf.ones([1, 1])).dataSync()[0]);
  const p = samples
    ? optionsOfMap(mapBetweenSamples(...samples), 'relu')
    : identityOptions(dimData, rankOf(depth + 1));
  add('potential', { ...p, biasInit: -constant });
  return variables;
}

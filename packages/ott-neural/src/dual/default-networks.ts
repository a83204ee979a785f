import { Matrix, type Random } from '@dro/backend';
import { warn } from '@dro/backend/internal';
import {
  fitGaussian,
  type Gaussian,
  type GaussianMap,
  mapBetween,
} from '../networks/gaussian-map.ts';
import { ICNN } from '../networks/icnn.ts';
import type { SamplePair } from '../samples.ts';
import type { Networks } from './task.ts';

/** Four elu layers of 64, at this map or at the identity. It keeps the map, and not the samples. */
function defaultNetwork(dimData: number, seed: number, map?: GaussianMap): ICNN {
  const options = { dimData, dimHidden: [64, 64, 64, 64], actFn: 'elu', seed } as const;
  if (!map) return new ICNN(options);
  return new ICNN({ ...options, ranks: [1, 1, 1, 1, 1, dimData] })
    .putVariable('potential/diagKernel', new Float32Array(dimData))
    .putVariable('potential/quadKernel', map.root.data)
    .putVariable('potential/linKernel', map.shift);
}

/** The given networks, with a default one at the Gaussian map of its direction for each left out. */
export function completeNetworks(
  { f, g }: Partial<Networks>,
  samples: SamplePair,
  random: Random,
): Networks {
  if (f && g) return { f, g };
  const sides = samples.whole();
  const [source, target] = sides.map((rows) => fitGaussian(Matrix.from(rows)));
  if (!source || !target) {
    warn(
      'DEGENERATE_DATA',
      `The covariance of ${source ? 'target' : 'source'} is singular, so W2NeuralDual starts from ` +
        'the identity map, and not the Gaussian one.',
    );
  }
  const between = (from?: Gaussian, to?: Gaussian): ICNN =>
    defaultNetwork(sides[0].shape[1], random.nextSeed(), from && to && mapBetween(from, to));
  return { f: f ?? between(source, target), g: g ?? between(target, source) };
}

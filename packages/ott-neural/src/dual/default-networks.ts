import { Matrix, type Random } from '@dro/backend';
import { warn } from '@dro/backend/internal';
import { type GaussianMap, tryGaussianMap } from '../networks/gaussian-map.ts';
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
  const [source, target] = samples.whole().map((rows) => Matrix.from(rows));
  const forward = tryGaussianMap(source, target);
  if (typeof forward === 'string') {
    warn(
      'DEGENERATE_DATA',
      `The covariance of ${forward} is singular, so W2NeuralDual starts from the identity map, ` +
        'and not the Gaussian one.',
    );
  }
  const at = (map: GaussianMap | string): ICNN =>
    defaultNetwork(source.columns, random.nextSeed(), typeof map === 'string' ? undefined : map);
  return { f: f ?? at(forward), g: g ?? at(tryGaussianMap(target, source)) };
}

import { type Matrix, option, type OptionsOf, qr, Random } from '@dro/backend';
import {
  addScaled,
  invalidOption,
  multiply,
  resolveOptions,
  seedOptions,
  takeColumns,
} from '@dro/backend/internal';

const count = option.integer({ min: 1 });

const options = {
  /** Default 5. */
  nSubjects: count.default(5),
  /** The training rows. Default 200. */
  nSamples: count.default(200),
  /** The held-out rows. Default 100. */
  nTestSamples: count.default(100),
  /** Default 50. */
  nVoxels: count.default(50),
  /** The components that the subjects share. Default 10. */
  nComponents: count.default(10),
  /** Whether the bases are independent (the default), or one basis with its voxels shuffled. */
  mixing: option.choice('orthogonal', 'permutation').default('orthogonal'),
  /** The deviation of the noise, where the signal's is about 1. Default 0.5. */
  noise: option.number({ min: 0 }).default(0.5),
  ...seedOptions,
};

/** The options of {@link simulateSubjects}. */
export type SimulationOptions = OptionsOf<typeof options>;

/** Subjects named `sub-01`, `sub-02` and so on, and the truth behind them. */
export interface Simulation {
  train: Record<string, Matrix>;
  test: Record<string, Matrix>;
  /** Each subject's k × p basis Wᵢ, with orthonormal rows. */
  bases: Record<string, Matrix>;
  /** The standard normal response S. */
  shared: { train: Matrix; test: Matrix };
}

/** Subjects who share one response, each in voxels of their own: √(p/k)·S·Wᵢ + noise·E. */
export function simulateSubjects(settings?: SimulationOptions): Simulation {
  const { nVoxels: p, nComponents: k, ...rest } = resolveOptions(options, settings);
  const { nSubjects, nSamples, nTestSamples, mixing, noise, seed } = rest;
  if (k > p) throw invalidOption(`nComponents is ${k}, but cannot exceed nVoxels, which is ${p}.`);

  const random = new Random(seed);
  const drawBasis = (): Matrix => qr(random.normalMatrix(p, k)).q.transpose();
  function observe(S: Matrix, W: Matrix): Matrix {
    const X = multiply(S, W, { alpha: Math.sqrt(p / k) });
    addScaled(X.data, noise, random.normalVector(X.data.length), X.data);
    return X;
  }

  const shared = {
    train: random.normalMatrix(nSamples, k),
    test: random.normalMatrix(nTestSamples, k),
  };
  const common = mixing === 'permutation' ? drawBasis() : undefined;
  const result: Simulation = { train: {}, test: {}, bases: {}, shared };
  for (let i = 1; i <= nSubjects; i++) {
    const subject = `sub-${String(i).padStart(2, '0')}`;
    const W = common ? takeColumns(common, random.permutation(p)) : drawBasis();
    result.bases[subject] = W;
    result.train[subject] = observe(shared.train, W);
    result.test[subject] = observe(shared.test, W);
  }
  return result;
}

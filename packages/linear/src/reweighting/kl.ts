import type { OptionsOf, Resolved } from '@dro/backend';
import { dot, exp, extent, scaled, sum } from '@dro/backend/internal';
import { type Adversary, type Reply, worstCase } from '../atoms/reweighting.ts';
import { maximum } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions, radius } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Reweighting } from '../training/problem.ts';
import { meanLoss } from './mean-loss.ts';

interface Tilt {
  mean: number;
  variance: number;
  divergence: number;
}

/** Sets q = softmax(β·z), for z ≤ 0, and gives z's moments under q and Σq log(nq). */
function tilt(z: Float64Array, beta: number, q: Float64Array): Tilt {
  const n = z.length;
  const total = sum(exp(scaled(z, beta, q), q));
  const mean = dot(scaled(q, 1 / total, q), z);
  let variance = 0;
  for (let i = 0; i < n; i++) variance += q[i] * (z[i] - mean) * (z[i] - mean);
  const divergence = beta * mean - Math.log(total / n);
  if (divergence > 1e-4) return { mean, variance, divergence };

  // Near uniform weights those two terms cancel, so add up terms that are all positive.
  let terms = 0;
  for (let i = 0; i < n; i++) {
    const excess = n * q[i] - 1;
    terms += excess > -1 ? (1 + excess) * Math.log1p(excess) - excess : 1;
  }
  return { mean, variance, divergence: terms / n };
}

/**
 * The best weights with Σq log(nq) ≤ eps are softmax(ℓ/λ), at the λ that spends the whole radius.
 * Newton's method finds β = 1/λ within a bracket, from the last answer. Smoothing is a floor under
 * λ, which changes nothing unless the largest losses are nearly tied.
 */
function klAdversary(eps: number): (...args: Parameters<Adversary>) => Reply & { lambda: number } {
  let beta = 0;
  let z = new Float64Array(0);
  return (losses, softness, weights) => {
    const [bottom, top] = extent(losses);
    if (z.length !== losses.length) z = new Float64Array(losses.length);
    for (let i = 0; i < z.length; i++) z[i] = losses[i] - top;
    const most = softness > 0 ? Math.max(eps, Math.sqrt(eps)) / (0.3 * softness) : Number.MAX_VALUE;
    let [low, high] = [0, Infinity];
    beta = Math.min(beta || Math.sqrt(8 * eps) / (top - bottom), most);
    let found = tilt(z, beta, weights);
    for (let trial = 0; trial < 200; trial++) {
      const { divergence, variance } = found;
      if (divergence < eps) low = beta;
      else high = beta;
      // √divergence is nearly linear in β.
      const step = (2 * (Math.sqrt(eps * divergence) - divergence)) / (beta * variance);
      const next = Math.min(beta + step, 100 * beta, most);
      if (low === most || Math.abs(step) <= 1e-13 * beta || high - low <= 1e-14 * low) break;
      if (next > low && next < high) beta = next;
      else if (high === Infinity) beta = Math.min(100 * beta, most);
      else beta = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : high / 100;
      found = tilt(z, beta, weights);
    }

    const lambda = 1 / beta;
    return {
      value: top + found.mean + lambda * (eps - found.divergence),
      lambda,
      isTight: low !== most,
      rates: (out) => void scaled(weights, 1 / lambda, out),
    };
  };
}

/** The worst expected loss over a KL ball. From eps = log n on, that is the largest loss. */
export function klBall(eps: number): Reweighting {
  return {
    objective({ losses, scale }) {
      if (eps === 0) return meanLoss.objective({ losses, scale });
      if (eps >= Math.log(losses.length)) return maximum(losses, scale);
      return worstCase(losses, klAdversary(eps), eps, scale);
    },
    assess({ losses }) {
      if (eps === 0) return { ...meanLoss.assess({ losses }), fields: { dual: Infinity } };
      const [, top] = extent(losses);
      const weights = losses.map((loss) => +(loss === top));
      const ties = sum(weights);
      if (eps >= Math.log(losses.length / ties)) {
        return { risk: top, weights: scaled(weights, 1 / ties), fields: { dual: 0 } };
      }
      const { value, lambda } = klAdversary(eps)(losses, 0, weights);
      return { risk: value, weights, fields: { dual: lambda } };
    },
  };
}

const own = {
  /** The radius: the largest divergence Σq log(nq) from the data. Default 0. */
  eps: radius,
};

/** Minimises the worst expected loss over reweightings within a Kullback-Leibler divergence. */
export class KLDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'KLDRO';
  static override readonly options = { ...linearOptions, ...own };

  /** The temperature λ of the worst weights, softmax(ℓ/λ). It is infinite at radius 0. */
  get dual(): number {
    return this.field('dual');
  }

  protected override problem(): Problem {
    return klBall(this.params.eps);
  }
}

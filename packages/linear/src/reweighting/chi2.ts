import type { OptionsOf, Resolved } from '@dro/backend';
import { extent } from '@dro/backend/internal';
import { type Adversary, worstCase } from '../atoms/reweighting.ts';
import { maximum } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions, radius } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Reweighting } from '../training/problem.ts';
import { meanLoss } from './mean-loss.ts';

/** The number and the sum of the z = ℓ − top that are at least η. */
function sumAbove(losses: Float64Array, top: number, eta: number): [count: number, sum: number] {
  let count = 0;
  let total = 0;
  for (let i = 0; i < losses.length; i++) {
    const isAbove = +(losses[i] - top >= eta);
    count += isAbove;
    total += isAbove * (losses[i] - top);
  }
  return [count, total];
}

/** Their sum of squares about m. */
function squaresAbove(losses: Float64Array, top: number, eta: number, m: number): number {
  let squares = 0;
  for (let i = 0; i < losses.length; i++) {
    const deviation = +(losses[i] - top >= eta) * (losses[i] - top - m);
    squares += deviation * deviation;
  }
  return squares;
}

/**
 * The best weights with E(nq − 1)² ≤ eps are q = (ℓ − η)₊/(nλ). If the k largest losses, with mean m
 * and sum of squares V about it, are those above η, then Σq = 1 and the tight constraint give
 *
 *   η = m − nλ/k,   λ² = V/(n(1 + eps − n/k)).
 *
 * Starting from all rows and dropping those at or below η finds k in a few passes. Smoothing is a
 * floor under λ, which changes nothing unless the largest losses are nearly tied.
 */
function chi2Adversary(eps: number): Adversary {
  return (losses, softness, weights) => {
    const n = losses.length;
    const [, top] = extent(losses);
    const floor = (0.2 * softness) / Math.max(eps, Math.sqrt(eps));
    let [count, m, squares, lambda, eta] = [0, 0, 0, 0, -Infinity];
    for (;;) {
      const [k, total] = sumAbove(losses, top, eta);
      if (k === count) break;
      [count, m, squares] = [k, total / k, squaresAbove(losses, top, eta, total / k)];
      const room = eps - (n - k) / k;
      lambda = Math.max(room > 0 ? Math.sqrt(squares / (n * room)) : 0, floor);
      if (room > 0) eta = Math.max(eta, m - (n * lambda) / k);
    }

    const slope = lambda > 0 ? 1 / (n * lambda) : 0;
    for (let i = 0; i < n; i++) {
      const weight = +(losses[i] - top >= eta) * (1 / count + slope * (losses[i] - top - m));
      weights[i] = weight > 0 ? weight : 0;
    }
    return {
      value: top + m + 0.5 * slope * squares + 0.5 * lambda * (eps - (n - count) / count),
      isTight: lambda > floor,
      rates(out) {
        for (let i = 0; i < n; i++) out[i] = +(losses[i] - top >= eta) * slope;
      },
    };
  };
}

/** The worst expected loss over a χ² ball. From eps = n − 1 on, that is the largest loss. */
export function chi2Ball(eps: number): Reweighting {
  if (eps === 0) return meanLoss;
  const adversary = chi2Adversary(eps);
  return {
    objective: ({ losses, scale }) =>
      eps >= losses.length - 1 ? maximum(losses, scale) : worstCase(losses, adversary, eps, scale),
    assess({ losses }) {
      const weights = new Float64Array(losses.length);
      const { value } = chi2Adversary(Math.min(eps, losses.length))(losses, 0, weights);
      return { risk: value, weights };
    },
  };
}

const own = {
  /** The radius: the largest χ² divergence E(nq − 1)² from the data. Default 0. */
  eps: radius,
};

/** Minimises the worst expected loss over reweightings of the rows within a χ² divergence. */
export class Chi2DRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'Chi2DRO';
  static override readonly options = { ...linearOptions, ...own };

  protected override problem(): Problem {
    return chi2Ball(this.params.eps);
  }
}

// φ(u, s) = τ·log 𝔼 exp(ℓ(u + sξ)/τ) for a standard normal ξ, with its derivatives. It is convex in
// (u, s), and rises with s.
import { logAddExp, logNormalDensity, millsRatio } from '@dro/backend/internal';
import { type LossType, sigmoid } from '../training/losses.ts';

/** φ and its derivatives at one point. One object is reused for every row. */
export class Jet {
  value = 0;
  u = 0;
  s = 0;
  uu = 0;
  us = 0;
  ss = 0;
}

/** Sets `out` at the error u and the deviation s > 0. */
export type NoisyLoss = (u: number, s: number, tau: number, out: Jet) => void;

/** u²/c − ½τ·log c, with c = 1 − 2s²/τ. The expectation is infinite unless c > 0. */
function squared(u: number, s: number, tau: number, out: Jet): void {
  const used = (2 * s * s) / tau;
  const c = 1 - used;
  const [k, inner] = [(4 * s) / (tau * c), (u * u) / c];
  out.value = c > 0 ? inner - 0.5 * tau * Math.log1p(-used) : Infinity;
  out.u = (2 * u) / c;
  out.s = k * (inner + tau / 2);
  out.uu = 2 / c;
  out.us = k * out.u;
  out.ss = (4 / (tau * c)) * (inner + tau / 2) + k * k * (2 * inner + tau / 2);
}

/** τ·log of exp(ku/τ + k²s²/2τ²)·Φ(x): the part of the mean from one side of the kink. */
function side(k: number, x: number, u: number, s: number, tau: number): number {
  // Far in the tail the two factors nearly cancel, leaving the density at the kink.
  if (x < 0) return tau * (logNormalDensity(u / s) + Math.log(millsRatio(-x)));
  const tail = x > 9 ? 0 : Math.exp(logNormalDensity(x)) * millsRatio(x);
  return k * u + (k * k * s * s) / (2 * tau) + tau * Math.log1p(-tail);
}

/**
 * For ℓ = max(low·u, u). The mean h obeys the heat equation h_s = s·h_uu, so all derivatives follow
 * from the tilted distribution's share on each side of the kink, and its density there.
 */
function kinked(low: number, u: number, s: number, tau: number, out: Jet): void {
  const z = u / s;
  const [right, left] = [
    side(1, z + s / tau, u, s, tau),
    side(low, -z - (low * s) / tau, u, s, tau),
  ];
  const lesser = Math.exp(-Math.abs(right - left) / tau);
  out.value = Math.max(right, left) + tau * Math.log1p(lesser);

  const [jump, total] = [1 - low, 1 + low];
  const slope = low + (jump * (right > left ? 1 : lesser)) / (1 + lesser);
  const variance = (jump * jump * lesser) / (1 + lesser) ** 2;
  const meanSquare = variance + slope * slope;
  const atKink = (jump * Math.exp(logNormalDensity(z) - out.value / tau)) / s;
  out.u = slope;
  out.s = s * (meanSquare / tau + atKink);
  out.uu = variance / tau + atKink;
  out.us = (s / tau) * ((total * variance) / tau + atKink * (total - slope)) - atKink * z;
  out.ss = (meanSquare + s * total * out.us) / tau + atKink * (z * z - (s * out.s) / tau);
}

/** The mode of the tilted density that is nearest to `xi`, by iterating ξ = s·σ(u + sξ)/τ. */
function modeFrom(xi: number, u: number, s: number, tau: number): number {
  for (let round = 0; round < 50; round++) {
    const next = (s / tau) * sigmoid(u + s * xi);
    if (Math.abs(next - xi) < 0.01) return next;
    xi = next;
  }
  return xi;
}

/**
 * The trapezoid rule about the integrand's modes, of which there may be two. It converges
 * geometrically, at a rate set by the poles of the sigmoid, π/s away from the real line.
 */
function logistic(u: number, s: number, tau: number, out: Jet): void {
  // Against noise this wide, the loss cannot be told from a hinge.
  if (s > 2000) return kinked(0, u, s, tau, out);
  const height = (xi: number): number => logAddExp(0, u + s * xi) - 0.5 * tau * xi * xi;
  const near = modeFrom(0, u, s, tau);
  const far = s * s < 2 * tau ? near : modeFrom(s / tau, u, s, tau);
  const [mode, other] = height(far) > height(near) ? [far, near] : [near, far];
  const [peak, p0] = [height(mode), sigmoid(u + s * mode)];
  const strip = Math.min(Math.PI / s, 7.75);
  const spacing = (2 * Math.PI * strip) / (30 + (strip * strip) / 2);

  // Sums of w·(1, a, b, a², ab, b²) for a = σ and b = σξ, less their values at the mode; and of w·σ′·(1, ξ, ξ²).
  let [w0, a1, b1, aa, ab, bb, c0, c1, c2] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  /** Adds nodes from `k` on until they are negligible, and returns the first that was not added. */
  function sweep(k: number, direction: number, stop = NaN): number {
    for (; k !== stop; k += direction) {
      const xi = mode + k * spacing;
      const z = u + s * xi;
      const small = Math.exp(-Math.abs(z));
      const drop = (Math.max(z, 0) + Math.log1p(small) - 0.5 * tau * xi * xi - peak) / tau;
      if (k !== 0 && !(drop > -34)) break;
      const [w, p] = [k === 0 ? 1 : Math.exp(drop), (z > 0 ? 1 : small) / (1 + small)];
      const [a, b, c] = [p - p0, p * xi - p0 * mode, (w * small) / (1 + small) ** 2];
      w0 += w;
      a1 += w * a;
      b1 += w * b;
      aa += w * a * a;
      ab += w * a * b;
      bb += w * b * b;
      c0 += c;
      c1 += c * xi;
      c2 += c * xi * xi;
    }
    return k;
  }
  // At a temperature lost in the rounding of the peak, the peak is the answer.
  const isCold = tau < 1e-14 * (logAddExp(0, u + s * mode) + Math.abs(u));
  const [right, left] = isCold ? [sweep(0, 1, 1), -1] : [sweep(0, 1), sweep(-1, -1)];
  const second = Math.round((other - mode) / spacing);
  if (!isCold && (second > right || second < left)) {
    const outwards = Math.sign(second);
    sweep(second, outwards);
    sweep(second - outwards, -outwards, second > 0 ? right : left);
  }

  const [a, b] = [a1 / w0, b1 / w0];
  out.value = peak + tau * Math.log((w0 * spacing) / Math.sqrt(2 * Math.PI));
  out.u = p0 + a;
  out.s = Math.max(p0 * mode + b, 0);
  out.uu = c0 / w0 + (aa / w0 - a * a) / tau;
  out.us = c1 / w0 + (ab / w0 - a * b) / tau;
  out.ss = c2 / w0 + (bb / w0 - b * b) / tau;
}

/** The noisy loss of each type, as a function of the error: −y·f, or f − y. */
export function noisyLossOf(type: LossType): NoisyLoss {
  if (type === 'svm') return (u, s, tau, out) => kinked(0, 1 + u, s, tau, out);
  if (type === 'lad') return (u, s, tau, out) => kinked(-1, u, s, tau, out);
  return type === 'ols' ? squared : logistic;
}

// A tail mean whose weights must vary slowly between linked nodes. By duality the nodes may pass
// loss to one another, at a cost. There is a flow for each link, far too many for the Newton system,
// so this atom eliminates them, which leaves a graph Laplacian on the nodes.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  clamp,
  dot,
  gram,
  hadamard,
  mean,
  scaled,
  take,
  tabulate,
} from '@dro/backend/internal';
import { Expression, started, Variable } from '../program/expression.ts';
import { type Factor, factorize } from '../program/factorize.ts';
import type { Hessian } from '../program/hessian.ts';
import {
  fromGradient,
  gatherRows,
  gradientOf,
  type Jacobian,
  widthOf,
} from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';
import { kinkCurvature, steppedDual } from './kinks.ts';

/** Nodes of mass π, and links e on which |h[from] − h[to]| ≤ bound. */
export interface Network {
  masses: Float64Array;
  from: Int32Array;
  to: Int32Array;
  bounds: Float64Array;
}

/**
 * max Σπᵢhᵢxᵢ with Σπh = 1, 0 ≤ h ≤ 1/α and the links' bounds; that is, the least over η and flows B
 * of η + Σπᵢ(xᵢ − η − outflowᵢ/πᵢ)₊/α + Σ boundₑ·|Bₑ|. It must enter the objective with weight 1.
 *
 * With rates D of the nodes' weights and W of the links' slopes, a Newton step changes the weights by
 * Δh = M⁻¹(π∘(Δx − Δη) + pressure), where M = diag(π/D) + the Laplacian with conductances 1/W.
 */
class LipschitzTail extends Expression {
  readonly #network: Network;
  readonly #alpha: number;
  readonly #width: number;
  /** Each node's place among those with links, or −1; and the nodes in those places. */
  readonly #places: Int32Array;
  readonly #linked: Int32Array;
  readonly #nodes: Record<'h' | 'rates' | 'duals' | 'pressure' | 'step', Float64Array>;
  readonly #links: Record<'slopes' | 'rates' | 'duals', Float64Array>;
  #bias = 0;
  #factor!: Factor;
  /** M⁻¹π. */
  #response!: Float64Array;

  constructor(x: Expression, network: Network, alpha: number, width: number) {
    const [m, links] = [x.length, network.bounds.length];
    const eta = new Variable([mean(x.value)], 'eliminated');
    super(1, [lifted(x), eta, new Variable(new Float64Array(links), 'eliminated')]);
    this.#network = network;
    this.#alpha = alpha;
    this.#width = width;
    this.#linked = Int32Array.from(new Set([...new Set(network.from), ...new Set(network.to)]));
    this.#places = new Int32Array(m).fill(-1);
    this.#linked.forEach((node, place) => (this.#places[node] = place));
    const [h, rates, duals, pressure, step] = Array.from({ length: 5 }, () => new Float64Array(m));
    this.#nodes = { h, rates, duals, pressure, step };
    const zeros = (): Float64Array => new Float64Array(links);
    this.#links = { slopes: zeros(), rates: zeros(), duals: zeros() };
  }

  evaluate(level: number): void {
    const [x, [eta], flows] = this.inputs.map(({ value }) => value);
    const [{ masses, from, to, bounds }, nodes, links] = [this.#network, this.#nodes, this.#links];
    const [mu, half] = [level * this.#width, 0.5 / this.#alpha];
    // A link in heavy use is nearly rigid. A floor under its rate keeps M within float64's reach.
    const least = (1e-11 * x.length * half) / mu;
    const outflows = new Float64Array(x.length);
    let value = eta;
    let bias = 0;
    for (let e = 0; e < flows.length; e++) {
      const width = mu / (flows.length * bounds[e]);
      const size = Math.sqrt(flows[e] * flows[e] + width * width);
      const slope = flows[e] / size;
      value += bounds[e] * size;
      bias += bounds[e] * (size - slope * flows[e]);
      links.slopes[e] = bounds[e] * slope;
      links.rates[e] = Math.max(
        bounds[e] * kinkCurvature(flows[e], width, size, links.duals[e]),
        least,
      );
      outflows[from[e]] += flows[e];
      outflows[to[e]] -= flows[e];
    }
    for (let i = 0; i < x.length; i++) {
      const u = x[i] - eta - outflows[i] / masses[i];
      const size = Math.sqrt(u * u + mu * mu);
      const slope = u / size;
      value += masses[i] * half * (u + size);
      bias += masses[i] * half * (size - slope * u);
      nodes.h[i] = half * (1 + slope);
      nodes.rates[i] = half * kinkCurvature(u, mu, size, nodes.duals[i]);
    }
    this.value[0] = value;
    this.#bias = bias;
  }

  override bias(): number {
    return this.#bias;
  }

  pullBack(hessian: Hessian): void {
    const { weight, jacobian } = this.inputs[0];
    const [{ masses }, { h, rates }] = [this.#network, this.#nodes];
    addScaled(weight, 1, hadamard(masses, h), weight);
    this.#factorize();
    if (jacobian.length === 0) return;

    const drift = hadamard(masses, this.#weightStep(new Float64Array(h.length)).step);
    addScaled(hessian.slope, 1, gradientOf(jacobian, drift, hessian.size), hessian.slope);
    const rows = new Matrix(this.#linked.length, widthOf(jacobian));
    gatherRows(jacobian, this.#places, masses, rows);
    hessian.addMatrix(1, gram(this.#factor.halfSolve(rows)));
    hessian.addSquare(
      jacobian,
      rates.map((rate, i) => (this.#places[i] < 0 ? masses[i] * rate : 0)),
    );
    hessian.addOuter(jacobian, -1 / dot(masses, this.#response), hadamard(masses, this.#response));
  }

  pushForward(): void {
    const [x, eta, flows] = this.inputs.map(({ change }) => change);
    const [{ masses, from, to }, { h }, { slopes, rates }] = [
      this.#network,
      this.#nodes,
      this.#links,
    ];
    const { step, etaStep } = this.#weightStep(x);
    this.#nodes.step = step;
    eta[0] = etaStep;
    let change = dot(hadamard(masses, h), x) + (1 - dot(masses, h)) * etaStep;
    for (let e = 0; e < flows.length; e++) {
      const gradient = slopes[e] - (h[from[e]] - h[to[e]]);
      flows[e] = (step[from[e]] - step[to[e]] - gradient) / rates[e];
      change += gradient * flows[e];
    }
    this.change[0] = change;
  }

  certify(): number {
    const { value: x, multiplier } = this.inputs[0];
    const [{ masses, from, to, bounds }, nodes, flows] = [
      this.#network,
      this.#nodes,
      this.inputs[2].value,
    ];
    const h = addScaled(nodes.h, 1, nodes.step).map((entry) => clamp(entry, 0, 1 / this.#alpha));
    h.forEach(
      (entry, i) => (nodes.duals[i] = steppedDual(nodes.duals[i], 2 * this.#alpha * entry - 1)),
    );
    scaled(h, 1 / dot(masses, h), h);
    // Whatever breaks a bound by more than rounding is mended by a pull towards uniform weights.
    let [excess, charge] = [0, 0];
    for (const entry of h) excess = Math.max(excess, (entry - 1) / (1 / this.#alpha - 1));
    for (let e = 0; e < bounds.length; e++) {
      const rise = h[from[e]] - h[to[e]];
      this.#links.duals[e] = steppedDual(this.#links.duals[e], clamp(rise / bounds[e], -1, 1));
      excess = Math.max(excess, (Math.abs(rise) - 1e-11) / bounds[e]);
      charge += Math.max(Math.min(Math.abs(rise) - bounds[e], 1e-11), 0) * Math.abs(flows[e]);
    }
    const weights = tabulate(h.length, (i) => masses[i] * (1 + (h[i] - 1) / Math.max(excess, 1)));
    addScaled(multiplier, 1, weights, multiplier);
    return this.value[0] - dot(weights, x) + charge;
  }

  protected differentiate(): Jacobian {
    const weights = hadamard(this.#network.masses, this.#nodes.h);
    return fromGradient(gradientOf(this.inputs[0].jacobian, weights));
  }

  #factorize(): void {
    const [{ masses, from, to }, { h, pressure }] = [this.#network, this.#nodes];
    const [places, size, { slopes, rates }] = [this.#places, this.#linked.length, this.#links];
    const M = Matrix.diag(
      tabulate(size, (k) => masses[this.#linked[k]] / this.#nodes.rates[this.#linked[k]]),
    );
    pressure.fill(0);
    for (let e = 0; e < rates.length; e++) {
      const a = places[from[e]];
      const b = places[to[e]];
      const conductance = 1 / rates[e];
      M.data[a * size + a] += conductance;
      M.data[b * size + b] += conductance;
      M.data[Math.max(a, b) * size + Math.min(a, b)] -= conductance;
      const push = conductance * (slopes[e] - (h[from[e]] - h[to[e]]));
      pressure[from[e]] += push;
      pressure[to[e]] -= push;
    }
    this.#factor = factorize(M);
    this.#response = this.#solve(masses);
  }

  /** M⁻¹·b. */
  #solve(b: Float64Array): Float64Array {
    const out = tabulate(b.length, (i) => (b[i] * this.#nodes.rates[i]) / this.#network.masses[i]);
    this.#factor.solve(take(b, this.#linked)).forEach((entry, k) => (out[this.#linked[k]] = entry));
    return out;
  }

  /** Δh for a change of x, and the Δη that keeps Σπh = 1. */
  #weightStep(change: Float64Array): { step: Float64Array; etaStep: number } {
    const [{ masses }, { h, pressure }] = [this.#network, this.#nodes];
    const step = this.#solve(addScaled(pressure, 1, hadamard(masses, change)));
    const etaStep = (dot(masses, step) + dot(masses, h) - 1) / dot(masses, this.#response);
    return { step: addScaled(step, -etaStep, this.#response), etaStep };
  }
}

/** The tail mean of x at a level α < 1, over a network. */
export function lipschitzTail(
  x: Expression,
  network: Network,
  alpha: number,
  width: number,
): Expression {
  return started(new LipschitzTail(x, network, alpha, width));
}

// The gradients of the across-spaces objective in the weights of one plan.
import { addScaled, dot, filled, matVec, scaled, sum } from '@dro/backend/internal';
import { columnTransform, rowTransform } from '../exact/pricing.ts';
import type { VectorPair } from '../result/result.ts';
import { atZeroWeights, centered } from '../solve/gradients.ts';
import { absorbsWeights } from '../solve/problem.ts';
import type { BlockDescent } from './block-descent.ts';
import type { Coupling, SolvedBlock } from './coupling.ts';

/** A block's potentials, and its marginals over their weights, with the limits at zero weights. */
function limitsOf({ problem, reduced }: SolvedBlock): { reduced: VectorPair; ratios: VectorPair } {
  if (absorbsWeights(problem)) return atZeroWeights(problem, reduced);
  // Without entropy, a vanishing weight would be shipped along its cheapest pair.
  const { cost, a, b, rho } = problem;
  const [f, g] = [a, b].map((weights, side) =>
    weights.map((w, k) => (w > 0 ? reduced[side][k] : -Infinity)),
  );
  const [rows, columns] = [rowTransform(cost.matrix(), g), columnTransform(cost.matrix(), f)].map(
    (potential, side) => potential.map((own) => Math.exp(-own / rho[side])),
  );
  return { reduced, ratios: [rows, columns] };
}

/** ∂F/∂(row weights) and ∂F/∂(column weights) of one plan. On a constrained side it is centred. */
export function weightGradientsOf(descent: BlockDescent, coupling: Coupling): VectorPair {
  const { plan, marginals, spec, solved } = coupling;
  const terms = descent.termsOf(coupling);
  const limits = solved && limitsOf(solved);

  const [source, target] = spec.weights.map((u, side) => {
    const [p, across] = [marginals[side], spec.weights[1 - side]];
    const [marginal, whole] = [terms[side], terms[2]];
    const isHard = marginal.strength === Infinity;
    const [rho, epsilon] = [isHard ? 0 : marginal.strength, whole.strength];
    let gradient: Float64Array;
    if (descent.problem.divergence === 'kl') {
      // ∂KL(p⊗q | u⊗v)/∂u = Σv − (Σq)·p/u.
      const drift = solved ? coupling.mass / solved.mass : 0;
      const ratios = u.map((w, k) => (w > 0 ? p[k] / w : drift * (limits?.ratios[side][k] ?? 0)));
      const constant =
        rho * marginal.partner.reference + epsilon * whole.partner.reference * sum(across);
      const slope = rho * marginal.partner.own + epsilon * whole.partner.own;
      gradient = isHard ? filled(u.length, 0) : ratios.map((ratio) => constant - slope * ratio);
    } else {
      // ∂L2(p⊗q | u⊗v)/∂u = ‖v‖²u − ⟨q,v⟩p.
      const slope =
        rho * marginal.partner.reference + epsilon * whole.partner.reference * dot(across, across);
      gradient = addScaled(scaled(u, slope), -rho * marginal.partner.cross, p);
      addScaled(
        gradient,
        -epsilon * whole.partner.cross,
        matVec(plan, across, { transpose: side === 1 }),
        gradient,
      );
    }
    return isHard && limits ? centered(addScaled(gradient, 1, limits.reduced[side])) : gradient;
  });
  return [source, target];
}

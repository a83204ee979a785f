// The input-convex network (Amos et al. 2017) on tensors:
//   z₀ = σ(q₀(x)),   zᵢ = σ(zᵢ₋₁·ρ(Wᵢ₋₁) + qᵢ(x)) for i = 1 … L,   f(x) = z_L + p(x).
import { tf } from '@dro/backend/autodiff';
import { clipAtZero } from '@dro/backend/autodiff-internal';
import { activate, type Activation, backpropagate, type Rectifier, rectify } from './functions.ts';
import type { Tensors } from './module.ts';
import { bindQuadratics, pointsOf, type QuadraticValues, totalGradient } from './quadratics.ts';

/** What, besides the variables, decides the function. */
export interface Architecture {
  dimHidden: readonly number[];
  actFn: Activation;
  rectifierFn: Rectifier;
  posWeights: boolean;
}

/** A potential at n points. */
export interface PotentialValues {
  /** f(x), n × 1. */
  values: tf.Tensor;
  /** ∇f(x), n × d. */
  gradient(): tf.Tensor;
}

/** A potential, as a function of n × d points. */
export type Potential = (x: tf.Tensor) => PotentialValues;

/** Each W's name, and its rectifier if it has one. The last is relu, so that it can be zero. */
export function kernelsOf({
  dimHidden,
  rectifierFn,
  posWeights,
}: Architecture): { name: string; rectifier?: Rectifier }[] {
  return dimHidden.map((_, i) => ({
    name: `wz${i}/kernel`,
    rectifier: posWeights ? (i < dimHidden.length - 1 ? rectifierFn : 'relu') : undefined,
  }));
}

/** The names of the variables that relu rectifies. Training clips them at zero after each step. */
export function clippedNames(architecture: Architecture): string[] {
  const kernels = kernelsOf(architecture).filter(({ rectifier }) => rectifier === 'relu');
  return ['potential/diagKernel', ...kernels.map(({ name }) => name)];
}

/** Clips these variables at zero. */
export function clip(variables: Tensors<tf.Variable>, names: readonly string[]): void {
  for (const name of names) clipAtZero(variables[name]);
}

/**
 * The network with these variables. Its gradient in x is an explicit backward sweep, so training
 * through that gradient needs only first derivatives from tfjs.
 */
export function bindPotential(architecture: Architecture, tensors: Tensors): Potential {
  const { actFn } = architecture;
  const W = kernelsOf(architecture).map(({ name, rectifier }) =>
    rectifier ? rectify(rectifier, tensors[name]) : tensors[name],
  );
  const q = Array.from({ length: W.length + 1 }, (_, i) =>
    bindQuadratics(tensors, 'softplus', `wx${i}/`),
  );
  const p = bindQuadratics(tensors, 'relu', 'potential/');

  return (x) => {
    const points = pointsOf(x);
    const layers: { own: QuadraticValues; a: tf.Tensor; z: tf.Tensor }[] = [];
    for (let i = 0; i < q.length; i++) {
      const own = q[i](points);
      const a = i === 0 ? own.values : tf.add(tf.matMul(layers[i - 1].z, W[i - 1]), own.values);
      layers.push({ own, a, z: activate(actFn, a) });
    }
    const last = p(points);

    function gradient(): tf.Tensor {
      let dz = tf.ones([x.shape[0], 1]);
      const partials = [last.pullBack(dz)];
      for (let i = W.length; i >= 0; i--) {
        const { own, a, z } = layers[i];
        const delta = backpropagate(actFn, dz, a, z);
        partials.push(own.pullBack(delta));
        if (i > 0) dz = tf.matMul(delta, W[i - 1], false, true);
      }
      return totalGradient(points, partials);
    }
    return { values: tf.add(layers[W.length].z, last.values), gradient };
  };
}

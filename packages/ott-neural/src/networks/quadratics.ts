// K convex quadratics of x, on tensors:
//   qₖ(x) = ½ Σⱼ ρ(diagⱼₖ) xⱼ² + Σⱼ linⱼₖ xⱼ + biasₖ + ½ ‖Aₖᵀx‖².
// The first three terms are one product with the monomials of x, and all the Aₖᵀx another.
import { tf } from '@dro/backend/autodiff';
import { type Rectifier, rectify } from './functions.ts';
import type { Tensors } from './module.ts';

/** Points x, n × d, with their monomials [½x², x, 1], n × (2d + 1). */
export interface Points {
  x: tf.Tensor;
  monomials: tf.Tensor;
}

/** x, with its monomials. */
export function pointsOf(x: tf.Tensor): Points {
  return { x, monomials: tf.concat([tf.mul(tf.square(x), 0.5), x, tf.ones([x.shape[0], 1])], 1) };
}

/** The gradient in x of a function, from its partial gradients in x and in the monomials. */
export function totalGradient({ x }: Points, partials: readonly Partial<Points>[]): tf.Tensor {
  const d = x.shape[1] as number;
  const total = (parts: (tf.Tensor | undefined)[]): tf.Tensor =>
    parts.filter((part) => part !== undefined).reduce((sum, part) => tf.add(sum, part));
  const [squares, linear] = tf.split(
    total(partials.map(({ monomials }) => monomials)),
    [d, d, 1],
    1,
  );
  return total([tf.mul(squares, x), linear, ...partials.map((partial) => partial.x)]);
}

/** The values of the quadratics, n × K; and the gradient of their sum with weights δ, n × K. */
export interface QuadraticValues {
  values: tf.Tensor;
  pullBack(delta: tf.Tensor): Partial<Points>;
}

/** The quadratics whose variables' names start with `prefix`. */
export function bindQuadratics(
  tensors: Tensors,
  rectifier: Rectifier,
  prefix = '',
): (points: Points) => QuadraticValues {
  const part = (name: string): tf.Tensor | undefined => tensors[prefix + name];
  const diagonal = rectify(rectifier, tensors[`${prefix}diagKernel`]);
  const [d, count] = diagonal.shape as [number, number];
  const linear = part('linKernel') ?? tf.zeros([d, count]);
  const bias = tf.reshape(part('bias') ?? tf.zeros([count]), [1, count]);
  const coefficients = tf.concat([diagonal, linear, bias]);

  const quadKernel = part('quadKernel');
  const rank = quadKernel?.shape[2] ?? 0;
  // The Aₖ side by side: d × K·rank.
  const factors = quadKernel && tf.reshape(tf.transpose(quadKernel, [1, 0, 2]), [d, count * rank]);
  const byPotential = (t: tf.Tensor): tf.Tensor => tf.reshape(t, [t.shape[0], count, -1]);

  return ({ x, monomials }) => {
    const polynomial = tf.matMul(monomials, coefficients);
    const inMonomials = (delta: tf.Tensor): tf.Tensor =>
      tf.matMul(delta, coefficients, false, true);
    if (!factors)
      return { values: polynomial, pullBack: (delta) => ({ monomials: inMonomials(delta) }) };

    const u = tf.matMul(x, factors);
    const squares = rank === 1 ? tf.square(u) : tf.sum(byPotential(tf.square(u)), 2);
    return {
      values: tf.add(polynomial, tf.mul(squares, 0.5)),
      pullBack(delta) {
        const du =
          rank === 1
            ? tf.mul(delta, u)
            : tf.reshape(tf.mul(byPotential(delta), byPotential(u)), u.shape);
        return { monomials: inMonomials(delta), x: tf.matMul(du, factors, false, true) };
      },
    };
  };
}

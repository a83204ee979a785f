// One step of the neural dual, on batches x and y:
//   1. From ∇g(y), solve x̂ = argmin f(u) − ⟨u, y⟩ for each row, and hold x̂ constant.
//   2. f descends J = mean f(x) + mean(⟨x̂, y⟩ − f(x̂)).
//   3. g descends its amortisation loss.
// Neither loss reaches the other's network, so one optimiser descends their sum.
import { tf } from '@dro/backend/autodiff';
import { detach, tensorOf, type TrainingTask, variableOf } from '@dro/backend/autodiff-internal';
import type { ICNN } from '../networks/icnn.ts';
import { mapValues, type Tensors } from '../networks/module.ts';
import {
  bindPotential,
  clip,
  clippedNames,
  kernelsOf,
  type Potential,
} from '../networks/potential.ts';
import { withValues } from '../networks/train-state.ts';
import type { Pair, SamplePair } from '../samples.ts';
import type { ConjugateLimits } from './conjugate.ts';
import {
  amortization,
  type AmortizationLoss,
  conjugateObjective,
  distanceOf,
  dualMetrics,
  invert,
} from './potential-pair.ts';

/** The potential, and the network that guesses its conjugate's gradient. */
export interface Networks {
  f: ICNN;
  g: ICNN;
}

/** What a fitted solver keeps: the networks, and the tolerance of its searches. */
export interface Learned extends Networks {
  tolerance: number;
}

interface DualSettings {
  conjugateSolver: ConjugateLimits;
  amortizationLoss: AmortizationLoss;
  beta: number;
}

/** The names of a network's W, if nothing rectifies them. */
function signedKernels(network: ICNN): string[] {
  return network.posWeights ? [] : kernelsOf(network).map(({ name }) => name);
}

/** ‖min(W, 0)‖_F. The tiny term makes its gradient 0, and not 0/0, where no weight is negative. */
function negativity(W: tf.Tensor): tf.Tensor {
  return tf.sqrt(tf.add(tf.sum(tf.square(tf.relu(tf.neg(W)))), 1e-30));
}

/** The training of both networks, from these starts. */
export function dualTask(
  start: Networks,
  samples: SamplePair,
  settings: DualSettings,
): TrainingTask<Learned, Pair> {
  const { conjugateSolver, amortizationLoss, beta } = settings;
  const [ofF, ofG] = [start.f, start.g].map(({ variables }) => mapValues(variables, variableOf));
  const bindF = (tensors: Tensors = ofF): Potential => bindPotential(start.f, tensors);
  const clippedInF = [...clippedNames(start.f), ...signedKernels(start.f)];
  const [clippedInG, penalised] = [clippedNames(start.g), signedKernels(start.g)];
  clip(ofF, signedKernels(start.f));

  return {
    variables: [...Object.values(ofF), ...Object.values(ofG)],
    stepsPerEpoch: samples.stepsPerEpoch,
    batches: (random) => samples.batches(random),

    loss(pair) {
      const [x, y] = pair.map((rows) => tensorOf(rows));
      const f = bindF();
      const guess = bindPotential(start.g, ofG)(y).gradient();
      const { points: solved } = invert(f, y, guess, conjugateSolver);

      const J = tf.sub(tf.mean(f(x).values), conjugateObjective(f, solved, y));
      const frozen = (): Potential => bindF(mapValues(ofF, detach));
      const guessing = amortization(amortizationLoss, frozen, { y, guess, solved });
      const penalties = penalised.map((name) => tf.mul(negativity(ofG[name]), beta));
      const objective = J.dataSync()[0];
      return {
        loss: [J, guessing, ...penalties].reduce((sum, term) => tf.add(sum, term)) as tf.Scalar,
        metrics: { objective, amortization: guessing, distance: distanceOf(pair, objective) },
      };
    },

    afterStep() {
      clip(ofF, clippedInF);
      clip(ofG, clippedInG);
    },

    validate: () =>
      dualMetrics(
        bindF(),
        bindPotential(start.g, ofG),
        samples.validation as Pair,
        conjugateSolver,
        amortizationLoss,
      ),

    snapshot: () => ({
      f: withValues(start.f, ofF),
      g: withValues(start.g, ofG),
      tolerance: conjugateSolver.tolerance,
    }),
  };
}

// One step of the neural dual, on batches x and y:
//   1. From ∇g(y), solve x̂ = argmin f(u) − ⟨u, y⟩ for each row, and hold x̂ constant.
//   2. f descends J = mean f(x) + mean(⟨x̂, y⟩ − f(x̂)).
//   3. g descends its amortisation loss.
// Neither loss reaches the other's network, so one optimiser descends their sum.
import { tf } from '@dro/backend/autodiff';
import {
  detach,
  differentiateSum,
  replayable,
  type TrainingTask,
  variableOf,
} from '@dro/backend/autodiff-internal';
import { mapValues } from '@dro/backend/internal';
import type { ICNN } from '../networks/icnn.ts';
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
  PotentialPair,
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
  const variables = [...Object.values(ofF), ...Object.values(ofG)];
  const clippedInF = [...clippedNames(start.f), ...signedKernels(start.f)];
  const [clippedInG, penalised] = [clippedNames(start.g), signedKernels(start.g)];
  clip(ofF, signedKernels(start.f));
  const pair = new PotentialPair(start, ofF, ofG);

  const lossesOf = replayable((x, y, solved) => {
    const { value, terms, gradients } = differentiateSum(() => {
      const f = pair.bindF();
      const J = tf.sub(tf.mean(f(x).values), conjugateObjective(f, solved, y));
      const frozen = (): Potential => bindPotential(start.f, mapValues(ofF, detach));
      const guess = pair.bindG()(y).gradient();
      const guessing = amortization(amortizationLoss, frozen, { y, guess, solved });
      const penalties = penalised.map((name) => tf.mul(negativity(ofG[name]), beta));
      return [J, guessing, ...penalties];
    }, variables);
    return [value, terms[0], terms[1], ...gradients];
  }, pair.isReplayable);

  return {
    variables,
    stepsPerEpoch: samples.stepsPerEpoch,
    batches: (random) => samples.batches(random),

    differentiate([x, y]) {
      const { points: solved } = pair.invert(y, conjugateSolver);
      const [total, J, guessing, ...gradients] = lossesOf(x, y, solved);
      const [value, objective, guessed] = [total, J, guessing].map(
        (term) => (term as tf.Tensor).dataSync()[0],
      );
      const distance = distanceOf([x, y], objective);
      return { value, gradients, metrics: { objective, amortization: guessed, distance } };
    },

    afterStep() {
      clip(ofF, clippedInF);
      clip(ofG, clippedInG);
    },

    validate: () => pair.metrics(samples.validation as Pair, conjugateSolver, amortizationLoss),

    snapshot: () => ({
      f: withValues(start.f, ofF),
      g: withValues(start.g, ofG),
      tolerance: conjugateSolver.tolerance,
    }),
  };
}

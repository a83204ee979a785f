// The methods 'mm' and 'lbfgsb'. Each runs its own steps first. Where those slow down, as they do
// whenever the plan is nearly sparse, it finishes with a phase that does not.
import type { StepResult } from '@dro/backend/internal';
import { absorb, type Method, type Problem, type Solution, type Start } from '../solve/problem.ts';
import { ActiveSet } from './active-set.ts';
import { DualAscent, ProximalAscent } from './dual-ascent.ts';
import { dualityGap, withFeasibleDual } from './gap.ts';
import { Multiplicative } from './multiplicative.ts';
import { type Estimate, joined, Network, type Phase } from './network.ts';

/** The first phase, how many steps it gets, and what follows it. */
interface Schedule {
  first: Phase;
  steps: number;
  then?(last: Estimate): Phase;
}

function scheduleOf(name: 'mm' | 'lbfgsb', network: Network, start: Start): Schedule {
  const { problem, regularizer, live } = network;
  const plan = start.plan && network.read(start.plan);
  if (problem.epsilon === 0) {
    const then = (last: Estimate): Phase => new ActiveSet(network, last.plan);
    // A start that is already a forest would only be spoilt by smooth steps.
    const isForest = plan !== undefined && plan.filter(Boolean).length < live.length;
    if (isForest) return { first: new ActiveSet(network, plan), steps: Infinity };
    return name === 'mm'
      ? { first: new Multiplicative(network, plan), steps: 20, then }
      : { first: new ProximalAscent(network, plan), steps: 60, then };
  }
  const potentials =
    start.potentials &&
    joined(...absorb(problem, start.potentials, -1)).map((value, node) => live[node] && value);
  if (name === 'lbfgsb') return { first: new DualAscent(network, potentials), steps: Infinity };
  const implied = potentials && network.slacks(potentials).map(regularizer.mass);
  const usable = plan ?? (implied?.every((mass) => mass < 1e100) ? implied : undefined);
  const then = (last: Estimate): Phase => new DualAscent(network, last.potentials);
  return { first: new Multiplicative(network, usable), steps: 50, then };
}

/** The residual is the duality gap over max(1, |value|). */
export class PairMethod implements Method {
  readonly name: string;
  private readonly network: Network;
  private readonly schedule: Schedule;
  private readonly enough: number;
  private phase: Phase;
  private gap = Infinity;

  constructor(name: 'mm' | 'lbfgsb', problem: Problem, start: Start) {
    this.name = `The method '${name}'`;
    this.network = new Network(problem);
    this.schedule = scheduleOf(name, this.network, start);
    this.phase = this.schedule.first;
    this.enough = Math.max(start.tolerance, 1e-10);
  }

  step(iteration: number): StepResult {
    const { steps, then } = this.schedule;
    if (then && iteration === steps + 1) this.phase = then(this.phase);
    // The gap is of second order, and is small for any plan if the costs are. So the phase's own
    // measure, which is of first order and has no units, must be met first.
    const distance = this.phase.advance();
    if (distance > this.enough) return distance;
    const residual = this.confirm();
    return distance > 0 || (then && iteration <= steps) ? residual : { residual, stop: 'stalled' };
  }

  confirm(): number {
    this.phase.conclude?.();
    const estimate = this.estimate();
    this.gap = dualityGap(this.network, estimate);
    const size = Math.abs(this.network.value(estimate));
    return size < Infinity ? this.gap / Math.max(1, size) : Infinity;
  }

  finish(): Solution {
    return this.network.solution(this.estimate(), this.gap);
  }

  private estimate(): Estimate {
    const { plan, potentials } = this.phase;
    const estimate = { plan, potentials };
    return this.network.problem.epsilon === 0 ? withFeasibleDual(this.network, estimate) : estimate;
  }
}

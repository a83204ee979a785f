// Running chains: warm-up, which tunes each one's step size and mass matrix, and then the draws.
import { iterate, Matrix, Random, type SolverOptions, type SolverReport } from '@dro/backend';
import { columnMoments } from '../model/standardize.ts';
import { Nuts } from './nuts.ts';
import type { LogDensity } from './posterior.ts';

/** The options that the sampler reads. */
export interface SamplerSettings extends SolverOptions {
  numSamples: number;
  numWarmup: number;
  numChains: number;
  targetAccept: number;
  maxTreeDepth: number;
  seed: number;
}

/** Dual averaging of the log step size, with the constants of Hoffman and Gelman (2014, section 3.2). */
class StepTuner {
  /** The weighted mean of the log step sizes so far, which is the one to keep. */
  private average: number;
  private readonly anchor: number;
  private shortfall = 0;
  private count = 0;

  constructor(stepSize: number) {
    this.average = Math.log(stepSize);
    this.anchor = Math.log(10 * stepSize);
  }

  get settled(): number {
    return Math.exp(this.average);
  }

  /** The next step size to try, given how far the last acceptance fell below the target. */
  next(miss: number): number {
    const t = ++this.count;
    this.shortfall += (miss - this.shortfall) / (t + 10);
    const logStep = this.anchor - (Math.sqrt(t) / 0.05) * this.shortfall;
    this.average += (logStep - this.average) * t ** -0.75;
    return Math.exp(logStep);
  }
}

/** The bounds of the windows, each twice the last, over which variances are estimated. */
function windowBounds(warmup: number): number[] {
  if (warmup < 20) return [];
  const end = warmup - Math.max(Math.floor(0.1 * warmup), 10);
  const bounds = [Math.min(75, Math.floor(0.15 * warmup))];
  for (let size = 25; bounds[bounds.length - 1] + 3 * size <= end; size *= 2) {
    bounds.push(bounds[bounds.length - 1] + size);
  }
  return [...bounds, end];
}

/** Gives a function that takes the warm-up's t-th transition, counted from 1. */
function warmUp(chain: Nuts, { numWarmup, targetAccept }: SamplerSettings): (t: number) => void {
  const bounds = windowBounds(numWarmup);
  let window: Float64Array[] = [];
  chain.findStepSize();
  let tuner = new StepTuner(chain.stepSize);
  return (t) => {
    chain.stepSize = tuner.next(targetAccept - chain.transition().acceptance);
    if (t > bounds[0]) window.push(chain.position.slice());
    if (bounds.indexOf(t) > 0) {
      // The last scales count as five more draws, which steadies a short window.
      const { squares, count } = columnMoments(Matrix.from(window));
      chain.scales.set(
        chain.scales.map((scale, j) => Math.sqrt((squares[j] + 5 * scale * scale) / (count + 4))),
      );
      chain.findStepSize();
      [tuner, window] = [new StepTuner(chain.stepSize), []];
    }
    if (t === numWarmup) chain.stepSize = tuner.settled;
  };
}

/**
 * Draws from a density, chain by chain, starting about `spread` from `start`. The chains advance
 * together, so a time limit leaves them of one length.
 */
export function sampleChains(
  density: LogDensity,
  { start, spread }: { start: Float64Array; spread: number },
  settings: SamplerSettings,
): { chains: Float64Array[][]; divergences: number; report: SolverReport } {
  const { numChains, numWarmup, numSamples, maxTreeDepth } = settings;
  const seeds = new Random(settings.seed);
  const runs = Array.from({ length: numChains }, () => {
    const random = new Random(seeds.nextSeed());
    const chain = new Nuts(
      density,
      start.map((x) => x + spread * random.normal()),
      random,
      maxTreeDepth,
    );
    chain.scales.fill(spread);
    return { chain, tune: warmUp(chain, settings), draws: [] as Float64Array[] };
  });

  const total = numWarmup + numSamples;
  let divergences = 0;
  function step(t: number): number {
    for (const { chain, tune, draws } of runs) {
      if (t <= numWarmup) {
        tune(t);
      } else {
        if (chain.transition().diverged) divergences++;
        draws.push(chain.position.slice());
      }
    }
    return 1 - t / total;
  }
  const limits = { ...settings, maxIterations: total, tolerance: 0 };
  const report = iterate({ name: 'ProbabilisticCCA', step, quiet: true }, limits);
  const chains = runs.map(({ chain, draws }) => (draws.length > 0 ? draws : [chain.position]));
  return { chains, divergences, report };
}

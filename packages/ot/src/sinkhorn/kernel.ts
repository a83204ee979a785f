// The weights Wᵢⱼ = exp((gⱼ − Cᵢⱼ)/ε) that Sinkhorn's algorithm sweeps, as g moves.
import { Matrix, type SparseMatrix } from '@dro/backend';
import {
  addScaled,
  exp,
  kernels,
  log,
  maxAbs,
  type RowRule,
  type SweepSums,
  viewRows,
  withoutZeros,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { sparseGibbs, streamSweep } from '../cost/softmax.ts';
import type { Solution } from '../solve/problem.ts';
import { GibbsPlan, rowFactors, scaleSparseRows } from './gibbs-plan.ts';

/** Past e^±100 the scalings are absorbed, long before entries that the kernel dropped could matter. */
const mostLogScaling = 100;

type PlanFields = Pick<Solution, 'plan' | 'sparsePlan' | 'lazyPlan' | 'view' | 'valueLinear'>;

/**
 * W for g = base + ε·logScalings. A kernel that is stored holds the base's part, with each row
 * divided by its largest entry, so no row underflows whatever ε is (Schmitzer, 2019).
 */
export abstract class Kernel {
  readonly cost: Cost;
  epsilon = 1;
  readonly base: Float64Array;
  readonly logScalings: Float64Array;
  private stale = true;

  constructor(cost: Cost) {
    this.cost = cost;
    this.base = new Float64Array(cost.columns);
    this.logScalings = new Float64Array(cost.columns);
  }

  /** g. */
  potential(): Float64Array {
    return addScaled(this.base, this.epsilon, this.logScalings);
  }

  /** Starts again from this g and ε. */
  reset(g: Float64Array, epsilon: number): void {
    this.base.set(g);
    this.logScalings.fill(0);
    this.epsilon = epsilon;
    this.stale = true;
  }

  /** Adds factor·ε·step to g. */
  move(step: Float64Array, factor = 1): void {
    addScaled(this.logScalings, factor, step, this.logScalings);
  }

  /** Scales the rows of W by the rule, and adds up the columns. */
  sweep(out: SweepSums, rule: RowRule): void {
    if (maxAbs(this.logScalings) > mostLogScaling) this.reset(this.potential(), this.epsilon);
    if (this.stale) this.build?.();
    this.stale = false;
    this.sum(out, rule);
  }

  /** W as last swept, with the row sums `masses`, and its price under `cost`. No sweep may follow. */
  abstract toPlan(masses: Float64Array, cost: Cost): PlanFields;

  /** The same plan, made from the cost whenever it is read. The cost must not be sparse. */
  toLazyPlan(masses: Float64Array): PlanFields {
    const { cost } = this;
    const plan = new GibbsPlan(cost, this.potential(), this.epsilon, masses.slice());
    return {
      lazyPlan: plan.toLazy(),
      view: { shape: [cost.rows, cost.columns], pieces: plan.pieces },
      valueLinear: () => plan.linearCost(),
    };
  }

  protected build?(): void;
  protected abstract sum(out: SweepSums, rule: RowRule): void;
}

class DenseKernel extends Kernel {
  private readonly kernel: Matrix;
  private readonly peaks = new Float64Array(this.cost.rows);
  private readonly scalings = new Float64Array(this.cost.columns);

  constructor(cost: Cost, out = new Matrix(cost.rows, cost.columns)) {
    super(cost);
    this.kernel = out;
  }

  toPlan(masses: Float64Array, cost: Cost): PlanFields {
    const { kernel, scalings } = this;
    const factors = rowFactors(kernel, scalings, masses);
    let valueLinear = 0;
    cost.forEachOperand((costs, start, end) => {
      const rows = viewRows(kernel, start, end);
      valueLinear += kernels().scaleToPlan(rows, factors.subarray(start, end), scalings, costs);
    });
    return { plan: kernel, valueLinear };
  }

  protected override build(): void {
    this.cost.forEachOperand((costs, start, end) => {
      const [rows, peaks] = [viewRows(this.kernel, start, end), this.peaks.subarray(start, end)];
      kernels().gibbs(rows, peaks, costs, this.base, this.epsilon);
    });
  }

  protected sum(out: SweepSums, rule: RowRule): void {
    const { kernel, peaks, scalings } = this;
    kernels().sweep(out, { kernel, peaks, scalings: exp(this.logScalings, scalings) }, rule);
  }
}

class StreamedKernel extends Kernel {
  toPlan(masses: Float64Array): PlanFields {
    return this.toLazyPlan(masses);
  }

  protected sum(out: SweepSums, rule: RowRule): void {
    streamSweep(out, this.cost, this.potential(), rule);
  }
}

class SparseKernel extends Kernel {
  private readonly pairs: SparseMatrix;
  private readonly kernel: Float64Array;
  private readonly peaks = new Float64Array(this.cost.rows);
  private readonly scalings = new Float64Array(this.cost.columns);
  /** Each row's sum, and the mass that it is to have. */
  private readonly totals = new Float64Array(this.cost.rows);
  private readonly masses = new Float64Array(this.cost.rows);

  constructor(cost: Cost, pairs: SparseMatrix) {
    super(cost);
    this.pairs = pairs;
    this.kernel = new Float64Array(pairs.nnz);
  }

  toPlan(masses: Float64Array, cost: Cost): PlanFields {
    const { kernel, pairs, scalings } = this;
    for (let k = 0; k < kernel.length; k++) kernel[k] *= scalings[pairs.columnIndices[k]];
    scaleSparseRows(kernel, pairs.rowPointers, masses);
    const plan = pairs.withValues(kernel);
    let valueLinear = 0;
    plan.forEach((mass, i, j, k) => {
      if (mass > 0) valueLinear += mass * (cost === this.cost ? pairs.values[k] : cost.at(i, j));
    });
    return { sparsePlan: withoutZeros(plan), valueLinear };
  }

  protected override build(): void {
    sparseGibbs(this.kernel, this.peaks, this.pairs, this.base, this.epsilon);
  }

  protected sum({ softmax, columnSums }: SweepSums, { epsilon, logMasses, rate }: RowRule): void {
    const { kernel, peaks, totals, masses } = this;
    const { rows, rowPointers, columnIndices } = this.pairs;
    const scalings = exp(this.logScalings, this.scalings);
    for (let i = 0, k = 0; i < rows; i++) {
      let total = 0;
      for (const end = rowPointers[i + 1]; k < end; k++)
        total += kernel[k] * scalings[columnIndices[k]];
      totals[i] = total;
    }
    addScaled(peaks, epsilon, log(totals, softmax), softmax);
    exp(addScaled(logMasses, rate, softmax, masses), masses);
    columnSums.fill(0);
    for (let i = 0, k = 0; i < rows; i++) {
      const factor = totals[i] && masses[i] / totals[i];
      for (const end = rowPointers[i + 1]; k < end; k++)
        columnSums[columnIndices[k]] += factor * kernel[k];
    }
    for (let j = 0; j < scalings.length; j++) columnSums[j] *= scalings[j];
  }
}

/** The kernel that suits a cost. A dense one is kept in `out`, if that is given. */
export function kernelFor(cost: Cost, out?: Matrix): Kernel {
  if (cost.pairs) return new SparseKernel(cost, cost.pairs);
  return cost.online ? new StreamedKernel(cost) : new DenseKernel(cost, out);
}
